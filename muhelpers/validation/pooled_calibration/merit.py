"""The model of the standard deviation, and the figures of merit of each analyte (Andersen, eq. 3 to 7)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from muhelpers.records import Check, Criterion, NotAssessed, Note, Record, Result, Scope
from muhelpers.sources import ANDERSEN
from muhelpers.stats.spread import Replicates
from muhelpers.uncertainty.coverage import thin_data_notes
from muhelpers.validation.pooled_calibration.linear_range import StraightRange
from muhelpers.validation.pooled_calibration.relative_uncertainty import (
    RelativeUncertainty,
    by_level,
    relative_uncertainty,
    scatter,
)
from muhelpers.validation.pooled_calibration.steps import for_each

GUM_AVERAGING = 1
WORKING_RANGE = Criterion("pooled.working_range", "Lower limit below the upper limit", ANDERSEN("eq. 4"), strict=True)
_HALVED = (
    "The authors halve the variance under the root of eq. 4, and the GUM does not. Their REU is therefore no 95 % "
    "interval: it covers about 84 %. The GUM's figure, √2 times as large, is the one to state with a result. Even "
    "that leaves out the error of a single day's line, and covers about 90 % where the days hardly differ: if a "
    "sample's REU(rep) is larger, state that."
)
_WITHOUT_B = "Eq. 6 leaves out b. Beside its SBR stands the concentration at which eq. 4 really falls to √2 · BRSD."


@dataclass(frozen=True)
class SdModel:
    straight: StraightRange
    levels: Mapping[float, Replicates]
    uncertainty: RelativeUncertainty

    @property
    def scope(self) -> Scope:
        return self.straight.scope

    def records(self) -> Iterable[Record]:
        yield Result("pooled.sd_slope", self.uncertainty.a, "", self.scope)
        yield Result("pooled.sd_intercept", self.uncertainty.b, "", self.scope)
        yield from (Note("warning", text, self.scope, ANDERSEN("eq. 3")) for text in self._warnings())
        # The levels of a series share its drift, so they add no degrees of freedom to the worst case.
        if (series := len(self.straight.pool.series)) > 1:
            yield from thin_data_notes([(1.0, series - 1)], self.scope)

    def _warnings(self) -> Iterator[str]:
        if not self.uncertainty.levels_off:
            yield "The standard deviation falls with the concentration, where the method expects it to rise."
        if self.uncertainty.b < 0:
            yield "The fitted standard deviation is negative near zero, so the LLA and the REU there are unreliable."
        if single := len(set(self.straight.line.x.tolist())) - len(self.levels):
            yield f"Concentrations with a single response give no standard deviation; there are {single} of them."


def sd_models(ranges: Sequence[StraightRange | NotAssessed]) -> list[SdModel | NotAssessed]:
    """Eq. 3 over each straight range."""

    def compute(straight: StraightRange) -> SdModel:
        return SdModel(straight, scatter(by_level(straight.line)), relative_uncertainty(straight.line))

    return for_each(ranges, compute, "pooled.sd_slope", "Model of the standard deviation", "eq. 3", required=True)


@dataclass(frozen=True)
class Merit:
    straight: StraightRange
    uncertainty: RelativeUncertainty

    @property
    def scope(self) -> Scope:
        return self.straight.scope

    @property
    def check(self) -> Check:
        criterion = WORKING_RANGE.with_limits(high=self.straight.ula, unit=self.straight.pool.unit)
        if (lla := self.uncertainty.lla()) is None:
            return criterion.decide(False, self.scope, reason="the REU is above 100 % at every concentration")
        return criterion.judge(lla, self.scope)

    def records(self) -> Iterable[Record]:
        model, scope, unit = self.uncertainty, self.scope, self.straight.pool.unit
        figures = {
            "lla": (model.lla(), unit),
            "lla_gum": (model.lla(GUM_AVERAGING), unit),
            "sbr": (model.sbr, unit),
            "sbr_exact": (model.sbr_exact, unit),
            "brsd": (model.brsd(), "%"),
            "brsd_gum": (model.brsd(GUM_AVERAGING), "%"),
            "breu": (model.breu(), "%"),
            "breu_gum": (model.breu(GUM_AVERAGING), "%"),
        }
        yield from (
            Result(f"pooled.{n}", value, own, scope) for n, (value, own) in figures.items() if value is not None
        )
        if model.lla() is None:
            reason = "the REU does not fall to 100 %"
            yield from NotAssessed("pooled.lla", "Lower limit of analysis", reason, scope).records()
        if model.sbr_exact is None:
            reason = "a standard deviation that falls with the concentration gives no best range"
            yield from NotAssessed("pooled.brsd", "SBR, BRSD and BREU", reason, scope).records()
        elif model.sbr_exact > self.straight.ula:
            yield Note("warning", "The REU is still well above the BREU at the upper limit of analysis.", scope)
        yield self.check
        yield Note("warning", _HALVED, source=ANDERSEN("eq. 4"))
        yield Note("departure", _WITHOUT_B, source=ANDERSEN("eq. 6 and 7"))


def figures_of_merit(models: Sequence[SdModel | NotAssessed]) -> list[Merit]:
    """LLA, SBR, BRSD and BREU."""
    return [Merit(model.straight, model.uncertainty) for model in models if isinstance(model, SdModel)]
