"""The inputs of a model with their standard uncertainties (JCGM 100, 4.2 and 4.3)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from muhelpers.inputs.equations.cases import Case
from muhelpers.inputs.equations.correlations import Correlations
from muhelpers.inputs.equations.keys import Assumed
from muhelpers.inputs.equations.model import needed_for
from muhelpers.inputs.equations.syntax import Node
from muhelpers.records import Check, Criterion, NotAssessed, Overrides, Record, Result, Scope
from muhelpers.sources import JRC
from muhelpers.uncertainty.bottom_up.line import CalibrationLine, Lines
from muhelpers.uncertainty.bottom_up.measurement_model import Model
from muhelpers.uncertainty.standard_uncertainty import Form, StandardUncertainty, standard_uncertainty

OBSERVATIONS = Criterion("gum.observations", "Observations of an input", JRC("5.2.8.2"), low=6, severity="warning")


@dataclass(frozen=True)
class Estimate:
    """One primary input. `stated` is how the campaign gave it; `limits` are those of an assumed quantity."""

    name: str
    value: float
    u: float
    unit: str
    form: Form | Literal["exact", "fitted", "assumed"]
    dof: float = math.inf
    stated: StandardUncertainty | None = None
    limits: tuple[float, float] | None = None


@dataclass(frozen=True)
class System:
    """All that a propagation needs: equations in working order, their inputs, and the inputs' correlations."""

    measurand: str
    equations: Mapping[str, Node]
    estimates: Mapping[str, Estimate]
    correlations: Correlations

    def reduced_to(self, quantity: str, replaced: Iterable[Estimate] = ()) -> System:
        """What `quantity` depends on, once the `replaced` quantities are inputs."""
        estimates = {**self.estimates, **{estimate.name: estimate for estimate in replaced}}
        equations = {name: tree for name, tree in self.equations.items() if name not in estimates}
        needed = needed_for(quantity, equations)
        uncertain = {name for name, estimate in estimates.items() if estimate.u and name in needed}
        return System(
            quantity,
            {name: tree for name, tree in equations.items() if name in needed},
            {name: estimate for name, estimate in estimates.items() if name in needed},
            {pair: r for pair, r in self.correlations.items() if r and uncertain.issuperset(pair)},
        )


def assumed_estimate(name: str, assumed: Assumed) -> Estimate:
    """The quantity may lie anywhere in its range: u is its root mean square distance from the value taken.

    That is the variance of a rectangle (JCGM 100, 4.3.7) plus the square of the offset, which is not corrected.
    """
    offset = (assumed.low + assumed.high) / 2 - assumed.value
    u = math.hypot((assumed.high - assumed.low) / math.sqrt(12), offset)
    return Estimate(name, assumed.value, u, "", "assumed", limits=(assumed.low, assumed.high))


@dataclass(frozen=True)
class Inputs:
    """`calculated` is the model as written; in `system` each assumed quantity has become an input."""

    case: Case
    calculated: System
    system: System
    checks: tuple[Check, ...]

    @property
    def scope(self) -> Scope:
        return self.case.scope

    def records(self) -> Iterable[Record]:
        for name, estimate in self.system.estimates.items():
            scope = replace(self.scope, component=name)
            yield Result("gum.input", estimate.value, estimate.unit, scope)
            yield Result("gum.input_u", estimate.u, estimate.unit, scope)
        yield from self.checks


def estimates(models: Sequence[Model], lines: Lines, overrides: Overrides | None = None) -> list[Inputs | NotAssessed]:
    """The inputs of each model."""
    found: list[Inputs | NotAssessed] = []
    for model in models:
        line = lines.get(model.scope)
        if isinstance(line, CalibrationLine) or not model.case.fitted:
            found.append(_inputs(model.case, line if isinstance(line, CalibrationLine) else None, overrides))
        else:
            found.append(NotAssessed("gum.input", "Inputs", "the model needs the calibration line", model.scope))
    return found


def _given(case: Case, line: CalibrationLine | None) -> Iterator[Estimate]:
    for name, stated in case.inputs.items():
        own = standard_uncertainty(name, stated)
        yield Estimate(name, own.value or 0.0, own.u, own.unit, own.form, own.dof, own)
    if line:
        fitted = {"intercept": (line.fit.intercept, line.fit.u_intercept), "slope": (line.fit.slope, line.fit.u_slope)}
        yield from (Estimate(name, *fitted[name], case.units[name], "fitted") for name in case.fitted)


def _inputs(case: Case, line: CalibrationLine | None, overrides: Overrides | None) -> Inputs:
    given = {
        each.name: Estimate(each.name, each.value, 0.0, each.unit, "exact")
        if each.name in case.exact or not (each.u or each.form == "observations")
        else each
        for each in _given(case, line)
    }
    correlations = dict(case.correlations)
    if line and len(case.fitted) == 2:
        correlations["intercept", "slope"] = line.fit.correlation
    calculated = System(case.measurand, case.equations, given, correlations).reduced_to(case.measurand)
    system = calculated.reduced_to(case.measurand, (assumed_estimate(*each) for each in case.assumed.items()))
    checks = tuple(
        OBSERVATIONS.judge(len(case.inputs[name].observations or ()), replace(case.scope, component=name), overrides)
        for name, each in system.estimates.items()
        if each.form == "observations"
    )
    return Inputs(case, calculated, system, checks)
