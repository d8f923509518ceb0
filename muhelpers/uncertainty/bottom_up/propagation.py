"""The law of propagation of uncertainty (JCGM 100, 5.1 and 5.2), with derivatives from `uncertainties`."""

from __future__ import annotations

import math
import operator
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from uncertainties import nominal_value, umath
from uncertainties.core import Variable

from muhelpers.errors import CannotAssess
from muhelpers.inputs.equations.arithmetic import evaluate
from muhelpers.inputs.equations.correlations import Correlations, correlated_groups
from muhelpers.inputs.equations.syntax import FUNCTIONS, Node
from muhelpers.stats.spread import effective_dof
from muhelpers.uncertainty.bottom_up.input_estimates import System

_OWN_FUNCTIONS = {
    "abs": lambda x: x if nominal_value(x) >= 0 else -x,
    "divide": operator.truediv,
    "ln": umath.log,
    "log2": lambda x: umath.log(x) / math.log(2),
    "pow": umath.pow,
}
_FUNCTIONS = {name: getattr(umath, name) for name in FUNCTIONS if name not in _OWN_FUNCTIONS} | _OWN_FUNCTIONS
# What is left of an input that cancels.
_ROUNDING = 8 * sys.float_info.epsilon
_LARGEST = 1e100


@dataclass(frozen=True)
class Propagated:
    """A quantity with its sensitivity to each primary input. That to an exact input may not exist, and is None."""

    value: float
    u: float
    sensitivities: Mapping[str, float | None]


def combined(contributions: Mapping[str, float], correlations: Correlations) -> float:
    """u_c from the signed contributions c·u (JCGM 100, 5.2)."""
    terms = [each**2 for each in contributions.values()]
    pairs = ((contributions.get(a, 0.0), contributions.get(b, 0.0), r) for (a, b), r in correlations.items())
    variance = math.fsum([*terms, *(2 * first * second * r for first, second, r in pairs)])
    return math.sqrt(variance) if variance > _ROUNDING * math.fsum(terms) else 0.0


def _evaluated(name: str, tree: Node, values: Mapping[str, Any]) -> Any:
    try:
        result = evaluate(tree, values, _FUNCTIONS)
    except ZeroDivisionError:
        raise CannotAssess(f"the equation of {name} divides by zero at the inputs' values") from None
    except ValueError:
        what = "a root, power, logarithm or inverse angle is taken outside its domain"
        raise CannotAssess(f"the equation of {name} is not defined at the inputs' values: {what}") from None
    except OverflowError:
        result = math.inf
    if not abs(nominal_value(result)) < _LARGEST:
        raise CannotAssess(f"the equation of {name} gives a number too large to work with")
    return result


def _sensitivities(name: str, result: Any, variables: Mapping[str, Any]) -> dict[str, float | None]:
    derivatives = getattr(result, "derivatives", {})
    found = {own: float(derivatives[variable]) for own, variable in variables.items() if variable in derivatives}
    sizes = {own: abs(c * variables[own].std_dev) for own, c in found.items() if variables[own].std_dev}
    if wild := next((own for own, size in sizes.items() if not size < _LARGEST), None):
        raise CannotAssess(f"{name} has no finite derivative with respect to {wild} at the inputs' values")
    noise = _ROUNDING * max([abs(nominal_value(result)), *sizes.values()])
    return {
        own: None if not math.isfinite(c) else 0.0 if sizes.get(own, math.inf) <= noise else c
        for own, c in found.items()
    }


def contributions(system: System, sensitivities: Mapping[str, float | None]) -> dict[str, float]:
    """c·u, with its sign."""
    return {name: (c or 0.0) * system.estimates[name].u for name, c in sensitivities.items()}


def correlation(system: System, first: Propagated, second: Propagated) -> float:
    """Of two quantities with an uncertainty, through the inputs that they share and those that are correlated."""
    a, b = (contributions(system, each.sensitivities) for each in (first, second))
    stated = system.correlations
    terms = (a[i] * b[j] * (i == j or stated.get((i, j)) or stated.get((j, i), 0.0)) for i in a for j in b)
    return math.fsum(terms) / first.u / second.u


def propagate(system: System) -> dict[str, Propagated]:
    """Every quantity, always from the primary inputs, so that an input shared by two equations counts once."""
    variables = {name: Variable(each.value, each.u) for name, each in system.estimates.items()}
    values: dict[str, Any] = dict(variables)
    found = {name: Propagated(each.value, each.u, {name: 1.0}) for name, each in system.estimates.items()}
    for name, tree in system.equations.items():
        values[name] = _evaluated(name, tree, values)
        sensitivities = _sensitivities(name, values[name], variables)
        u = combined(contributions(system, sensitivities), system.correlations)
        found[name] = Propagated(float(nominal_value(values[name])), u, sensitivities)
    return found


def direct_sensitivities(name: str, tree: Node, operands: Mapping[str, Propagated]) -> dict[str, float | None]:
    """The partial derivatives of one equation with respect to the quantities written in it."""
    variables = {own: Variable(each.value, each.u) for own, each in operands.items()}
    return _sensitivities(name, _evaluated(name, tree, variables), variables)


def independent_terms(system: System, signed: Mapping[str, float]) -> Iterable[tuple[float, float]]:
    """(contribution, degrees of freedom). Correlated inputs form one term, with the fewest degrees among them."""
    for group in correlated_groups((name for name, each in signed.items() if each), system.correlations):
        u = combined({name: signed[name] for name in group}, system.correlations)
        yield u, min(system.estimates[name].dof for name in group)


def degrees_of_freedom(terms: Iterable[tuple[float, float]]) -> float:
    """JCGM 100, eq. G.2b."""
    uncertain = [term for term in terms if term[0]]
    return effective_dof(*zip(*uncertain, strict=True)) if uncertain else math.inf
