"""The working range (EUR 24105, 5.2.4), and whether the LOQ leaves room under the limit (5.2.3.1)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby

from muhelpers.inputs.validation.study import Study
from muhelpers.records import EVERYTHING, Check, Criterion, Record, Reportable, Result, Scope, at_most, records_of
from muhelpers.sources import JRC
from muhelpers.validation.budget.validation_data import Uncertainty
from muhelpers.validation.detection.quantifiable import QuantificationLimit
from muhelpers.validation.plan.legal_limits import LegalLimit, legal_limits
from muhelpers.validation.steps import (
    NOMINAL_SLACK,
    Assessed,
    by_analyte,
    found,
    maybe,
    nearest,
    results,
    tried,
    unassessed,
)

WORKING_RANGE = Criterion("working_range", "Working range", JRC("5.2.4"))
ROOM = Criterion("loq.limit", "LOQ + U against the limit", JRC("5.2.3.1.1"), strict=True)


@dataclass(frozen=True)
class Room:
    """The LOQ of each substance under a limit, with its relative U at the nearest level."""

    scope: Scope
    limit: LegalLimit
    terms: tuple[tuple[float, float], ...]

    @property
    def total(self) -> float:
        return sum(loq * (1 + expanded / 100) for loq, expanded in self.terms)

    def records(self) -> Iterable[Record]:
        unit = self.limit.quantity.unit
        yield from results("loq", self.scope, unit, with_uncertainty=self.total)
        yield ROOM.with_limits(high=self.limit.measured, unit=unit).judge(self.total, self.scope)


def loq_against_limit(
    loq: Assessed[QuantificationLimit], uncertainty: Assessed[Uncertainty], campaign: Study
) -> Assessed[Room]:
    """LOQ + U must stay under the limit; for a group, their sum. "Not detectable" is judged by the LOD instead."""
    budgets = by_analyte(uncertainty)

    def room(scope: Scope, limit: LegalLimit) -> Room:
        values = {member: found(loq, Scope(member)).calibrated for member in limit.members}
        return Room(scope, limit, tuple((x, nearest(budgets.get(name, []), x).expanded) for name, x in values.items()))

    limits = {Scope(name): limit for name, limit in legal_limits(campaign).items() if not limit.stated.not_detectable}
    if not limits:
        return {EVERYTHING: unassessed(ROOM, "the campaign gives no limit that it applies to")}
    return {scope: tried(ROOM, scope, partial(room, scope, limit), required=True) for scope, limit in limits.items()}


@dataclass(frozen=True)
class WorkingRange:
    """`levels` are those within the range, and `outside` the others. `obstacles` are the criteria in the way."""

    scope: Scope
    limit: LegalLimit | None
    loq: float | None
    levels: tuple[Uncertainty, ...]
    outside: tuple[float, ...]
    obstacles: tuple[Check, ...]
    unit: str
    loq_verified: bool = False

    @property
    def ends(self) -> tuple[float, float] | None:
        return (self.levels[0].scope.level or 0, self.levels[-1].scope.level or 0) if self.levels else None

    def holds(self, content: float) -> bool:
        return bool(self.ends and self.ends[0] / NOMINAL_SLACK <= content <= self.ends[1] * NOMINAL_SLACK)

    def records(self) -> Iterable[Record]:
        if self.ends:
            yield from results(WORKING_RANGE.name, self.scope, self.unit, low=self.ends[0], high=self.ends[1])
        else:
            yield WORKING_RANGE.unassessed("no level meets every criterion", self.scope, required=not self.obstacles)


def _in_the_way(check: Check) -> bool:
    """A failure, or an acceptance criterion that could not be applied."""
    return check.verdict == "fail" or (check.required and check.criterion.severity == "fail")


def _range(
    scope: Scope,
    budgets: Mapping[float, Uncertainty | None],
    obstacles: list[Check],
    loq: float | None,
    limit: LegalLimit | None,
    unit: str,
) -> WorkingRange:
    # A criterion on the whole analyte, such as its calibration, concerns every level; so does one on a material.
    spoilt = {check.scope.level or None for check in obstacles}

    def sound(level: float) -> bool:
        above_loq = at_most(loq or 0, level * NOMINAL_SLACK)
        return above_loq and budgets[level] is not None and not spoilt & {None, level}

    def preference(run: list[float]) -> tuple[bool, int]:
        return bool(limit and run[0] / NOMINAL_SLACK <= limit.measured <= run[-1] * NOMINAL_SLACK), len(run)

    runs = [list(run) for is_sound, run in groupby(sorted(budgets), sound) if is_sound]
    best = max(runs, key=preference, default=[])
    inside = tuple(budget for level in best if (budget := budgets[level]))
    outside = tuple(level for level in sorted(budgets) if level not in best)
    return WorkingRange(scope, limit, loq, inside, outside, tuple(obstacles), unit)


def working_range(
    uncertainty: Assessed[Uncertainty],
    loq: Assessed[QuantificationLimit],
    campaign: Study,
    *judged: Mapping[Scope, Reportable],
) -> Assessed[WorkingRange]:
    """The unbroken run of levels, from the LOQ up, at which the `judged` steps find nothing in the way.

    Of several runs, that which holds the legislative limit is taken, or else the longest.
    """
    obstacles: dict[str | None, list[Check]] = {}
    verified: dict[Scope, float] = {}
    for record in records_of(*(step.values() for step in judged)):
        if isinstance(record, Result) and record.name == "loq.verified":
            verified[record.scope] = float(record.value)
        if isinstance(record, Check) and _in_the_way(record):
            obstacles.setdefault(record.scope.analyte, []).append(record)
    budgets: dict[str | None, dict[float, Uncertainty | None]] = {}
    for scope, budget in uncertainty.items():
        if scope.level:
            budgets.setdefault(scope.analyte, {})[scope.level] = budget if isinstance(budget, Uncertainty) else None
    limits, ranges = legal_limits(campaign), {}
    for name in campaign.analytes:
        scope, own = Scope(name), [*obstacles.get(None, []), *obstacles.get(name, [])]
        lowest = maybe(partial(found, loq, scope))
        value = verified.get(scope, lowest.calibrated if lowest else None)
        span = _range(scope, budgets.get(name, {}), own, value, limits.get(name), campaign.unit)
        ranges[scope] = replace(span, loq_verified=scope in verified)
    return ranges
