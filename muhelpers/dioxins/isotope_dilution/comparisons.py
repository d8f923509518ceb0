"""The reference sample against its values, and duplicates against each other (Horizontal, 10.6 and table 6)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from muhelpers.dioxins.isotope_dilution.equivalents import Sum, Sums
from muhelpers.dioxins.isotope_dilution.injections import Batch, Injection
from muhelpers.dioxins.isotope_dilution.reporting import Concentration, Concentrations
from muhelpers.inputs.congeners import sum_weights
from muhelpers.inputs.tables import Row
from muhelpers.records import Check, Criterion, Record, Result, Scope, at_most
from muhelpers.sources import HORIZONTAL

DEVIATION = Criterion("reference.deviation", "Deviation of the reference sample", HORIZONTAL("10.6"), -20, 20, "%")
REPEATABILITY = Criterion(
    "duplicates.repeatability",
    "Difference of duplicates against r",
    HORIZONTAL("table 6"),
    None,
    25,
    "%",
    False,
    "warning",
)
REPRODUCIBILITY = Criterion(
    "duplicates.reproducibility", "Difference of duplicates against R", HORIZONTAL("table 6"), high=56, unit="%"
)


class Reported(NamedTuple):
    """A result, or the value that it lies below."""

    value: float
    quantified: bool


def _reported(scope: Scope, results: Concentrations, sums: Sums) -> Reported | None:
    found = results.get(scope) or sums.get(scope)
    if isinstance(found, Sum):
        return Reported(found.teq.upper, found.teq.lower > 0)
    return Reported(found.upper_bound, found.status == "quantified") if isinstance(found, Concentration) else None


@dataclass(frozen=True)
class ReferenceResult:
    scope: Scope
    found: Reported
    accepted: float
    rule: Criterion

    @property
    def deviation(self) -> float:
        """In percent of the accepted value."""
        return 100 * (self.found.value / self.accepted - 1)

    @property
    def check(self) -> Check:
        if self.found.quantified:
            return self.rule.judge(self.deviation, self.scope)
        if at_most(self.rule.low or 0, self.deviation):
            return self.rule.unassessed("it is not quantified, and may lie within the range", self.scope)
        return self.rule.decide(
            False, self.scope, self.deviation, "not quantified, and even its upper bound is too low"
        )

    def records(self) -> Iterable[Record]:
        if self.found.quantified:
            yield Result(DEVIATION.name, self.deviation, "%", self.scope)
        yield self.check


def _against_value(batch: Batch, scope: Scope, row: Row, found: Reported | None) -> ReferenceResult | Check:
    rule = DEVIATION.overridden(batch.overrides)
    if row.tolerance is not None:
        allowed = row.tolerance.percent(row.value)
        rule = replace(DEVIATION, low=-allowed, high=allowed, wording="the material's own")
    if found is None:
        return rule.unassessed("the reference sample has no result for it", scope)
    return ReferenceResult(scope, found, row.value, rule)


def reference(batch: Batch, results: Concentrations, sums: Sums) -> list[ReferenceResult | Check]:
    """The standard sets no limit here; the ± 20 % is the trueness that Regulation (EC) 152/2009 asks for."""
    samples, table = batch.of_type("reference"), batch.campaign.table("reference")
    if not samples:
        return [DEVIATION.unassessed("the batch has no reference sample")]
    if not table:
        return [DEVIATION.unassessed(table.why_empty, sample.scope(), required=True) for sample in samples]
    values = table.groups("material")
    return [
        _against_value(batch, sample.scope(row.analyte), row, _reported(sample.scope(row.analyte), results, sums))
        for sample in samples
        for row in values[sample.material]
    ]


@dataclass(frozen=True)
class Duplicate:
    """The scope is the second portion's. If one portion is not quantified, the difference is at least that given."""

    scope: Scope
    original: str
    first: Reported
    second: Reported
    rules: tuple[Criterion, ...]

    @property
    def difference(self) -> float:
        """In percent of the pair's mean."""
        return 200 * abs(self.first.value - self.second.value) / (self.first.value + self.second.value)

    @property
    def complete(self) -> bool:
        return self.first.quantified and self.second.quantified

    def records(self) -> Iterable[Record]:
        if self.complete:
            yield Result("duplicates.difference", self.difference, "%", self.scope)
        for rule in self.rules:
            if self.complete:
                yield rule.judge(self.difference, self.scope)
            elif not rule.admits(self.difference):
                yield rule.decide(False, self.scope, self.difference, "at least: one portion is not quantified")


def _pairs(batch: Batch, portion: Injection, results: Concentrations, sums: Sums) -> Iterator[Duplicate]:
    rules = tuple(rule.overridden(batch.overrides) for rule in (REPEATABILITY, REPRODUCIBILITY))
    for name in (*batch.labels, *sum_weights(batch.campaign.tef)):
        first = _reported(Scope(name, sample=portion.duplicate_of), results, sums)
        second = _reported(portion.scope(name), results, sums)
        # An upper bound says something only if it lies below the other portion's result.
        if first and second and max(first, second).quantified:
            yield Duplicate(portion.scope(name), portion.first_portion, first, second, rules)


def duplicates(batch: Batch, results: Concentrations, sums: Sums) -> list[Duplicate | Check]:
    """One pair in twenty exceeds r by chance, so that only warns. A difference beyond R fails."""
    portions = [extract for extract in batch.extracts if extract.duplicate_of]
    if not portions:
        return [REPEATABILITY.unassessed("the batch has no duplicates")]
    found: list[Duplicate | Check] = []
    for portion in portions:
        nothing = REPEATABILITY.unassessed("nothing is quantified that could be compared", portion.scope())
        found += [*_pairs(batch, portion, results, sums)] or [nothing]
    return found
