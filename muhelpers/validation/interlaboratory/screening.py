"""Stragglers and outliers among the laboratories, by Cochran's and Grubbs' tests (ISO 5725-2, 7.3)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from muhelpers.errors import CannotAssess
from muhelpers.records import Check, Criterion, Record, Result, Scope
from muhelpers.sources import ISO_5725
from muhelpers.stats import outliers
from muhelpers.stats.outliers import Cochran, DoubleGrubbs, Grubbs, Side
from muhelpers.validation.interlaboratory.consistency import OUTLIER, STRAGGLER
from muhelpers.validation.interlaboratory.layout import Cell, Studies, Study

Finding = Literal["none", "straggler", "outlier"]

COCHRAN = Criterion("interlaboratory.cochran", "Cochran's test", ISO_5725("7.3"), severity="warning")
GRUBBS = Criterion("interlaboratory.grubbs", "Grubbs' test", ISO_5725("7.3"), severity="warning")
DOUBLE = Criterion("interlaboratory.double_grubbs", "Grubbs' test for two", ISO_5725("7.3"), severity="warning")
_FEWEST = 3


@dataclass(frozen=True)
class Trial:
    """One application of a test. `test` has the critical value at 5 %; `critical` is that at 1 %."""

    criterion: Criterion
    scope: Scope
    test: Cochran | Grubbs | DoubleGrubbs
    critical: float
    suspects: tuple[str, ...]

    @property
    def finding(self) -> Finding:
        if replace(self.test, critical=self.critical).significant:
            return "outlier"
        return "straggler" if self.test.significant else "none"

    def records(self) -> Iterable[Record]:
        limit = self.test.critical
        rule = self.criterion.with_limits(*((limit, None) if isinstance(self.test, DoubleGrubbs) else (None, limit)))
        reason = "" if self.finding == "none" else f"{self.finding}: {' and '.join(self.suspects)}"
        yield Result(rule.name, self.test.statistic, "", self.scope)
        yield rule.decide(self.finding == "none", self.scope, self.test.statistic, reason)


@dataclass(frozen=True)
class Screening:
    """`skipped` are the tests that the data do not allow."""

    scope: Scope
    study: Study
    trials: tuple[Trial, ...]
    skipped: tuple[Check, ...]

    def found(self, finding: Finding) -> list[str]:
        named = dict.fromkeys(name for trial in self.trials if trial.finding == finding for name in trial.suspects)
        return [name for name in named if finding == "outlier" or name not in self.found("outlier")]

    def records(self) -> Iterable[Record]:
        findings: tuple[Finding, ...] = ("straggler", "outlier")
        for finding in findings:
            yield Result(f"interlaboratory.{finding}s", len(self.found(finding)), "", self.scope)
            for laboratory in self.found(finding):
                yield Result("interlaboratory.finding", finding, "", self.study.of(laboratory))
        for trial in self.trials:
            yield from trial.records()
        yield from self.skipped


def _without(cells: Sequence[Cell], trials: Iterable[Trial]) -> list[Cell]:
    removed = {name for trial in trials if trial.finding == "outlier" for name in trial.suspects}
    return [cell for cell in cells if cell.laboratory not in removed]


def _cochran(scope: Scope, cells: Sequence[Cell]) -> Iterator[Trial]:
    """The test is repeated for as long as it finds an outlier."""
    left = [cell for cell in cells if cell.n > 1]
    if len(left) < _FEWEST:
        raise CannotAssess(f"fewer than {_FEWEST} laboratories have replicates")
    for removed in range(len(left) - _FEWEST + 1):
        if removed and not any(cell.sd for cell in left):
            return
        test = outliers.cochran([cell.sd for cell in left], [cell.n for cell in left], STRAGGLER)
        critical = outliers.cochran_critical(test.groups, test.n, OUTLIER)
        place = replace(scope, component=f"repeat {removed}" if removed else None)
        yield (trial := Trial(COCHRAN, place, test, critical, (left.pop(test.index).laboratory,)))
        if trial.finding != "outlier":
            return


def _single(scope: Scope, cells: Sequence[Cell], side: Side | None = None) -> Trial:
    test = outliers.grubbs([cell.mean for cell in cells], STRAGGLER, side)
    return Trial(GRUBBS, scope, test, outliers.grubbs_critical(test.n, OUTLIER), (cells[test.index].laboratory,))


def _double(scope: Scope, cells: Sequence[Cell], side: Side | None = None) -> Trial:
    test = outliers.double_grubbs([cell.mean for cell in cells], STRAGGLER, side)
    suspects = tuple(cells[index].laboratory for index in test.indices)
    return Trial(DOUBLE, scope, test, outliers.double_grubbs_critical(test.n, OUTLIER), suspects)


def _other_end(trial: Trial) -> tuple[Scope, Side]:
    high = not isinstance(trial.test, Cochran) and trial.test.side == "high"
    return replace(trial.scope, component="other end"), "low" if high else "high"


def _grubbs(scope: Scope, cells: Sequence[Cell], skipped: list[Check]) -> Iterator[Trial]:
    """After one outlier, the other end is tested without it. Only if there is none, both end pairs are tested."""
    due, place = GRUBBS, scope
    try:
        yield (first := _single(scope, cells))
        place, side = _other_end(first)
        yield _single(place, _without(cells, [first]), side)
        if first.finding != "outlier":
            due, place = DOUBLE, scope
            yield (pair := _double(scope, cells))
            place, side = _other_end(pair)
            yield _double(place, cells, side)
    except CannotAssess as obstacle:
        skipped.append(due.unassessed(obstacle.reason, place))


def _screening(study: Study) -> Screening:
    trials: list[Trial] = []
    skipped: list[Check] = []
    try:
        trials += _cochran(study.scope, study.cells)
    except CannotAssess as obstacle:
        skipped.append(COCHRAN.unassessed(obstacle.reason, study.scope))
    trials += _grubbs(study.scope, _without(study.cells, trials), skipped)
    return Screening(study.scope, study, tuple(trials), tuple(skipped))


def outlier_tests(studies: Studies) -> Mapping[Scope, Screening]:
    """Outliers of Cochran's and of the single test stay out of later tests, whether or not they are then removed."""
    return {scope: _screening(study) for scope, study in studies.items()}
