"""The uncertainty component by component (EUR 24105, 5.2.8.2)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from muhelpers.inputs.campaigns.full import Full
from muhelpers.inputs.validation.sections import Components
from muhelpers.records import Criterion, Note, Record, Result, Scope
from muhelpers.sources import JRC
from muhelpers.stats.distributions import t_quantile
from muhelpers.stats.spread import effective_dof, rms, root_sum_of_squares
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR
from muhelpers.uncertainty.standard_uncertainty import StandardUncertainty, standard_uncertainties
from muhelpers.validation.accuracy.scatter import Deviation, Precision
from muhelpers.validation.accuracy.spiking import Recovery
from muhelpers.validation.calibration.in_use import Curves
from muhelpers.validation.steps import Assessed, each, found, results

COMPONENTS = Criterion("uncertainty.U_components", "Uncertainty component by component", JRC("5.2.8.2"))
_DEPARTURE = (
    "The budget is that of one routine result, so repeatability is not divided by √n. The calibration term leaves out "
    "the scatter of the sample's own response, which repeatability holds. The temperature term is divided by √3."
)


@dataclass(frozen=True)
class TypeB:
    """The sources that certificates give. `terms` are as stated, and `groups` their sums in percent."""

    stated: Components
    terms: tuple[StandardUncertainty, ...]
    groups: Mapping[str, Deviation]

    def records(self) -> Iterable[Record]:
        for name, group in self.groups.items():
            yield Result("uncertainty.type_b", group.sd, "%", Scope(component=name))


def _summed(terms: Iterable[StandardUncertainty], times: int = 1) -> Deviation:
    sizes, dofs = zip(*((term.u_rel * math.sqrt(times), term.dof) for term in terms), strict=True)
    return Deviation(root_sum_of_squares(sizes), effective_dof(sizes, dofs))


def type_b(campaign: Full) -> TypeB:
    """Volumes, their temperature, weighings (tare and gross), purity, and any others."""
    stated = campaign.components
    terms = {name: standard_uncertainties(getattr(stated, name)) for name in ("volumes", "weighings", "others")}
    groups = {name: _summed(own, 2 if name == "weighings" else 1) for name, own in terms.items() if own}
    if stated.temperature_range:
        groups["temperature"] = Deviation(100 * stated.expansion * stated.temperature_range / math.sqrt(3), math.inf)
    if stated.purity is not None:
        groups["purity"] = Deviation((100 - stated.purity) / math.sqrt(3), math.inf)
    return TypeB(stated, tuple(term for own in terms.values() for term in own), groups)


@dataclass(frozen=True)
class ComponentBudget:
    """Relative standard uncertainties in percent, each with its degrees of freedom."""

    scope: Scope
    components: Mapping[str, Deviation]

    @property
    def u_c(self) -> float:
        return root_sum_of_squares(own.sd for own in self.components.values())

    @property
    def dof(self) -> float:
        parts = self.components.values()
        return effective_dof((own.sd for own in parts), (own.dof for own in parts))

    @property
    def k(self) -> float:
        return t_quantile(0.975, self.dof)

    @property
    def expanded(self) -> float:
        return COVERAGE_FACTOR * self.u_c

    def records(self) -> Iterable[Record]:
        for name, own in self.components.items():
            yield Result("uncertainty.component", own.sd, "%", replace(self.scope, component=name))
        yield from results("uncertainty", self.scope, dof_components=self.dof, k_components=self.k)
        yield from results("uncertainty", self.scope, "%", U_components=self.expanded, U_components_t=self.k * self.u_c)
        yield Note("departure", _DEPARTURE, source=COMPONENTS.source)


def _calibration(curves: Curves, x: float) -> Deviation:
    """The standard error of the curve at x as a content, in percent; the root mean square over the series."""
    fits = curves.fits.values()
    errors = (float(fit.prediction_se(x) / fit.gradient(x)) for fit in fits)
    return Deviation(100 * rms(errors) / x, sum(fit.dof for fit in fits))


def component_uncertainty(
    precision: Assessed[Precision],
    recovery: Assessed[Recovery],
    curves: Assessed[Curves],
    type_b: TypeB,
    campaign: Full,
) -> Assessed[ComponentBudget]:
    """Repeatability, calibration, recovery and type B, with Welch-Satterthwaite's degrees of freedom."""
    dilutions = {
        Scope(row.analyte, row.level): row.dilution
        for row in sorted(campaign.table("samples"), key=lambda row: row.dilution)
    }

    def budget(own: Precision) -> ComponentBudget:
        recoveries = found(recovery, own.scope).recoveries
        parts = {"repeatability": replace(own.repeatability, sd=own.relative(own.repeatability))}
        if campaign.technique != "gravimetric":
            parts["calibration"] = _calibration(found(curves, own.scope), own.level.added / dilutions[own.scope])
        parts["recovery"] = Deviation(recoveries.rsd / math.sqrt(recoveries.n), recoveries.n - 1)
        return ComponentBudget(own.scope, parts | dict(type_b.groups))

    return each(COMPONENTS, precision, budget)
