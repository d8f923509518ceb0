"""The limit of detection: whether it is needed, its value, and its verification (EUR 24105, 5.2.5, 6.5 and 7.5)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from muhelpers.errors import CannotAssess
from muhelpers.inputs.tables import Censored, Table
from muhelpers.inputs.validation.study import LodMethod, Study
from muhelpers.records import EVERYTHING, Check, Criterion, NotAssessed, Note, Record, Result, Scope, at_most
from muhelpers.sources import JRC
from muhelpers.stats.spread import Replicates
from muhelpers.validation import fortified
from muhelpers.validation.calibration.in_use import Curves
from muhelpers.validation.calibration.standards import Line
from muhelpers.validation.detection import estimates
from muhelpers.validation.detection.estimates import BlankNoise, DinLimits, InterceptNoise, PeakHeight
from muhelpers.validation.fortified import Samples
from muhelpers.validation.plan.legal_limits import LegalLimit, legal_limits
from muhelpers.validation.steps import NOMINAL_SLACK, Assessed, found, maybe, results, tried, unassessed

T = TypeVar("T")

LOD = Criterion("lod.value", "Limit of detection", JRC("5.2.5"))
AGAINST_LIMIT = Criterion("lod.limit", "LOD against 'not detectable'", JRC("5.2.3.1.2"))
VERIFICATION = Criterion("lod.verification", "Verification of the LOD", JRC("5.2.5"), strict=True)
VISIBLE = Criterion("lod.visible", "Signal to noise at the LOD", JRC("5.2.5.1"), estimates.SIGNAL_TO_NOISE_AT_LOD)
_NOT_ASKED = "this level asks for it only with a limit of 'not detectable'"


@dataclass(frozen=True)
class DetectionLimit:
    """Every estimate that the data allow. That of `method` is the `value`."""

    scope: Scope
    blank: BlankNoise | None
    peak: PeakHeight | None
    intercept: InterceptNoise | None
    din: DinLimits | None
    method: LodMethod
    value: float
    needed: bool
    limit: LegalLimit | None
    unit: str

    def records(self) -> Iterable[Record]:
        blank, din, scope = self.blank, self.din, self.scope
        yield Result(LOD.name, self.value, self.unit, scope)
        yield from results("lod", scope, method=self.method, needed="yes" if self.needed else "no")
        yield from results("lod", scope, self.unit, blank=blank.limit(3) if blank else None)
        yield from results("lod", scope, self.unit, signal_to_noise=self.peak.lod if self.peak else None)
        yield from results("lod", scope, self.unit, intercept=self.intercept.lod if self.intercept else None)
        if din:
            yield from results("lod", scope, self.unit, din_decision=din.decision, din_detection=din.detection)
            yield from results("lod", scope, self.unit, din_quantification=din.quantification)
            if din.reaches_too_far:
                text = (
                    "The calibration reaches past ten times the decision limit, so DIN 32645's limits are unreliable."
                )
                yield Note("warning", text, scope, JRC("5.2.5.4"))
        if self.method == "blank" and blank and blank.summary.n < 6:
            yield Note("warning", "The LOD rests on fewer than six blanks.", scope, JRC("5.2.5.1"))
        if self.limit and self.limit.stated.not_detectable:
            yield AGAINST_LIMIT.with_limits(high=self.limit.share, unit=self.unit).judge(self.value, scope)


def _needed(limit: LegalLimit | None, line: Line | None, peak: PeakHeight | None) -> bool:
    """Not if the lowest standard is at most a fifth of the limit, and the peak at the limit over 30 times the noise."""
    if limit is None or line is None or limit.stated.not_detectable:
        return True
    far_below = at_most(line.standards.levels[0], limit.lowest_standard * NOMINAL_SLACK)
    return not (far_below and (peak is None or peak.content_at(30) < limit.share))


def lod(samples: Samples, lines: Assessed[Line], campaign: Study) -> Assessed[DetectionLimit]:
    """At the full level for every analyte; at the others for those that must not be detectable."""
    limits, sample_rows = legal_limits(campaign), samples.rows.groups("analyte")

    def estimated(scope: Scope) -> DetectionLimit | NotAssessed:
        line, limit = maybe(lambda: found(lines, scope)), limits.get(scope.analyte)
        rows = sample_rows.get(scope.analyte, ()), line.standards.rows if line else ()
        blank = tried(LOD, scope, lambda: estimates.blank_noise(scope, samples, lines))
        peak = tried(LOD, scope, lambda: estimates.peak_height(*rows))
        intercept = tried(LOD, scope, lambda: estimates.intercept_noise(found(lines, scope)))
        din = tried(LOD, scope, lambda: estimates.din_limits(found(lines, scope), campaign.din32645))
        values: Mapping[LodMethod, float | NotAssessed] = {
            "blank": blank.limit(3) if isinstance(blank, BlankNoise) else blank,
            "signal to noise": peak.lod if isinstance(peak, PeakHeight) else peak,
            "intercept": intercept.lod if isinstance(intercept, InterceptNoise) else intercept,
            "DIN 32645": din.detection if isinstance(din, DinLimits) else din,
        }
        needed = _needed(limit, line, _or_none(peak))
        method = campaign.lod_method or next((m for m, v in values.items() if not isinstance(v, NotAssessed)), "blank")
        if isinstance(value := values[method], NotAssessed):
            return unassessed(LOD, value.reason, scope, required=needed)
        every = _or_none(blank), _or_none(peak), _or_none(intercept), _or_none(din)
        return DetectionLimit(scope, *every, method, value, needed, limit, campaign.unit)

    asked = [name for name in campaign.analytes if campaign.LEVEL == "full" or _not_detectable(limits.get(name))]
    return {Scope(name): estimated(Scope(name)) for name in asked} or {EVERYTHING: unassessed(LOD, _NOT_ASKED)}


def _or_none(item: T | NotAssessed) -> T | None:
    return None if isinstance(item, NotAssessed) else item


def _not_detectable(limit: LegalLimit | None) -> bool:
    return bool(limit and limit.stated.not_detectable)


@dataclass(frozen=True)
class LodVerification:
    """Blanks fortified at the `level`, against the highest blank. `spiked` is None if one went undetected."""

    scope: Scope
    level: float
    spiked: Replicates | None
    highest_blank: float
    checks: tuple[Check, ...]

    def records(self) -> Iterable[Record]:
        return self.checks


def _verified(rows: Table, spiked: Samples, samples: Samples, limit: LegalLimit | None, unit: str) -> LodVerification:
    if not rows:
        raise CannotAssess("there are no blanks fortified at the LOD (the table lod_samples)")
    scope, level = Scope(rows.rows[0].analyte), float(rows.rows[0].level)
    blanks = found(samples.blanks, scope)
    highest = max(blanks.highest, 0.0)
    criterion = VERIFICATION.with_limits(low=3 * highest, unit=unit)
    cells = (row.response if row.result is None else row.result for row in rows)
    if any(isinstance(cell, Censored) and cell.kind in ("not detected", "below limit") for cell in cells):
        check = criterion.decide(False, scope, reason="a fortified blank was not detected")
        return LodVerification(scope, level, None, highest, (check,))
    summary = found(spiked.levels, Scope(scope.analyte, level)).overall
    check = criterion.judge(summary.mean, scope)
    if check.verdict == "pass":
        if summary.n < 3:
            raise CannotAssess("the verification needs three fortified blanks")
        if blanks.bound and summary.mean <= 3 * blanks.bound:
            raise CannotAssess("the blanks are given as below a limit that is too high to tell; give their values")
        if limit and limit.stated.not_detectable and level > limit.share * NOMINAL_SLACK:
            raise CannotAssess("the blanks were fortified above the detection limit that the law sets")
    visible = (VISIBLE.judge(ratio, scope) for ratio in estimates.signal_to_noise(rows, "level").values())
    return LodVerification(scope, level, summary, highest, (check, *visible))


def lod_verification(samples: Samples, curves: Assessed[Curves], campaign: Study) -> Assessed[LodVerification]:
    """The mean of three fortified blanks must exceed three times the highest blank; required for "not detectable"."""
    limits, table = legal_limits(campaign), campaign.table("lod_samples")
    spiked, groups = (
        fortified.samples(campaign, curves, "lod_samples"),
        table.groups("analyte"),
    )
    verified = {
        Scope(name): tried(
            VERIFICATION,
            Scope(name),
            partial(_verified, groups.get(name, Table("")), spiked, samples, limits.get(name), campaign.unit),
            required=True,
        )
        for name in campaign.analytes
        if name in groups or _not_detectable(limits.get(name))
    }
    return verified or {EVERYTHING: unassessed(VERIFICATION, "no limit is 'not detectable'")}
