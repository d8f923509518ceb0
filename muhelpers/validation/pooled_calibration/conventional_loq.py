"""The lower limit of analysis against the limit of quantification that a single series suggests (Andersen, table 3)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import median
from typing import Literal

from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.pooled_calibration import PooledCalibration
from muhelpers.records import NotAssessed, Record, Result, Scope
from muhelpers.stats.spread import pooled_rsd, replicates
from muhelpers.validation.pooled_calibration.merit import Merit
from muhelpers.validation.pooled_calibration.steps import for_each

LOQ_FACTOR = 10


@dataclass(frozen=True)
class LoqComparison:
    """An LOQ that is not stated is 10 `sd` / `slope`."""

    scope: Scope
    unit: str
    lla: float
    loq: float
    basis: Literal["stated", "consecutive blanks", "single calibrations"]
    sd: float | None = None
    slope: float | None = None

    @property
    def ratio(self) -> float:
        return self.lla / self.loq

    def records(self) -> Iterable[Record]:
        yield Result("pooled.loq", self.loq, self.unit, self.scope)
        yield Result("pooled.lla_over_loq", self.ratio, "", self.scope)


def against_loq(merits: Sequence[Merit], campaign: PooledCalibration) -> list[LoqComparison | NotAssessed]:
    """The LOQ is the campaign's; or from blanks repeated within a series; or else from the single calibrations."""

    def compute(merit: Merit) -> LoqComparison:
        if (lla := merit.uncertainty.lla()) is None:
            raise CannotAssess("there is no lower limit of analysis")
        if stated := campaign.loq.get(merit.scope.analyte or ""):
            return LoqComparison(merit.scope, campaign.unit, lla, stated.to(campaign.unit), "stated")
        basis: Literal["consecutive blanks", "single calibrations"]
        if repeated := [replicates(own) for own in merit.straight.pool.blanks if len(own) > 1]:
            basis, sd = "consecutive blanks", pooled_rsd((own.sd for own in repeated), (own.n for own in repeated))
        else:
            errors = [line.standard_errors[0] for line in merit.straight.single_lines.values() if line.dof]
            basis, sd = "single calibrations", median(errors or [0.0])
        if not sd:
            raise CannotAssess(f"the {basis} show no scatter to estimate an LOQ from; give it under loq")
        slope = merit.uncertainty.slope
        return LoqComparison(merit.scope, campaign.unit, lla, LOQ_FACTOR * sd / slope, basis, sd, slope)

    return for_each(merits, compute, "pooled.loq", "LLA against the LOQ", "table 3")
