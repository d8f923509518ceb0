"""The uncertainty from validation data (EUR 24105, 5.2.8.3 and 7.9), and Horwitz's prediction of it (5.2.8.1)."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

from muhelpers.inputs.mass_fraction import mass_fraction
from muhelpers.inputs.validation.study import Study
from muhelpers.records import Criterion, NotAssessed, Note, Record, Scope
from muhelpers.sources import GUM, JRC
from muhelpers.stats.distributions import t_quantile
from muhelpers.stats.spread import effective_dof, root_sum_of_squares
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR, thin_data_notes
from muhelpers.uncertainty.fortification import Fortification
from muhelpers.validation.accuracy.reference_values import MaterialBias
from muhelpers.validation.accuracy.scatter import Precision
from muhelpers.validation.accuracy.spiking import Recovery
from muhelpers.validation.fortified import Level, Samples
from muhelpers.validation.horwitz import horwitz_rsd
from muhelpers.validation.steps import Assessed, by_analyte, each, found, nearest, results

UNCERTAINTY = Criterion("uncertainty.U", "Expanded uncertainty", JRC("5.2.8.3"))
PREDICTED = Criterion("uncertainty.U_horwitz", "Uncertainty predicted by Horwitz", JRC("5.2.8.1"))
_THIN = (
    "U rests on few series, so k = 2 may cover well under 95 % of results. The table gives the k that the degrees of "
    "freedom call for; more series would settle it."
)
_BIAS_LEFT_OUT = "The recovery shows a bias that U does not hold, so x ± U may cover well under 95 % of results."


@dataclass(frozen=True)
class BiasTerm:
    """In percent: the `bias`, the standard error of its `n` results, and the uncertainty of the `reference`."""

    material: str | None
    bias: float
    sd: float
    n: int
    reference: float

    @property
    def standard_error(self) -> float:
        return self.sd / math.sqrt(self.n)

    @property
    def u(self) -> float:
        return root_sum_of_squares([self.bias, self.standard_error, self.reference])


@dataclass(frozen=True)
class Uncertainty:
    """Relative to the result, in percent. The basic level has no `bias` term.

    It `ignores_bias` if the recovery is off by more than the budget allows for.
    """

    scope: Scope
    u_rw: float
    dof_rw: float
    series: int
    bias: BiasTerm | None
    ignores_bias: bool = False

    @property
    def _terms(self) -> list[tuple[float, float]]:
        terms = [(self.u_rw, self.dof_rw)]
        if bias := self.bias:
            terms += [(bias.standard_error, bias.n - 1), (math.hypot(bias.bias, bias.reference), math.inf)]
        return terms

    @property
    def u_c(self) -> float:
        return math.hypot(self.u_rw, self.bias.u if self.bias else 0)

    @property
    def expanded(self) -> float:
        return COVERAGE_FACTOR * self.u_c

    @property
    def dof(self) -> float:
        return effective_dof(*zip(*self._terms, strict=True))

    @property
    def k_for_95(self) -> float:
        return t_quantile(0.975, self.dof)

    def records(self) -> Iterable[Record]:
        u_bias = self.bias.u if self.bias else None
        yield from results("uncertainty", self.scope, "%", u_rw=self.u_rw, u_bias=u_bias, u_c=self.u_c, U=self.expanded)
        yield from results("uncertainty", self.scope, dof=self.dof)
        # Two series that happen to agree claim many degrees of freedom, and know almost nothing of the next day.
        if self.series < 3 or any(thin_data_notes(self._terms, self.scope)):
            yield Note("warning", _THIN, self.scope, GUM("G.4"))
        if self.ignores_bias:
            yield Note("warning", _BIAS_LEFT_OUT, self.scope, JRC("5.2.8.3" if self.bias else "7.9"))


def _of_material(material: MaterialBias) -> BiasTerm:
    own, reference = material.results.summary, material.reference
    return BiasTerm(material.scope.material, material.bias, own.rsd, own.n, 100 * reference.u / reference.value)


def _of_recovery(recovery: Recovery, fortification: Fortification) -> BiasTerm:
    own = recovery.recoveries
    if recovery.corrected:
        # The correction takes the bias away, and leaves the uncertainty of the recovery that is divided by.
        return BiasTerm(None, 0.0, own.rsd, own.n, fortification.u_rel)
    return BiasTerm(None, own.mean - 100, own.sd, own.n, fortification.u_rel)


def _uncertainty(own: Precision, bias: BiasTerm | None, recovery: Recovery | NotAssessed | None) -> Uncertainty:
    u_rw = own.relative(own.reproducibility)
    off = abs(recovery.test.difference) if isinstance(recovery, Recovery) and not recovery.corrected else 0.0
    # A bias of half a standard deviation lowers the coverage of k = 2 to 93 %.
    ignored = off > (bias.u if bias else 0) + u_rw / 2
    return Uncertainty(own.scope, u_rw, own.reproducibility.dof, len(own.level.batches), bias, ignored)


def uncertainty(
    precision: Assessed[Precision],
    recovery: Assessed[Recovery],
    fortification: Fortification,
    materials: Assessed[MaterialBias] | None = None,
) -> Assessed[Uncertainty]:
    """u_c² = RSD_WR² + u_bias² at each level. The nearest CRM gives the bias, unless results are corrected."""
    references = by_analyte(materials or {})

    def combined(own: Precision) -> Uncertainty:
        recovered = found(recovery, own.scope)
        certified = [material for material in references.get(own.scope.analyte, []) if material.kind == "CRM"]
        if certified and not recovered.corrected:
            certified.sort(key=lambda material: material.scope.material or "")
            bias = _of_material(nearest(certified, own.level.added, lambda material: material.reference.value))
        else:
            bias = _of_recovery(recovered, fortification)
        return _uncertainty(own, bias, recovered)

    return each(UNCERTAINTY, precision, combined, required=True)


def uncertainty_from_precision(precision: Assessed[Precision], recovery: Assessed[Recovery]) -> Assessed[Uncertainty]:
    """u_c = RSD_WR (7.9). The recovery only decides whether the report warns of the bias that this leaves out."""
    return each(UNCERTAINTY, precision, lambda own: _uncertainty(own, None, recovery.get(own.scope)), required=True)


@dataclass(frozen=True)
class PredictedUncertainty:
    scope: Scope
    rsd: float

    @property
    def expanded(self) -> float:
        return COVERAGE_FACTOR * self.rsd

    def records(self) -> Iterable[Record]:
        yield from results("uncertainty", self.scope, "%", U_horwitz=self.expanded)
        text = "The guideline calls the Horwitz figure U. It is a standard deviation, so U is twice it."
        yield Note("departure", text, source=PREDICTED.source)


def horwitz_uncertainty(samples: Samples, campaign: Study) -> Assessed[PredictedUncertainty]:
    """What to expect before there are data; it is no substitute for them."""

    def predicted(level: Level) -> PredictedUncertainty:
        return PredictedUncertainty(
            level.scope, horwitz_rsd(mass_fraction(level.added, campaign.unit, campaign.density))
        )

    return each(PREDICTED, samples.levels, predicted)
