"""Relative response factors: natives against their labels, labels against the recovery standards (Horizontal, 10.7)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeVar

from muhelpers.dioxins.isotope_dilution.injections import Batch, Injection, Peak
from muhelpers.errors import CannotAssess
from muhelpers.records import Check, Criterion, NotAssessed, Note, Record, Result, Scope, attempt
from muhelpers.sources import HORIZONTAL
from muhelpers.stats.spread import mean, replicates

T = TypeVar("T")

RRF_RSD = Criterion("calibration.rrf_rsd", "RSD of the response factors", HORIZONTAL("10.5.6"), high=15, unit="%")
LABEL_RSD = replace(RRF_RSD, name="calibration.label_rrf_rsd", title="RSD of the labels' response factors")
POINTS = Criterion("calibration.points", "Number of calibration levels", HORIZONTAL("10.5.6"), low=5)
RANGE = Criterion("calibration.range", "Highest over lowest calibration level", HORIZONTAL("10.5.6"), low=100)


@dataclass(frozen=True)
class Point:
    """A peak and the standard that it is measured against, in one solution."""

    solution: str
    peak: Peak
    standard: Peak

    @property
    def level(self) -> float:
        """The ratio of the amounts."""
        return self.peak.amount / self.standard.amount

    @property
    def rrf(self) -> float:
        """Horizontal, eq. 1."""
        return self.peak.area / self.standard.area / self.level


@dataclass(frozen=True)
class ResponseFactor:
    """Of a native against the label `standard` or, if `labelled`, of a label against that recovery standard."""

    scope: Scope
    labelled: bool
    standard: str
    points: tuple[Point, ...]
    rrf: float
    sd: float | None
    checks: tuple[Check, ...]
    notes: tuple[Note, ...]

    @property
    def rsd(self) -> float | None:
        return None if self.sd is None else 100 * self.sd / self.rrf

    @property
    def lowest(self) -> float:
        return min(point.level for point in self.points)

    @property
    def highest(self) -> float:
        return max(point.level for point in self.points)

    def records(self) -> Iterable[Record]:
        name = "calibration.label_rrf" if self.labelled else "calibration.rrf"
        yield Result(name, self.rrf, "", self.scope)
        if self.rsd is not None:
            yield Result(f"{name}_rsd", self.rsd, "%", self.scope)
        if not self.labelled:
            yield Result(POINTS.name, len(self.points), "", self.scope)
        yield from self.checks
        yield from self.notes


Factors = Mapping[str, ResponseFactor | NotAssessed]


def assessed(outcome: T | NotAssessed) -> T:
    """An earlier step's result, for a step that cannot do without it. Raises CannotAssess."""
    if isinstance(outcome, NotAssessed):
        raise CannotAssess(outcome.reason)
    return outcome


def point_in(solution: Injection, compound: str, standard: str, labelled: bool) -> Point:
    """Raises CannotAssess."""
    peak = solution.label(compound) if labelled else solution.native(compound)
    if not (peak.area1 and peak.area2):
        raise CannotAssess(f"the congener lacks a peak on one ion or both ({peak.where})")
    return Point(solution.name, peak, solution.label(standard))


def _checks(batch: Batch, factor: ResponseFactor) -> Iterable[Check]:
    scatter = LABEL_RSD if factor.labelled else RRF_RSD
    if factor.rsd is None:
        yield scatter.unassessed("one calibration solution has no standard deviation", factor.scope, required=True)
    else:
        yield scatter.judge(factor.rsd, factor.scope, batch.overrides)
    if not factor.labelled:
        # Injecting one solution twice makes no new level.
        levels = {f"{point.level:.9g}" for point in factor.points}
        yield POINTS.judge(len(levels), factor.scope, batch.overrides)
        yield RANGE.judge(factor.highest / factor.lowest, factor.scope, batch.overrides)


def _response_factor(batch: Batch, compound: str, standard: str | None, labelled: bool) -> ResponseFactor:
    if standard is None:
        raise CannotAssess("the campaign names no recovery standard for it under 'recovery_standards'")
    scope, points, notes = Scope(compound), [], []
    for solution in batch.of_type("calibration"):
        if compound in (batch.labels_in(solution) if labelled else batch.natives_in(solution)):
            try:
                points.append(point_in(solution, compound, standard, labelled))
            except CannotAssess as obstacle:
                notes.append(Note("warning", f"{solution.name} gives no response factor: {obstacle.reason}.", scope))
    if not points:
        raise CannotAssess("no calibration solution has the peaks for its response factor")
    rrfs = [point.rrf for point in points]
    sd = replicates(rrfs).sd if len(rrfs) > 1 else None
    factor = ResponseFactor(scope, labelled, standard, tuple(points), mean(rrfs), sd, (), tuple(notes))
    return replace(factor, checks=tuple(_checks(batch, factor)))


def _factors(batch: Batch, standards: Mapping[str, str | None], labelled: bool, name: str, title: str) -> Factors:
    return {
        compound: attempt(
            partial(_response_factor, batch, compound, standard, labelled), name, title, Scope(compound), required=True
        )
        for compound, standard in standards.items()
    }


def calibration(batch: Batch) -> Factors:
    """Each native's mean response factor against its labelled standard (Horizontal, 10.7.2 and 10.5.6)."""
    return _factors(batch, batch.labels, False, "calibration.rrf", "Response factor")


def label_calibration(batch: Batch) -> Factors:
    """Each labelled standard's mean response factor against its recovery standard (Horizontal, 10.8.2)."""
    return _factors(batch, batch.recovery_standards, True, "calibration.label_rrf", "Response factor of the label")
