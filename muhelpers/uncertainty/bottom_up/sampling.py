"""Random draws of a model's inputs (JCGM 101, 6.4 and annex C)."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.special import ndtr

from muhelpers.inputs.equations.correlations import coefficient, correlated_groups
from muhelpers.stats.significance import solve
from muhelpers.uncertainty.bottom_up.input_estimates import Estimate, System
from muhelpers.uncertainty.bottom_up.tally import Floats

# From a probability to a draw of mean 0 and variance 1 (JCGM 101, 6.4.2, 6.4.5 and 6.4.6).
_BOUNDED: dict[str, Callable[[Any], Any]] = {
    "rectangular": lambda p: math.sqrt(12) * (p - 0.5),
    "triangular": lambda p: math.sqrt(6) * np.copysign(1 - np.sqrt(1 - np.abs(2 * p - 1)), p - 0.5),
    "arcsine": lambda p: math.sqrt(2) * np.sin(np.pi * (p - 0.5)),
}


def is_bounded(estimate: Estimate) -> bool:
    return estimate.form in _BOUNDED or estimate.limits is not None


def student_dof(estimate: Estimate) -> float:
    """Of the t distribution that it is drawn from (JCGM 101, 6.4.9); infinite if it is not."""
    return math.inf if is_bounded(estimate) or not estimate.u else estimate.dof


def _shaped(estimate: Estimate, normal: Floats) -> Any:
    return _BOUNDED[estimate.form](ndtr(normal)) if is_bounded(estimate) else normal


def _normal_correlation(first: Estimate, second: Estimate, r: float) -> float:
    """The correlation of two normal variables that becomes r once they are given these inputs' shapes."""
    if not r or first is second or not (is_bounded(first) or is_bounded(second)):
        return r
    nodes, weights = np.polynomial.hermite_e.hermegauss(48)
    weights = weights / weights.sum()

    def reached(rho: float) -> float:
        partner = rho * nodes[:, None] + math.sqrt(1 - rho**2) * nodes
        return float((weights * _shaped(first, nodes)) @ _shaped(second, partner) @ weights)

    return r if abs(r) == 1 else solve(reached, r, -1.0, 1.0)


class Sampler:
    """Draws every input of a system. Correlated inputs are joined through a multivariate normal distribution."""

    def __init__(self, system: System, seed: int) -> None:
        self._random = np.random.Generator(np.random.SFC64(seed))  # the quickest of numpy's generators
        self._exact = {name: np.float64(each.value) for name, each in system.estimates.items() if not each.u}
        uncertain = sorted(name for name in system.estimates if name not in self._exact)
        groups = ([system.estimates[name] for name in own] for own in correlated_groups(uncertain, system.correlations))
        self._groups = [(group, self._mixing(group, system)) for group in groups]

    @staticmethod
    def _mixing(group: list[Estimate], system: System) -> Floats:
        """A root of the correlation matrix. Unlike Cholesky's, the symmetric one exists for r = ±1 too."""
        wanted = [[(a, b, coefficient(system.correlations, a.name, b.name)) for b in group] for a in group]
        variances, axes = np.linalg.eigh([[_normal_correlation(*entry) for entry in row] for row in wanted])
        root = axes * np.sqrt(variances.clip(0)) @ axes.T
        return np.asarray(root / np.linalg.norm(root, axis=1, keepdims=True))

    def draw(self, size: int) -> dict[str, Any]:
        values: dict[str, Any] = dict(self._exact)
        for group, mixing in self._groups:
            if len(group) == 1:
                values[group[0].name] = self._alone(group[0], size)
                continue
            # Inputs from one set of observations share its scatter, which makes them multivariate t.
            finite = sorted({student_dof(each) for each in group} - {math.inf})
            scatter = {dof: np.sqrt(dof / self._random.chisquare(dof, size)) for dof in finite}
            for each, normal in zip(group, mixing @ self._random.standard_normal((len(group), size)), strict=True):
                values[each.name] = each.value + each.u * _shaped(each, normal) * scatter.get(student_dof(each), 1.0)
        return values

    def _alone(self, estimate: Estimate, size: int) -> Floats:
        if estimate.limits:
            return self._random.uniform(*estimate.limits, size)
        if is_bounded(estimate):
            draws: Floats = _BOUNDED[estimate.form](self._random.random(size))
        elif math.isfinite(estimate.dof):
            draws = self._random.standard_t(estimate.dof, size)
        else:
            draws = self._random.standard_normal(size)
        draws *= estimate.u
        draws += estimate.value
        return draws
