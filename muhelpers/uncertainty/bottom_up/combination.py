"""The budget of each equation, and of the result from its primary inputs (JCGM 100, 5 and 6; PCB-air, table 3)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations
from typing import Literal

from muhelpers.inputs.equations.syntax import names
from muhelpers.records import Check, Criterion, NotAssessed, Note, Record, Result, Scope, attempt
from muhelpers.sources import GUM, PCB_AIR
from muhelpers.stats.distributions import t_quantile
from muhelpers.uncertainty.bottom_up import propagation
from muhelpers.uncertainty.bottom_up.input_estimates import Estimate, Inputs
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR, thin_data_notes

_CANCELLING = (
    "Where a quantity enters twice and cancels, the paper sets its uncertainty to zero by hand. Here it keeps its "
    "uncertainty, and the row for the correlation takes it out again."
)
_FEW_DOF = 4
_OPTIMISTIC = (
    "An input has fewer than four degrees of freedom. Beside other terms, a scatter that is small by chance gives too "
    "many effective ones. In place of 95 %, U covers as little as 87 % with two readings, 92 % with three and 94 % "
    "with four. Take more readings."
)
_CORRELATED = (
    "Correlated inputs have finite degrees of freedom, which the Welch-Satterthwaite formula does not allow for. "
    "They are taken as one term with the fewest degrees of freedom among them."
)


@dataclass(frozen=True)
class Term:
    """A row of a budget. An intermediate quantity has no `estimate`."""

    name: str
    value: float
    u: float
    unit: str
    sensitivity: float | None
    estimate: Estimate | None

    @property
    def contribution(self) -> float:
        """c·u, with its sign (JCGM 100, 5.1)."""
        return (self.sensitivity or 0.0) * self.u


@dataclass(frozen=True)
class Combination:
    """One quantity from its terms. `correlated` are the pairs of them that have a correlation, with its coefficient."""

    name: str
    value: float
    u_c: float
    unit: str
    terms: tuple[Term, ...]
    correlated: tuple[tuple[Term, Term, float], ...] = ()

    @property
    def covariance(self) -> float:
        """What the correlations between the terms add to the variance: the double sum of JCGM 100, 5.2."""
        squares = math.fsum(term.contribution**2 for term in self.terms)
        return 0.0 if math.isclose(self.u_c**2, squares) else self.u_c**2 - squares

    def share(self, variance: float) -> float | None:
        """Of the combined variance, in percent."""
        return 100 * variance / self.u_c**2 if self.u_c**2 else None

    def relative(self, uncertainty: float) -> float | None:
        return 100 * uncertainty / abs(self.value) if self.value else None


@dataclass(frozen=True)
class EquationBudgets:
    """A budget for each equation, in working order, over the quantities written in it."""

    inputs: Inputs
    steps: tuple[Combination, ...]

    @property
    def scope(self) -> Scope:
        return self.inputs.scope

    def records(self) -> Iterable[Record]:
        for step in self.steps[:-1]:
            scope = replace(self.scope, component=step.name)
            yield Result("gum.intermediate", step.value, step.unit, scope)
            yield Result("gum.intermediate_u", step.u_c, step.unit, scope)
        if not self.inputs.system.correlations and any(step.covariance for step in self.steps):
            yield Note("departure", _CANCELLING, source=PCB_AIR("table 3"))


@dataclass(frozen=True)
class Budget:
    """The result over its primary inputs. `independent` are the terms of the Welch-Satterthwaite formula."""

    inputs: Inputs
    result: Combination
    independent: tuple[tuple[float, float], ...]
    dof: float
    k: float
    student: bool
    findings: tuple[Check | Note, ...] = ()

    @property
    def scope(self) -> Scope:
        return self.inputs.scope

    @property
    def expanded(self) -> float:
        """JCGM 100, 6.2."""
        return self.k * self.result.u_c

    def records(self) -> Iterable[Record]:
        result, scope = self.result, self.scope
        yield Result("gum.value", result.value, result.unit, scope)
        yield Result("gum.u_c", result.u_c, result.unit, scope)
        yield Result("gum.dof", self.dof if math.isfinite(self.dof) else "infinite", "", scope)
        yield Result("gum.k", self.k, "", scope)
        yield Result("gum.U", self.expanded, result.unit, scope)
        if (relative := result.relative(self.expanded)) is not None:
            yield Result("gum.U_rel", relative, "%", scope)
        for term in result.terms:
            own = replace(scope, component=term.name)
            yield Result("gum.contribution", abs(term.contribution), result.unit, own)
            if term.sensitivity is not None:
                yield Result("gum.sensitivity", term.sensitivity, "", own)
            if (share := result.share(term.contribution**2)) is not None:
                yield Result("gum.share", share, "%", own)
        yield from self.findings


def _combination(
    inputs: Inputs, name: str, found: Mapping[str, propagation.Propagated], sensitivities: Mapping[str, float | None]
) -> Combination:
    units, estimates = inputs.case.units, inputs.system.estimates
    terms = (
        Term(own, found[own].value, found[own].u, units[own], c, estimates.get(own)) for own, c in sensitivities.items()
    )
    whole = Combination(name, found[name].value, found[name].u, units[name], tuple(terms))
    pairs = combinations((term for term in whole.terms if term.contribution), 2) if whole.covariance else ()
    coefficients = ((a, b, propagation.correlation(inputs.system, found[a.name], found[b.name])) for a, b in pairs)
    return replace(whole, correlated=tuple(pair for pair in coefficients if pair[2]))


def _steps(inputs: Inputs) -> EquationBudgets:
    found = propagation.propagate(inputs.system)
    steps = []
    for name, tree in inputs.system.equations.items():
        sensitivities = propagation.direct_sensitivities(name, tree, {own: found[own] for own in names(tree)})
        steps.append(_combination(inputs, name, found, sensitivities))
    return EquationBudgets(inputs, tuple(steps))


def equation_budgets(inputs: Sequence[Inputs | NotAssessed]) -> list[EquationBudgets | NotAssessed]:
    """Each equation of each model, with a budget of its own."""
    return [
        attempt(partial(_steps, each), "gum.intermediate", "Budgets of the equations", each.scope, GUM("5.1"))
        for each in inputs
        if isinstance(each, Inputs)
    ]


def budgets(
    inputs: Sequence[Inputs | NotAssessed],
    coverage_factor: float | Literal["student"] = COVERAGE_FACTOR,
    target: float | None = None,
) -> list[Budget | NotAssessed]:
    """The result of each model. `target` is the largest relative expanded uncertainty accepted, in percent."""
    name, title, clause = "gum.U", "Expanded uncertainty", GUM("6.2")
    return [
        attempt(partial(_budget, each, coverage_factor, target), name, title, each.scope, clause, required=True)
        if isinstance(each, Inputs)
        else NotAssessed(name, title, each.reason, each.scope, clause, required=True)
        for each in inputs
    ]


def _budget(inputs: Inputs, coverage_factor: float | Literal["student"], target: float | None) -> Budget:
    system = inputs.system
    found = propagation.propagate(system)
    result = _combination(inputs, system.measurand, found, found[system.measurand].sensitivities)
    independent = tuple(propagation.independent_terms(system, {t.name: t.contribution for t in result.terms}))
    dof = propagation.degrees_of_freedom(independent)
    k = t_quantile(0.975, dof) if coverage_factor == "student" else float(coverage_factor)
    budget = Budget(inputs, result, independent, dof, k, coverage_factor == "student")
    return replace(budget, findings=tuple(_findings(budget, target)))


def _findings(budget: Budget, target: float | None) -> Iterator[Check | Note]:
    scope, system = budget.scope, budget.inputs.system
    if target is not None:
        title, severity = "Relative expanded uncertainty", budget.inputs.case.severity
        criterion = Criterion("gum.target", title, PCB_AIR("3.1"), high=target, unit="%", severity=severity)
        if (relative := budget.result.relative(budget.expanded)) is None:
            yield criterion.unassessed("a result of zero has no relative uncertainty", scope, required=True)
        else:
            yield criterion.judge(relative, scope)
    if not budget.result.u_c:
        yield Note("warning", "To first order the result has no uncertainty: every contribution vanishes.", scope)
    elif budget.k == COVERAGE_FACTOR:
        yield from thin_data_notes(budget.independent, scope)
    elif budget.student:
        degrees = [dof for u, dof in budget.independent if u]
        if len(degrees) > 1 and min(degrees) < _FEW_DOF:
            yield Note("warning", _OPTIMISTIC, scope, GUM("G.4.1"))
    if any(math.isfinite(system.estimates[name].dof) for pair in system.correlations for name in pair):
        yield Note("departure", _CORRELATED, scope, GUM("G.4.1"))
