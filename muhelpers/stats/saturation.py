"""The response of a detector that saturates, y = A (1 − exp[B (x − x₀)]), by least squares (Andersen, eq. 1)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from muhelpers.errors import CannotAssess
from muhelpers.stats.distributions import f_tail
from muhelpers.stats.regression import Array, fit_line
from muhelpers.stats.significance import solve

_FEWEST_LEVELS = 4
_STEPS = 120


@dataclass(frozen=True)
class Saturation:
    """`maximum` is A and `rate` is B, which is negative. `line_ss` is what a straight line leaves unexplained."""

    maximum: float
    rate: float
    x0: float
    residual_ss: float
    line_ss: float
    dof: int

    def predict(self, x: ArrayLike) -> Array:
        return np.asarray(-self.maximum * np.expm1(self.rate * (np.asarray(x, dtype=float) - self.x0)))

    @property
    def tangent_limit(self) -> float:
        """Where the tangent at x₀ reaches the maximum (Andersen, eq. 2)."""
        return self.x0 - 1 / self.rate

    @property
    def p(self) -> float:
        """Of the F test that a straight line does as well."""
        return f_tail(self.dof * (self.line_ss / self.residual_ss - 1), 1, self.dof) if self.residual_ss else 0.0


def fit_saturation(x: ArrayLike, y: ArrayLike) -> Saturation:
    """For a given B the curve is a straight line in 1 − exp(B x), so only B is searched, and needs no first guess."""
    xs, ys = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    levels = np.unique(xs)
    if len(levels) < _FEWEST_LEVELS:
        raise CannotAssess(f"the curve needs {_FEWEST_LEVELS} different concentrations and has {len(levels)}")
    line = fit_line(xs, ys)
    if line.slope <= 0:
        raise CannotAssess("the response does not rise with the concentration")
    above, centred = xs - levels[0], ys - ys.mean()

    def at(log_rate: float) -> tuple[float, float, Array]:
        """The response at the lowest level, its rise to the maximum, and the residuals."""
        share = -np.expm1(-math.exp(log_rate) * above)
        deviations = share - share.mean()
        rise = float(deviations @ centred / (deviations @ deviations))
        return float(ys.mean() - rise * share.mean()), rise, centred - rise * deviations

    def ascent(log_rate: float) -> float:
        """Has the sign of the derivative of the sum of squares."""
        _, rise, residuals = at(log_rate)
        return -rise * float(residuals @ (above * np.exp(-math.exp(log_rate) * above)))

    # From all but straight over the whole range, to saturated at the second level.
    grid = np.linspace(math.log(1e-4 / above.max()), math.log(10 / (levels[1] - levels[0])), _STEPS)
    best = int(np.argmin([np.square(at(log_rate)[2]).sum() for log_rate in grid]))
    if best == 0 or not line.residual_ss:
        raise CannotAssess("the detector does not saturate within the standards: the response is straight or bends up")
    if best == _STEPS - 1:
        raise CannotAssess("the fit does not converge: the response is at its maximum from the second level on")
    log_rate = solve(ascent, 0.0, grid[best - 1], grid[best + 1])
    start, rise, residuals = at(log_rate)
    maximum, rate = start + rise, -math.exp(log_rate)
    if rise <= 0 or maximum <= 0:
        raise CannotAssess("the fit does not converge on a curve that rises to a positive maximum")
    x0 = float(levels[0]) - math.log(rise / maximum) / rate
    return Saturation(maximum, rate, x0, float(residuals @ residuals), line.residual_ss, len(xs) - 3)
