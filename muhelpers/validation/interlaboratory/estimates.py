"""Repeatability and reproducibility of each analyte in each material (ISO 5725-2, 7.4; Horizontal, D.1.3)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.interlaboratory import Interlaboratory
from muhelpers.records import Check, Criterion, NotAssessed, Note, Record, Result, Scope, attempt
from muhelpers.sources import ISO_5725
from muhelpers.stats.anova import Anova, one_way_from_summaries
from muhelpers.stats.spread import replicates
from muhelpers.validation.interlaboratory.layout import Cell, Study
from muhelpers.validation.interlaboratory.screening import Screening

LIMIT_FACTOR = 2.8
"""Two results differ by less than this many standard deviations with a probability of 95 %."""

LABORATORIES = Criterion(
    "interlaboratory.laboratories", "Number of laboratories", "usual practice", low=8, severity="warning"
)
REPEATABILITY = Criterion("interlaboratory.s_r", "Repeatability", ISO_5725("7.4"))


@dataclass(frozen=True)
class Estimate:
    """From one set of laboratories. Without replicates there is no `anova`, and only the reproducibility is known."""

    cells: Sequence[Cell]
    anova: Anova | None
    mean: float
    s_reproducibility: float

    @property
    def used(self) -> int:
        return sum(cell.n for cell in self.cells)

    @property
    def figures(self) -> dict[str, float]:
        """Those in the unit of the results, under their symbols."""
        found = {"mean": self.mean, "s_R": self.s_reproducibility, "R": LIMIT_FACTOR * self.s_reproducibility}
        if table := self.anova:
            found |= {"s_r": table.s_within, "s_L": table.s_between, "r": LIMIT_FACTOR * table.s_within}
        return found

    def relative(self, symbol: str) -> float | None:
        """In percent of the mean, if that is above zero."""
        value = self.figures.get(symbol)
        return None if value is None or self.mean <= 0 else 100 * value / self.mean


@dataclass(frozen=True)
class Precision:
    """`other` is what the other outlier policy gives; None if there is no outlier, or too little would be left."""

    scope: Scope
    study: Study
    estimate: Estimate
    outliers: Sequence[str]
    removed: bool
    other: Estimate | None
    findings: tuple[Check | Note, ...]

    def records(self) -> Iterable[Record]:
        def result(name: str, value: float, unit: str = "") -> Result:
            return Result(f"interlaboratory.{name}", value, unit, self.scope)

        yield from (result(symbol, value, self.study.unit) for symbol, value in self.estimate.figures.items())
        for name, symbol in (("rsd_r", "s_r"), ("rsd_R", "s_R"), ("r_rel", "r"), ("R_rel", "R")):
            if (relative := self.estimate.relative(symbol)) is not None:
                yield result(name, relative, "%")
        yield result("laboratories", len(self.estimate.cells))
        yield result("used", self.estimate.used)
        policy = "with_outliers" if self.removed else "without_outliers"
        for symbol, value in self.other.figures.items() if self.other else ():
            yield result(f"{policy}.{symbol}", value, self.study.unit)
        yield from self.findings


def _estimate(cells: Sequence[Cell]) -> Estimate:
    if len(cells) < 2:
        raise CannotAssess("fewer than two laboratories have a result that can be used")
    means = [cell.mean for cell in cells]
    if all(cell.n == 1 for cell in cells):
        single = replicates(means)
        return Estimate(cells, None, single.mean, single.sd)
    table = one_way_from_summaries(means, [cell.sd for cell in cells], [cell.n for cell in cells])
    return Estimate(cells, table, table.mean, table.s_total)


def _findings(scope: Scope, estimate: Estimate, campaign: Interlaboratory) -> Iterator[Check | Note]:
    yield LABORATORIES.judge(len(estimate.cells), scope, campaign.overrides)
    if estimate.anova is None:
        yield REPEATABILITY.unassessed("no laboratory has replicates", scope, required=True)
    elif not estimate.anova.s_within:
        text = (
            "Every laboratory's replicates are identical: the results are rounded too coarsely to show repeatability."
        )
        yield Note("warning", text, scope)


def _precision(screening: Screening, campaign: Interlaboratory) -> Precision:
    scope, study, outliers = screening.scope, screening.study, screening.found("outlier")
    kept = [cell for cell in study.cells if cell.laboratory not in outliers]
    removed = campaign.outliers == "remove"
    chosen, others = (kept, study.cells) if removed else (study.cells, kept)
    estimate = _estimate(chosen)
    other = _estimate(others) if outliers and len(others) > 1 else None
    findings = list(_findings(scope, estimate, campaign))
    for trial in screening.trials if removed else ():
        if trial.finding == "outlier":
            text = f"The results of {' and '.join(trial.suspects)} are removed as outlying in {trial.criterion.title}."
            findings.append(Note("exclusion", text, scope, trial.criterion.source))
    return Precision(scope, study, estimate, outliers, removed, other, tuple(findings))


Precisions = Mapping[Scope, Precision | NotAssessed]


def precision(outlier_tests: Mapping[Scope, Screening], campaign: Interlaboratory) -> Precisions:
    """One analysis of variance for each analyte and material. Stragglers always stay; outliers as the campaign says."""
    return {
        scope: attempt(
            partial(_precision, screening, campaign), "interlaboratory.s_R", "Reproducibility", scope, required=True
        )
        for scope, screening in outlier_tests.items()
    }
