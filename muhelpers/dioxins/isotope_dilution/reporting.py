"""What is reported for each congener: a concentration, a limit or a maximum (Horizontal, 10.8.1)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from muhelpers.dioxins.isotope_dilution.detection import Limits
from muhelpers.dioxins.isotope_dilution.injections import Batch
from muhelpers.dioxins.isotope_dilution.measurement import Measurement, Measurements
from muhelpers.dioxins.isotope_dilution.peak_checks import Identification
from muhelpers.records import Check, Criterion, Note, Record, Result, Scope, at_most
from muhelpers.sources import HORIZONTAL

Status = Literal["quantified", "below LOQ", "not detected", "maximum possible"]

LABEL_RATIO = Criterion("quantification.label_ratio", "Ratio of native to label", HORIZONTAL("10.8.1"), high=100)
RANGE = Criterion("quantification.range", "Level on the calibration", LABEL_RATIO.source, wording="calibrated range")
_REPEAT = "repeat with less sample"


@dataclass(frozen=True)
class Concentration:
    scope: Scope
    limits: Limits
    status: Status
    checks: tuple[Check, ...]

    @property
    def measurement(self) -> Measurement:
        return self.limits.measurement

    @property
    def upper_bound(self) -> float:
        """What counts in an upper bound: the concentration, the LOQ, or a maximum above the LOQ."""
        if self.status == "quantified":
            return self.measurement.concentration
        return max(self.measurement.concentration, self.limits.loq)

    def records(self) -> Iterable[Record]:
        unit, peak = self.limits.unit, self.measurement.peak
        yield Result("quantification.status", self.status, "", self.scope)
        yield Result("quantification.upper_bound", self.upper_bound, unit, self.scope)
        if self.status in ("quantified", "maximum possible"):
            name = "concentration" if self.status == "quantified" else "maximum_possible"
            yield Result(f"quantification.{name}", self.measurement.concentration, unit, self.scope)
        if peak.written_as_zero:
            yield Note("warning", "An area of zero is read as no peak.", self.scope)
        yield from self.checks


@dataclass(frozen=True)
class NoResult:
    scope: Scope

    def records(self) -> Iterable[Record]:
        yield Result("quantification.status", "no result", "", self.scope)


Concentrations = Mapping[Scope, Concentration | NoResult]


def _range_checks(batch: Batch, each: Measurement, status: Status) -> Iterator[Check]:
    if not each.peak.found:
        return
    ratio = LABEL_RATIO.judge(each.level, each.scope, batch.overrides)
    yield ratio if ratio.verdict == "pass" else replace(ratio, reason=_REPEAT)
    calibrated = RANGE.with_limits(each.factor.lowest, each.factor.highest)
    if not at_most(each.level, each.factor.highest):
        yield calibrated.decide(False, each.scope, each.level, _REPEAT)
    elif status == "quantified":
        yield Check(calibrated, "pass" if calibrated.admits(each.level) else "warning", each.level, each.scope)


def _status(limits: Limits, identification: Mapping[Scope, Identification]) -> Status:
    each = limits.measurement
    if not each.peak.found:
        return "not detected"
    if not identification[each.scope].identified:
        return "maximum possible"
    return "quantified" if at_most(limits.loq_amount, each.amount) else "below LOQ"


def concentrations(
    batch: Batch, amounts: Measurements, identification: Mapping[Scope, Identification], limits: Mapping[Scope, Limits]
) -> Concentrations:
    """A peak is quantified if it is identified and reaches its LOQ. Results are not corrected for the blank."""
    results: dict[Scope, Concentration | NoResult] = {}
    for scope, each in amounts.items():
        if isinstance(each, Measurement):
            status = _status(limits[scope], identification)
            results[scope] = Concentration(scope, limits[scope], status, tuple(_range_checks(batch, each, status)))
        else:
            results[scope] = NoResult(scope)
    return results


def by_sample(results: Concentrations) -> dict[str, dict[str, Concentration]]:
    """Each extract's congeners that have a result."""
    grouped: dict[str, dict[str, Concentration]] = {scope.sample or "": {} for scope in results}
    for each in results.values():
        if isinstance(each, Concentration):
            grouped[each.measurement.injection.name][each.measurement.congener] = each
    return grouped
