"""The Shapiro-Wilk test (JRC 5.2.7.1.2.2), by Royston's approximations (algorithm AS R94)."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike
from scipy.special import ndtr, ndtri

from muhelpers.errors import CannotAssess
from muhelpers.stats.significance import Floats, LowerTailSignificance, deviations, scattered, solve

__all__ = ["ShapiroWilk", "shapiro_wilk", "shapiro_wilk_critical"]

_LARGEST_SAMPLE = 5000
# Corrections to the outermost two weights, as polynomials in 1/√n.
_OUTER_WEIGHTS = (
    (0.0, 0.221157, -0.147981, -2.071190, 4.434685, -2.706056),
    (0.0, 0.042981, -0.293762, -1.752461, 5.682633, -3.582633),
)


@dataclass(frozen=True)
class ShapiroWilk(LowerTailSignificance):
    """W = weighted_sum² / sum_of_squares; a small W speaks against a normal distribution."""

    n: int
    weighted_sum: float
    sum_of_squares: float


def shapiro_wilk(values: ArrayLike, alpha: float = 0.05) -> ShapiroWilk:
    """Test whether 3 to 5000 values could come from a normal distribution."""
    x = scattered(values, 3, "the Shapiro-Wilk test")
    if x.size > _LARGEST_SAMPLE:
        raise CannotAssess(f"the Shapiro-Wilk test holds for at most {_LARGEST_SAMPLE} values")
    ordered = deviations(np.sort(x))
    weighted, squares = float(_weights(x.size) @ ordered), float(ordered @ ordered)
    w = min(1.0, weighted**2 / squares)
    critical = shapiro_wilk_critical(x.size, alpha)
    return ShapiroWilk(w, critical, _probability(w, x.size), alpha, x.size, weighted, squares)


@cache
def shapiro_wilk_critical(n: int, alpha: float = 0.05) -> float:
    """The critical W; smaller values are significant."""
    return solve(lambda w: _probability(w, n), alpha, 0.0, 1.0)


@cache
def _weights(n: int) -> Floats:
    if n == 3:
        return np.array([-math.sqrt(0.5), 0.0, math.sqrt(0.5)])
    scores = ndtri((np.arange(1, n + 1) - 0.375) / (n + 0.25))
    weights: Floats = scores / math.sqrt(scores @ scores)
    corrected = 2 if n > 5 else 1
    for position, polynomial in enumerate(_OUTER_WEIGHTS[:corrected]):
        weights[-1 - position] += polyval(1 / math.sqrt(n), polynomial)
        weights[position] = -weights[-1 - position]
    inner, outer = weights[corrected:-corrected], weights[:corrected]
    inner *= math.sqrt((1 - 2 * outer @ outer) / (inner @ inner))
    return weights


def _probability(w: float, n: int) -> float:
    """The chance of a W this small: exact for n = 3, otherwise through a normalising transform."""
    if w >= 1:
        return 1.0
    if n == 3:
        return max(0.0, 6 / math.pi * math.asin(math.sqrt(w)) - 2)
    y = math.log1p(-w)
    if n <= 11:
        bound = -2.273 + 0.459 * n
        if y >= bound:
            return 0.0
        y = -math.log(bound - y)
        mean = polyval(n, (0.5440, -0.39978, 0.025054, -0.0006714))
        log_sd = polyval(n, (1.3822, -0.77857, 0.062767, -0.0020322))
    else:
        mean = polyval(math.log(n), (-1.5861, -0.31082, -0.083751, 0.0038915))
        log_sd = polyval(math.log(n), (-0.4803, -0.082676, 0.0030302))
    return float(ndtr((mean - y) / math.exp(log_sd)))
