"""The limit of quantification and its verification (EUR 24105, 5.2.6, 6.6 and 7.6)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from typing import Literal

from muhelpers.errors import CannotAssess
from muhelpers.inputs.validation.study import Study
from muhelpers.records import Check, Criterion, NotAssessed, Note, Record, Result, Scope
from muhelpers.sources import JRC
from muhelpers.stats.spread import Replicates
from muhelpers.validation import fortified
from muhelpers.validation.accuracy.screening import Outliers
from muhelpers.validation.accuracy.spiking import RECOVERY, judged_by_table
from muhelpers.validation.calibration.in_use import Curves
from muhelpers.validation.calibration.standards import Line
from muhelpers.validation.detection.detectable import DetectionLimit
from muhelpers.validation.detection.estimates import BlankNoise, blank_noise, signal_to_noise
from muhelpers.validation.fortified import Level, Samples
from muhelpers.validation.plan.legal_limits import LOQ_PER_LOD
from muhelpers.validation.steps import Assessed, found, maybe, results, tried

LOQ = Criterion("loq.value", "Limit of quantification", JRC("5.2.6"))
PEAK_AT_LOQ = Criterion("loq.signal_to_noise", "Signal to noise at the LOQ", JRC("6.6"), low=6)
VERIFICATION = Criterion("loq.verification", "RSD at the lowest fortified level", JRC("5.2.6.1"), high=30, unit="%")
BLANK_MULTIPLE = 6
_LEAST_RESULTS = 5


@dataclass(frozen=True)
class QuantificationLimit:
    """By its `basis`, the limit comes with the `lod`, the `noise` of the blanks, or the `check` of the peak."""

    scope: Scope
    value: float
    unit: str
    basis: Literal["twice the LOD", "lowest standard", "blanks"]
    lowest_standard: float | None
    lod: float | None = None
    noise: BlankNoise | None = None
    check: Check | None = None

    @property
    def calibrated(self) -> float:
        """The limit, or the lowest standard if that is higher: 5.2.6 allows no extrapolation."""
        return max(self.value, self.lowest_standard or 0)

    def records(self) -> Iterable[Record]:
        yield Result(LOQ.name, self.value, self.unit, self.scope)
        yield from self.check.records() if self.check else ()


def _lowest_standard(line: Line, campaign: Study) -> QuantificationLimit:
    """The lowest standard whose peak is at least six times the noise."""
    scope, level, ratios = line.scope, line.standards.levels[0], signal_to_noise(line.standards.rows, "concentration")
    if line.fit.slope <= 0:
        raise CannotAssess("the slope is zero or negative, so the response does not measure the analyte")
    checks = {x: PEAK_AT_LOQ.judge(ratio, scope, campaign.overrides) for x, ratio in ratios.items()}
    check = PEAK_AT_LOQ.unassessed("the lowest standard has no signal_to_noise value", scope)
    if level in checks:
        level = next((x for x, own in checks.items() if own.verdict == "pass"), level)
        check = checks[level]
    return QuantificationLimit(scope, level, campaign.unit, "lowest standard", line.standards.levels[0], check=check)


def loq(
    samples: Samples, lines: Assessed[Line], campaign: Study, lod: Assessed[DetectionLimit] | None = None
) -> Assessed[QuantificationLimit]:
    """Twice the `lod` if that is passed (5.2.6). Otherwise as the technique has it (6.6)."""

    def estimated(scope: Scope) -> QuantificationLimit:
        lowest = maybe(lambda: found(lines, scope).standards.levels[0])
        detection = lod.get(scope) if lod else None
        if isinstance(detection, DetectionLimit):
            value = LOQ_PER_LOD * detection.value
            return QuantificationLimit(scope, value, campaign.unit, "twice the LOD", lowest, lod=detection.value)
        if isinstance(detection, NotAssessed) and detection.required:
            raise CannotAssess(detection.reason)
        if campaign.technique == "chromatographic":
            return _lowest_standard(found(lines, scope), campaign)
        noise = blank_noise(scope, samples, lines)
        return QuantificationLimit(scope, noise.limit(BLANK_MULTIPLE), campaign.unit, "blanks", lowest, noise=noise)

    scopes, required = (Scope(analyte) for analyte in campaign.analytes), campaign.LEVEL == "full"
    return {scope: tried(LOQ, scope, partial(estimated, scope), required=required) for scope in scopes}


@dataclass(frozen=True)
class LoqVerification:
    """The results at the `level`. What is `verified` is that level, or the `estimate` if that is higher."""

    scope: Scope
    estimate: QuantificationLimit | None
    level: float
    results: Replicates
    check: Check
    recovery: Check | None
    unit: str

    @property
    def verified(self) -> float | None:
        lowest = self.estimate.calibrated if self.estimate else 0
        return max(self.level, lowest) if self.check.verdict == "pass" else None

    def records(self) -> Iterable[Record]:
        yield from results("loq", self.scope, "%", rsd=self.results.rsd)
        yield from results("loq", self.scope, self.unit, verified=self.verified)
        yield self.check
        if self.recovery and self.recovery.verdict == "fail":
            text = "The samples fortified at the LOQ are recovered outside the range that other levels are held to."
            yield Note("warning", text, self.scope, RECOVERY.source)


def loq_verification(
    loq: Assessed[QuantificationLimit], outliers: Assessed[Outliers], curves: Assessed[Curves], campaign: Study
) -> Assessed[LoqVerification]:
    """The RSD of at least five results from several series: the loq_samples, or else the lowest level of samples."""
    spiked = fortified.samples(campaign, curves, "loq_samples").levels
    # Levels rise within an analyte, so in reverse the lowest is entered last.
    lowest, lowest_spiked = ({s.analyte: s for s in reversed(list(own)) if s.level} for own in (outliers, spiked))

    def verified(scope: Scope) -> LoqVerification:
        level: Level
        recovery = None
        if scope.analyte in lowest_spiked:
            level = found(spiked, lowest_spiked[scope.analyte])
            recovery = judged_by_table(RECOVERY, 100 * level.overall.mean / level.added, level.added, scope, campaign)
        else:
            level = found(outliers, lowest.get(scope.analyte, scope)).used
        check = VERIFICATION.judge(level.overall.rsd, scope, campaign.overrides)
        if check.verdict == "pass" and (level.overall.n < _LEAST_RESULTS or len(level.batches) < 2):
            raise CannotAssess("the verification needs at least five results, from at least two series")
        estimate = maybe(lambda: found(loq, scope))
        return LoqVerification(scope, estimate, level.added, level.overall, check, recovery, campaign.unit)

    return {scope: tried(VERIFICATION, scope, partial(verified, scope), required=True) for scope in loq}
