"""Limits of detection and quantification, from noise and from blanks (Horizontal, 10.8.5)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from muhelpers.dioxins.isotope_dilution.injections import Batch
from muhelpers.dioxins.isotope_dilution.measurement import Measurement, Measurements, measured
from muhelpers.inputs.batches.layouts import number_in
from muhelpers.inputs.campaigns.isotope_dilution import Loq
from muhelpers.records import Note, Record, Result, Scope
from muhelpers.sources import HORIZONTAL
from muhelpers.stats.spread import Replicates, replicates

DETECTION = 3
"""Both the S/N of the smallest peak and the number of the blanks' standard deviations (10.8.5.1)."""

_ONE_BLANK = (
    "The congener is found in a blank, and one blank has no standard deviation. The limits are those from noise, "
    "raised to that blank's amount, and may be too low. Give earlier blanks in a blanks table."
)


@dataclass(frozen=True)
class Limits:
    """The limits of one congener in one extract. `blanks` are in pg, and None where no blank shows the congener.

    `procedure_blank` is the largest LOQ of the series' blanks, in pg.
    """

    scope: Scope
    measurement: Measurement
    choice: Loq
    blanks: Replicates | None
    unit: str
    procedure_blank: float | None = None

    def _amount(self, signal_to_noise: float, deviations: float) -> float:
        from_blanks = self.blanks.mean + deviations * self.blanks.sd if self.blanks else 0.0
        return max(signal_to_noise * self.measurement.noise, from_blanks)

    @property
    def lod_amount(self) -> float:
        return self._amount(DETECTION, DETECTION)

    @property
    def loq_amount(self) -> float:
        return self._amount(self.choice.signal_to_noise, self.choice.blank_factor)

    @property
    def lod(self) -> float:
        return self.measurement.injection.concentration(self.lod_amount)

    @property
    def loq(self) -> float:
        return self.measurement.injection.concentration(self.loq_amount)

    @property
    def set_by_blanks(self) -> bool:
        return self.loq_amount > self.choice.signal_to_noise * self.measurement.noise

    def records(self) -> Iterable[Record]:
        yield Result("quantification.lod", self.lod, self.unit, self.scope)
        yield Result("quantification.loq", self.loq, self.unit, self.scope)
        if self.procedure_blank is not None:
            blank_loq = self.measurement.injection.concentration(self.procedure_blank)
            yield Result("quantification.blank_loq", blank_loq, self.unit, self.scope)
        if self.blanks and self.blanks.n == 1 and self.measurement.injection.type != "blank":
            yield Note("warning", _ONE_BLANK, Scope(self.scope.analyte), HORIZONTAL("10.8.5"))


def _summary(amounts: Sequence[float]) -> Replicates | None:
    if not any(amounts):
        return None
    return replicates(amounts) if len(amounts) > 1 else Replicates(1, amounts[0], 0.0)


def limits(batch: Batch, amounts: Measurements) -> Mapping[Scope, Limits]:
    """The larger of the limit from noise and the limit from blanks. A blank without a peak counts as zero.

    A sample's blanks are those of its series and the earlier ones. A blank's own limits rest on the earlier ones alone:
    among ten values or fewer none can lie three standard deviations from their mean, so it could never fail.
    """
    choice, unit = batch.campaign.loq, batch.campaign.unit
    earlier: dict[str, list[float]] = defaultdict(list)
    for row in batch.campaign.table("blanks"):
        earlier[row.analyte].append(number_in(row.amount) or 0.0)
    history = {congener: _summary(earlier[congener]) for congener in batch.labels}
    found: dict[Scope, Limits] = {}
    blanks: dict[tuple[str, str], list[Limits]] = defaultdict(list)
    for each in measured(amounts):
        if each.injection.type == "blank":
            found[each.scope] = Limits(each.scope, each, choice, history[each.congener], unit)
            blanks[each.injection.series, each.congener].append(found[each.scope])
    levels = {key: _summary([*earlier[key[1]], *(b.measurement.amount for b in own)]) for key, own in blanks.items()}
    highest = {key: max(blank.loq_amount for blank in own) for key, own in blanks.items()}
    for each in measured(amounts):
        if each.injection.type != "blank":
            key = each.injection.series, each.congener
            level = levels.get(key, history[each.congener])
            found[each.scope] = Limits(each.scope, each, choice, level, unit, highest.get(key))
    return {scope: found[scope] for scope in amounts if scope in found}
