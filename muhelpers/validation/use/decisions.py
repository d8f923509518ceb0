"""Test results as x ± U against the legislative limit (EUR 24105, 5.3 and 5.4)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from typing import Literal

from muhelpers.errors import CannotAssess
from muhelpers.inputs.tables import Censored, Row
from muhelpers.inputs.validation.study import Study
from muhelpers.records import EVERYTHING, Check, Criterion, Note, Record, Scope, at_most, records_of
from muhelpers.sources import JRC
from muhelpers.validation.accuracy.spiking import Recovery
from muhelpers.validation.budget.contact import Migration
from muhelpers.validation.calibration.standards import standards
from muhelpers.validation.plan.audit import design
from muhelpers.validation.plan.legal_limits import LegalLimit, calibration_range, legal_limits
from muhelpers.validation.steps import Assessed, found, nearest, results, tried, unassessed
from muhelpers.validation.use.validated_range import WorkingRange

INTERPRETATION = Criterion("interpretation.decision", "Interpretation of test results", JRC("5.4"))
Decision = Literal["compliant", "non-compliant", "suspect", "undecided", "no limit"]


@dataclass(frozen=True)
class Content:
    """One substance: `measured`, divided by the recovery and the reduction factor. `below` makes it an upper bound."""

    analyte: str
    measured: float
    below: bool
    recovery: float | None
    reduction: float
    relative_u: float
    in_range: bool

    @property
    def x(self) -> float:
        return self.measured / ((self.recovery or 100) / 100) / self.reduction

    @property
    def expanded(self) -> float:
        return 0.0 if self.below else abs(self.x) * self.relative_u / 100


@dataclass(frozen=True)
class Interpretation:
    """A sample's substance, or the sum of a group, whose name is the scope's `component`.

    The members' U add linearly, since they share one extract.
    """

    scope: Scope
    contents: tuple[Content, ...]
    limit: LegalLimit | None
    conclusive: bool
    unit: str

    @property
    def x(self) -> float:
        """Of what was quantified."""
        return sum(own.x for own in self.contents if not own.below)

    @property
    def unquantified(self) -> float:
        """The most that the substances below their limit could add."""
        return sum(own.x for own in self.contents if own.below)

    @property
    def quantified(self) -> bool:
        return not all(own.below for own in self.contents)

    @property
    def expanded(self) -> float:
        return sum(own.expanded for own in self.contents)

    @property
    def decision(self) -> Decision:
        """An exceedance is only a suspicion outside the working range, or with less than the standard level (4.1.2)."""
        if self.limit is None:
            return "no limit"
        lower, limit = self.x - self.expanded, self.limit.quantity.value
        if not at_most(lower, limit):
            validated = all(own.in_range for own in self.contents if not own.below)
            return "non-compliant" if self.conclusive and validated else "suspect"
        return "compliant" if at_most(lower + self.unquantified, limit) else "undecided"

    def records(self) -> Iterable[Record]:
        if self.quantified:
            yield from results("interpretation", self.scope, self.unit, result=self.x, U=self.expanded)
        if self.unquantified:
            yield from results("interpretation", self.scope, self.unit, upper_bound=self.x + self.unquantified)
        yield from results("interpretation", self.scope, decision=self.decision)
        if not all(own.in_range or own.below for own in self.contents):
            text = "The result lies outside the working range, where U is extrapolated."
            yield Note("warning", text, self.scope, JRC("5.2.4"))
        if self.limit and self.limit.stated.sharing > len(self.contents):
            text = "More substances share the limit than were measured, so compliance holds for these alone."
            yield Note("warning", text, self.scope, JRC("5.2.3.1.3.2"))


def _upper_bound(cell: Censored, valid: WorkingRange) -> float:
    """The limit that the cell states, or else the LOQ. An undetected substance is under a verified detection limit."""
    loq = valid.loq or valid.levels[0].scope.level or 0.0
    if cell.kind == "not detected" and valid.limit and valid.limit.stated.not_detectable:
        loq = min(loq, valid.limit.share)
    return cell.limit or loq


def _content(row: Row, valid: WorkingRange, recovery: Assessed[Recovery], migration: Migration | None) -> Content:
    if not valid.levels:
        raise CannotAssess("the method has no working range for this analyte")
    cell, below = row.result, isinstance(row.result, Censored)
    if below and cell.kind in ("not measured", "over range"):
        raise CannotAssess(f"the result in {row.where} is '{cell}'")
    measured: float = _upper_bound(cell, valid) if below else cell
    recoveries = [found(recovery, level.scope) for level in valid.levels]
    # The level is found by what was measured there, which a low recovery puts well under the amount added.
    near = nearest(recoveries, measured, lambda own: own.level.overall.mean)
    budget = valid.levels[recoveries.index(near)]
    if valid.limit and measured > valid.limit.measured:
        # 5.4 asks for the uncertainty at the limit, so a better one higher up must not condemn the sample.
        budget = max(budget, nearest(valid.levels, valid.limit.measured), key=lambda own: own.u_c)
    relative_u = migration.widened(budget.u_c) if migration else budget.expanded
    reduction = valid.limit.stated.reduction_factor if valid.limit else 1.0
    in_range = valid.holds(measured) or valid.holds(measured * near.level.added / near.level.overall.mean)
    correction = near.recoveries.mean if near.corrected else None
    return Content(row.analyte, measured, below, correction, reduction, relative_u, in_range)


def interpretation(
    working_range: Assessed[WorkingRange],
    recovery: Assessed[Recovery],
    campaign: Study,
    migration: Assessed[Migration] | None = None,
) -> Assessed[Interpretation]:
    """Non-compliant only if x − U exceeds the limit. U holds the migration step where that was studied."""
    table, limits = campaign.table("results"), legal_limits(campaign)
    if not table:
        return {EVERYTHING: unassessed(INTERPRETATION, table.why_empty)}
    demands = records_of(design(campaign), calibration_range(standards(campaign), campaign).values())
    short = {check.scope.analyte for check in demands if isinstance(check, Check) and check.required}
    groups: dict[Scope, list[Row]] = {}
    for row in table:
        own = limits.get(row.analyte)
        scope = (
            Scope(sample=row.sample, component=own.name)
            if own and own.stated.analytes
            else Scope(row.analyte, sample=row.sample)
        )
        groups.setdefault(scope, []).append(row)

    def interpreted(scope: Scope, rows: list[Row]) -> Interpretation:
        limit, contents = limits.get(rows[0].analyte), []
        if limit and (missing := sorted(set(limit.members) - {row.analyte for row in rows})):
            raise CannotAssess(f"the sum lacks a result for {', '.join(missing)}")
        for row in rows:
            step = (migration or {}).get(Scope(row.analyte))
            valid = found(working_range, Scope(row.analyte))
            contents.append(_content(row, valid, recovery, step if isinstance(step, Migration) else None))
        conclusive = campaign.LEVEL != "basic" and short.isdisjoint(row.analyte for row in rows)
        return Interpretation(scope, tuple(contents), limit, conclusive, campaign.unit)

    return {scope: tried(INTERPRETATION, scope, partial(interpreted, scope, rows)) for scope, rows in groups.items()}
