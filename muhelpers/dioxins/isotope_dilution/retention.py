"""A native's retention time: against its label, or relative to the recovery standard (Horizontal, 10.4.2)."""

from __future__ import annotations

from dataclasses import dataclass, replace

from muhelpers.dioxins.isotope_dilution.injections import Batch, Injection
from muhelpers.errors import CannotAssess
from muhelpers.inputs.batches.compounds import PeakName
from muhelpers.records import Check, Criterion, at_most
from muhelpers.sources import HORIZONTAL
from muhelpers.stats.spread import mean

WINDOW = Criterion("identification.retention_time", "Shift in retention time", HORIZONTAL("10.4.2"), -3, 3, "s")
WEAK_WINDOW = replace(WINDOW, name="identification.weak_retention_time", low=-10, high=10, wording="under S/N 10")
RELATIVE = Criterion(
    "identification.relative_retention_time", "Shift in relative retention time", WINDOW.source, -0.3, 0.3, "%"
)
WEAK_BELOW = 10


@dataclass(frozen=True)
class Retention:
    """Times in minutes. `reference` is the label's or, if the `calibrated` ratio is given, the recovery standard's."""

    rt: float
    reference: float
    calibrated: float | None = None

    @property
    def shift(self) -> float:
        """In seconds, or in percent for a relative retention time."""
        if self.calibrated is None:
            return round(60 * (self.rt - self.reference), 9)
        return round(100 * (self.rt / self.reference / self.calibrated - 1), 9)


def _times(injection: Injection, native: str, standard: str) -> tuple[float, float] | None:
    peaks = [injection.peaks.get(name) for name in (PeakName("native", native), PeakName("label", standard))]
    own, other = (peak.rt if peak and peak.found else None for peak in peaks)
    return (own, other) if own and other else None


class Timing:
    """Judges the retention times of one batch."""

    def __init__(self, batch: Batch) -> None:
        self._batch = batch
        self._solutions = batch.of_type("calibration")
        # Whichever rule applies, results.json has it under one name.
        self._window, self._weak, self._relative = (
            replace(rule.overridden(batch.overrides), name=WINDOW.name) for rule in (WINDOW, WEAK_WINDOW, RELATIVE)
        )

    def judge(self, extract: Injection, native: str) -> tuple[Retention | None, Check]:
        # Another congener's label elutes at another time, so only the relative rule can apply.
        relative = self._batch.campaign.retention == "relative" or self._batch.labels[native] != native
        sn = extract.native(native).sn
        weak = sn is not None and not at_most(WEAK_BELOW, sn)
        rule = self._relative if relative else self._weak if weak else self._window
        try:
            retention = (
                self._against_calibration(extract, native) if relative else self._against(extract, native, native)
            )
        except CannotAssess as obstacle:
            return None, rule.unassessed(obstacle.reason, extract.scope(native), required=True)
        return retention, rule.judge(retention.shift, extract.scope(native))

    @staticmethod
    def _against(extract: Injection, native: str, standard: str) -> Retention:
        if not (times := _times(extract, native, standard)):
            raise CannotAssess("the peak or its standard has no retention time")
        return Retention(*times)

    def _against_calibration(self, extract: Injection, native: str) -> Retention:
        standard = self._batch.recovery_standards[self._batch.labels[native]]
        if standard is None:
            raise CannotAssess("a relative retention time needs a standard under 'recovery_standards'")
        ratios = [times[0] / times[1] for solution in self._solutions if (times := _times(solution, native, standard))]
        if not ratios:
            raise CannotAssess("no calibration solution has the retention times to compare with")
        return replace(self._against(extract, native, standard), calibrated=mean(ratios))
