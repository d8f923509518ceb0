"""From areas to the amount in each extract (Horizontal, 10.8.1; EURL 2017, eq. 27)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from typing import Literal

from muhelpers.dioxins.isotope_dilution.injections import Batch, Injection, Peak
from muhelpers.dioxins.isotope_dilution.response_factors import Factors, ResponseFactor, assessed
from muhelpers.records import NotAssessed, Record, Scope, attempt
from muhelpers.sources import HORIZONTAL


def by_isotope_dilution(area: float, label: Peak, rrf: float) -> float:
    """The amount in pg that an area stands for (Horizontal, eq. 2 and 4)."""
    return area / label.area * label.amount / rrf


@dataclass(frozen=True)
class Measurement:
    """What the areas give, before the peak's identity and the limits are considered."""

    scope: Scope
    congener: str
    injection: Injection
    peak: Peak
    label: Peak
    factor: ResponseFactor

    @property
    def amount(self) -> float:
        """In pg; zero without a peak."""
        return by_isotope_dilution(self.peak.area, self.label, self.factor.rrf)

    @property
    def concentration(self) -> float:
        return self.injection.concentration(self.amount)

    @property
    def level(self) -> float:
        """The amount of native over that of its label, as in the calibration."""
        return self.amount / self.label.amount

    @property
    def noise_source(self) -> Literal["given", "peak", "label"]:
        return "given" if self.peak.noise else "peak" if self.peak.found and self.peak.sn else "label"

    @property
    def noise_area(self) -> float:
        """The area of a peak at S/N 1. Without a peak of its own, the label's trace stands in."""
        measured = self.peak if self.noise_source == "peak" else self.label
        return self.peak.noise or measured.area / (measured.sn or 1)

    @property
    def noise(self) -> float:
        """The amount in pg that would give a peak at S/N 1."""
        return by_isotope_dilution(self.noise_area, self.label, self.factor.rrf)

    def records(self) -> tuple[Record, ...]:
        """None: a figure is reported only once it is known to be the congener, above its limit."""
        return ()


Measurements = Mapping[Scope, Measurement | NotAssessed]


def _measurement(batch: Batch, extract: Injection, native: str, calibration: Factors) -> Measurement:
    peak, label = extract.native(native), extract.label(batch.labels[native])
    return Measurement(extract.scope(native), native, extract, peak, label, assessed(calibration[native]))


def amounts(batch: Batch, calibration: Factors) -> Measurements:
    """Each native in each extract. A missing row or label leaves that one without a result."""
    return {
        extract.scope(native): attempt(
            partial(_measurement, batch, extract, native, calibration),
            "quantification.concentration",
            "Concentration",
            extract.scope(native),
            HORIZONTAL("10.8.1"),
            required=True,
        )
        for extract in batch.extracts
        for native in batch.natives_in(extract)
    }


def measured(measurements: Measurements) -> list[Measurement]:
    return [each for each in measurements.values() if isinstance(each, Measurement)]
