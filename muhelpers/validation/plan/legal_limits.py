"""The legislative limits, and the calibration range that each demands (EUR 24105, 5.2.3.1)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from muhelpers.errors import CannotAssess
from muhelpers.inputs.units import Quantity
from muhelpers.inputs.validation.sections import Limit
from muhelpers.inputs.validation.study import Study
from muhelpers.records import Check, Record, Result, Scope, at_most
from muhelpers.validation.calibration.standards import Standards
from muhelpers.validation.steps import NOMINAL_SLACK, Assessed, diagnostic, each, short_of

RANGE = diagnostic("design.range", "Calibration range", "5.2.3.1")
RANGE_LOW = diagnostic("design.range_low", "Lowest standard", "5.2.3.1")
RANGE_HIGH = diagnostic("design.range_high", "Highest standard", "5.2.3.1")
RANGE_POINTS = diagnostic("design.range_points", "Standards within the range demanded", "5.2.3.1")
LOQ_PER_LOD = 2
"""EUR 24105, 5.2.6."""


@dataclass(frozen=True)
class LegalLimit:
    """A limit in the campaign's unit, with its digits. `name` is the analyte's, or that of the group of `members`."""

    name: str
    members: tuple[str, ...]
    stated: Limit
    quantity: Quantity

    @property
    def measured(self) -> float:
        """The content in the simulant that equals the limit once the reduction factor is applied."""
        return self.quantity.value * self.stated.reduction_factor

    @property
    def share(self) -> float:
        """What falls to each of the substances that share the limit."""
        return self.quantity.value / self.stated.sharing

    @property
    def lowest_standard(self) -> float:
        """0.2 of the share; for "not detectable", the LOQ that goes with the highest LOD allowed."""
        return self.share * (LOQ_PER_LOD if self.stated.not_detectable else 0.2)


def legal_limits(campaign: Study) -> dict[str | None, LegalLimit]:
    """By analyte."""
    limits = (
        LegalLimit(name, stated.analytes or (name,), stated, stated.in_unit(campaign.unit, campaign.density))
        for name, stated in campaign.limits.items()
    )
    return {analyte: limit for limit in limits for analyte in limit.members}


def calibration_levels_demanded(campaign: Study) -> int:
    """5.2.3.1 and 6.3.2."""
    return 3 if campaign.analysis == "inorganic" and campaign.LEVEL != "full" else 5


def nominal_levels(levels: Iterable[float]) -> list[float]:
    """Rising levels, of which those weighed for the same nominal value count once."""
    distinct: list[float] = []
    for level in levels:
        if not distinct or level > distinct[-1] * NOMINAL_SLACK:
            distinct.append(level)
    return distinct


@dataclass(frozen=True)
class CalibrationRange:
    """The standards' `levels` against the range `low` to `high`, which a reduction factor extends to `extended`."""

    scope: Scope
    limit: LegalLimit
    levels: tuple[float, ...]
    low: float
    high: float
    extended: float
    points_demanded: int

    @property
    def reaches_down(self) -> bool:
        return at_most(self.levels[0], self.low * NOMINAL_SLACK)

    @property
    def points_within(self) -> int:
        low = min(self.low, self.levels[0]) if self.limit.stated.not_detectable else self.low
        return sum(low / NOMINAL_SLACK <= x <= self.extended * NOMINAL_SLACK for x in nominal_levels(self.levels))

    def checks(self) -> Iterator[Check]:
        scope, unit, lowest, highest = self.scope, self.limit.quantity.unit, self.levels[0], self.levels[-1]
        low = RANGE_LOW.with_limits(high=self.low, unit=unit)
        if self.limit.stated.not_detectable and not self.reaches_down:
            yield short_of(low, lowest, scope, "the calibration does not reach down to twice the detection limit")
        else:
            reason = "" if self.reaches_down else "allowed only if LOQ + U stays under the limit"
            yield low.decide(self.reaches_down, scope, lowest, reason)
        if not at_most(self.high, highest * NOMINAL_SLACK):
            reason = "the calibration ends below the range that the limit demands"
            yield short_of(RANGE_HIGH.with_limits(low=self.high, unit=unit), highest, scope, reason)
        else:
            met = at_most(self.extended, highest * NOMINAL_SLACK)
            reason = "" if met else "with the reduction factor, samples above it must be diluted"
            yield RANGE_HIGH.with_limits(low=self.extended, unit=unit).decide(met, scope, highest, reason)
        points = RANGE_POINTS.with_limits(low=self.points_demanded)
        if self.points_within < self.points_demanded:
            reason = f"there are {self.points_within}, and the guideline asks for {self.points_demanded}"
            yield short_of(points, self.points_within, scope, reason)
        else:
            yield points.decide(True, scope, self.points_within)

    def records(self) -> Iterable[Record]:
        yield Result("limit.value", self.limit.quantity.value, self.limit.quantity.unit, self.scope)
        yield Result("limit.type", self.limit.stated.type, scope=self.scope)
        yield from self.checks()


def calibration_range(standards: Assessed[Standards], campaign: Study) -> Assessed[CalibrationRange]:
    """0.2 to 2 times the limit; for "not detectable", 1 to 10 times the LOQ, which the lowest standard stands for."""
    limits = legal_limits(campaign)

    def demanded(own: Standards) -> CalibrationRange:
        if (limit := limits.get(own.scope.analyte)) is None:
            raise CannotAssess("the campaign gives no legislative limit")
        high = 10 * own.levels[0] if limit.stated.not_detectable else 2 * limit.quantity.value
        ends = limit.lowest_standard, high, high * limit.stated.reduction_factor
        return CalibrationRange(own.scope, limit, tuple(own.levels), *ends, calibration_levels_demanded(campaign))

    return each(RANGE, standards, demanded)
