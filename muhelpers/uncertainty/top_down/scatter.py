"""The intermediate precision, from control samples and duplicates (EURL 2017, 6.1 and annex B)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import partial

from muhelpers.errors import CannotAssess
from muhelpers.inputs.matrix_groups import matrix_group
from muhelpers.inputs.tables import Row
from muhelpers.records import Check, Criterion, NotAssessed, Note, Overrides, Record, Result, Scope, attempt
from muhelpers.sources import EURL
from muhelpers.stats.regression import fit_line
from muhelpers.stats.spread import Replicates, effective_dof, pooled_rsd
from muhelpers.stats.variances import Bartlett, bartlett
from muhelpers.uncertainty.summaries import summary
from muhelpers.uncertainty.top_down.period import Period, date_of
from muhelpers.uncertainty.top_down.selection import Evidence

ENOUGH = Criterion("precision.results", "Control results in the window", EURL("6.4"), low=10, severity="warning")
POOLABLE = Criterion(
    "precision.equal_variances", "Bartlett's test of equal RSDs", EURL("6.1"), severity="warning", wording="5 % level"
)


@dataclass(frozen=True)
class Material:
    """The results of one control material within the window, or one pair of duplicates."""

    name: str
    group: str
    results: Replicates
    first: date | None
    last: date | None
    is_summary: bool


def _pooled(materials: Sequence[Material]) -> float:
    return pooled_rsd((each.results.rsd for each in materials), (each.results.n for each in materials))


def _dof(materials: Sequence[Material]) -> int:
    return sum(each.results.n - 1 for each in materials)


@dataclass(frozen=True)
class Precision:
    """In percent. With `added` the duplicates' term adds in quadrature; otherwise it is pooled with the materials."""

    scope: Scope
    materials: tuple[Material, ...]
    pairs: tuple[Material, ...]
    added: bool
    notes: tuple[Note, ...] = ()
    overrides: Overrides | None = None

    @property
    def u_qc(self) -> float | None:
        return _pooled(self.materials) if self.materials else None

    @property
    def u_duplicates(self) -> float | None:
        return _pooled(self.pairs) if self.pairs else None

    @property
    def u_rel(self) -> float:
        """EURL 2017, eq. 6 and 8."""
        if self.added:
            return math.hypot(self.u_qc or 0.0, self.u_duplicates or 0.0)
        return _pooled(self.materials + self.pairs)

    @property
    def dof(self) -> float:
        if self.added:
            return effective_dof([self.u_qc or 0.0, self.u_duplicates or 0.0], [_dof(self.materials), _dof(self.pairs)])
        return _dof(self.materials + self.pairs)

    @property
    def test(self) -> Bartlett | None:
        results = [each.results for each in self.materials]
        return bartlett([each.rsd for each in results], [each.n for each in results]) if len(results) > 1 else None

    @property
    def slope(self) -> float | None:
        """Of the materials' standard deviations against their means (EURL 2017, B.2)."""
        means = [each.results.mean for each in self.materials]
        return fit_line(means, [each.results.sd for each in self.materials]).slope if len(set(means)) > 2 else None

    @property
    def groups(self) -> dict[str, Precision]:
        """The same for each matrix group, if the control materials are of several."""
        labels = sorted({each.group for each in self.materials})
        return {label: self._of_group(label) for label in labels if label} if len(labels) > 1 else {}

    def _of_group(self, label: str) -> Precision:
        materials = tuple(each for each in self.materials if each.group == label)
        pairs = tuple(each for each in self.pairs if each.group in ("", label))
        return Precision(replace(self.scope, component=label), materials, pairs, self.added and bool(pairs))

    def checks(self) -> Iterator[Check]:
        for each in self.materials:
            yield ENOUGH.judge(each.results.n, replace(self.scope, material=each.name), self.overrides)
        if self.pairs:
            yield ENOUGH.judge(len(self.pairs), replace(self.scope, component="duplicates"), self.overrides)
        if test := self.test:
            yield POOLABLE.with_limits(high=test.critical).judge(test.statistic, self.scope)

    def records(self) -> Iterable[Record]:
        for each in self.materials:
            scope = replace(self.scope, material=each.name)
            yield Result("precision.n", each.results.n, "", scope)
            yield Result("precision.rsd", each.results.rsd, "%", scope)
        if self.u_duplicates is not None:
            yield Result("precision.rsd_duplicates", self.u_duplicates, "%", self.scope)
        if (slope := self.slope) is not None:
            yield Result("precision.sd_slope", slope, "", self.scope)
        for each_group in (self, *self.groups.values()):
            yield Result("uncertainty.u_rw", each_group.u_rel, "%", each_group.scope)
        yield from self.checks()
        yield from self.notes


