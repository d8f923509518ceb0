"""Precision against the Horwitz equation (EUR 24105, 5.2.7.1.4)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from muhelpers.inputs.mass_fraction import mass_fraction
from muhelpers.inputs.validation.study import Study
from muhelpers.records import Check, Criterion, Record, Scope
from muhelpers.sources import JRC
from muhelpers.validation.accuracy.scatter import Precision
from muhelpers.validation.horwitz import horwitz_rsd
from muhelpers.validation.steps import Assessed, each, maybe, results

HORWITZ = Criterion("precision.horwitz", "Within-laboratory RSD", JRC("5.2.7.1.4"), unit="%")


@dataclass(frozen=True)
class HorRat:
    """`fraction` and `predicted` are None where the laboratory's own limit stands in for a unit without them."""

    scope: Scope
    fraction: float | None
    predicted: float | None
    rsd_wr: float
    rsd_r: float | None
    check: Check

    @property
    def ratio(self) -> float | None:
        return self.rsd_wr / self.predicted if self.predicted else None

    @property
    def repeatability_ratio(self) -> float | None:
        """Typically one half to two thirds."""
        return self.rsd_r / self.predicted if self.predicted and self.rsd_r else None

    def records(self) -> Iterable[Record]:
        yield from results("precision", self.scope, "%", horwitz_rsd=self.predicted)
        yield from results("precision", self.scope, horrat=self.ratio, horrat_r=self.repeatability_ratio)
        yield self.check


def horrat_of(own: Precision, campaign: Study) -> HorRat:
    rsd, overrides = own.relative(own.reproducibility), campaign.overrides_for(own.scope.analyte)

    def prediction() -> tuple[float, float]:
        fraction = mass_fraction(own.level.added, campaign.unit, campaign.density)
        return fraction, horwitz_rsd(fraction)

    fraction, predicted = (maybe(prediction) if HORWITZ.name in overrides else prediction()) or (None, None)
    check = HORWITZ.with_limits(high=predicted).judge(rsd, own.scope, overrides)
    return HorRat(own.scope, fraction, predicted, rsd, own.rsd_r, check)


def horrat(precision: Assessed[Precision], campaign: Study) -> Assessed[HorRat]:
    """RSD_WR may not exceed the RSD that Horwitz and Thompson predict at the nominal level."""
    return each(HORWITZ, precision, lambda own: horrat_of(own, campaign), required=True)