def _material(name: str, rows: Sequence[Row], pair: bool) -> Material:
    if not rows:
        raise CannotAssess("it has no result since the last major change")
    results = summary(rows)
    if results.n < 2:
        raise CannotAssess("it has only one result in the window")
    if not results.rsd and not pair:
        raise CannotAssess("its results are identical; give them with more digits")
    group = matrix_group(rows[0].group).label if rows[0].group else ""
    return Material(name, group, results, rows[0].date, rows[-1].date, results.n > len(rows))


def _materials(
    named: Iterable[tuple[str, Sequence[Row]]], left_out: dict[str, str], pair: bool = False
) -> Iterator[Material]:
    for name, rows in named:
        try:
            yield _material(name, rows, pair)
        except CannotAssess as obstacle:
            left_out[name] = obstacle.reason


def _cautions(precision: Precision, period: Period) -> Iterator[Note]:
    for each in precision.materials:
        if each.last and each.last < period.oldest_bias:
            text = (
                f"The newest result is more than {period.window.years} years old. Exclude a material no longer in use."
            )
            yield Note("warning", text, replace(precision.scope, material=each.name), EURL("6.4"))
        if each.first and each.first == each.last and not each.is_summary:
            text = "All control results are of one day. They miss the scatter between batches, so U is understated."
            yield Note("warning", text, replace(precision.scope, material=each.name), EURL("6.1"))
    if not precision.added and any(pair.first == pair.last for pair in precision.pairs):
        text = (
            "Not all duplicates are dated on different days. Duplicates of one batch miss the scatter between "
            "batches, and U may then cover well under 95 %."
        )
        yield Note("warning", text, precision.scope, EURL("6.1"))


def precision_of(analyte: str, data: Evidence, period: Period) -> Precision:
    """Raises CannotAssess."""
    scope, left_out = Scope(analyte), dict[str, str]()
    windows = ((name, period.in_window(rows)) for name, rows in data.of("qc", analyte).items())
    materials = tuple(_materials(windows, left_out))
    current = [pair for pair in data.of("duplicates", analyte).items() if len(period.since_change(pair[1])) == 2]
    current.sort(key=lambda pair: date_of(pair[1][-1]))
    if period.window.qc and all(rows[0].date for _, rows in current):
        current = current[-period.window.qc :]
    pairs = tuple(_materials(current, left_out, pair=True))
    if not materials and not pairs:
        reasons = [f"{name}: {reason}" for name, reason in left_out.items()][:3]
        raise CannotAssess("; ".join(reasons) or "there are no usable control results or duplicates")
    added = bool(materials and pairs) and data.campaign.duplicate_term == "added"
    found = Precision(scope, materials, pairs, added, (), data.campaign.overrides)
    if not found.u_rel:
        raise CannotAssess("all duplicates are identical; give them with more digits")
    notes = (
        Note("exclusion", f"Left out of the precision: {reason}.", replace(scope, material=name))
        for name, reason in left_out.items()
    )
    return replace(found, notes=(*notes, *_cautions(found, period)))


def precision(data: Evidence) -> dict[Scope, Precision | NotAssessed]:
    """Each analyte's RSD in the window, pooled over the materials by their degrees of freedom (EURL 2017, eq. 8)."""
    name, title = "uncertainty.u_rw", "Intermediate precision"
    return {
        Scope(analyte): attempt(
            partial(precision_of, analyte, data, data.period), name, title, Scope(analyte), EURL("6.1")
        )
        for analyte in data.analytes
    }
