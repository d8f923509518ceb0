"""Distributions of the extremes of a normal sample, by quadrature.

They replace the printed tables of Dixon's test and of Grubbs' test for two outliers, which
stop at n = 30 or 40 and know only a few significance levels.
"""

import math
from functools import cache, lru_cache

import numpy as np
from scipy.special import betaln, gammaln, ndtr

from muhelpers.stats.significance import Floats

__all__ = ["gap_probability", "pair_probability"]


def gap_probability(q: float, n: int, spanned: int, dropped: int) -> float:
    """The chance that Dixon's ratio at one given end exceeds q.

    Given the two ends of the range, the values between them are independent, and the ratio
    exceeds q when fewer than ``spanned`` of them fall within q ranges of the suspect.
    """
    top, width, at_top, at_bottom, weight = _range_grid(n, dropped)
    between = n - dropped - 2
    at_cut = ndtr(top - q * width)
    below = at_cut - at_bottom
    chance = below**between
    if spanned == 2:
        chance += between * below ** (between - 1) * (at_top - at_cut)
    return max(0.0, float(weight @ chance))


@lru_cache(maxsize=64)
def _range_grid(n: int, dropped: int) -> tuple[Floats, Floats, Floats, Floats, Floats]:
    """Gauss-Legendre nodes over the highest value and the range, with their joint density."""
    nodes, weights = np.polynomial.legendre.leggauss(64 if n <= 30 else 160)
    top, width = (axis.ravel() for axis in np.meshgrid(1.5 + 6 * nodes, 6 + 6 * nodes))
    bottom = top - width
    arrangements = math.exp(gammaln(n + 1) - gammaln(dropped + 1) - gammaln(n - dropped - 1))
    density = np.exp(-(top**2 + bottom**2) / 2) / (2 * math.pi) * ndtr(bottom) ** dropped
    weight = 36 * np.outer(weights, weights).ravel() * arrangements * density
    matters = weight > 1e-16
    top, width, bottom = top[matters], width[matters], bottom[matters]
    return top, width, ndtr(top), ndtr(bottom), weight[matters]


def pair_probability(g: float, n: int) -> float:
    """The chance that setting the two highest values aside leaves at most g of the squares.

    For one given pair, that share has the distribution function g^((n-3)/2), whatever the
    direction in which the pair lies from the rest. The direction and the largest deviation
    among the rest decide how small the share must be for the pair to be the highest two.
    """
    ceilings, sums, scale = _pair_grid(n)
    chance = g ** ((n - 3) / 2)
    capped = int(np.searchsorted(ceilings, chance))
    return float(scale * (sums[capped] + chance * (ceilings.size - capped)))


@lru_cache(maxsize=64)
def _pair_grid(n: int) -> tuple[Floats, Floats, float]:
    """Over directions and deviations: the sorted chances of being the highest two, and their sums."""
    steps = (np.arange(240) + 0.5) / 240
    along, across = math.sqrt(n / (2 * (n - 2))), math.sqrt(0.5)
    widest = math.atan2(along, across)
    lead = along * np.cos(widest * steps) - across * np.sin(widest * steps)
    radius = _largest_deviation(n - 2, steps)[:, None] / lead
    ceilings = np.sort(((1 + radius**2) ** (-(n - 3) / 2)).ravel())
    sums = np.concatenate([[0.0], ceilings.cumsum()])
    return ceilings, sums, math.comb(n, 2) * widest / math.pi / ceilings.size


def _largest_deviation(n: int, probabilities: Floats) -> Floats:
    """Quantiles of (highest - mean) / √(sum of squares), adding one value at a time.

    A new value is the highest when its lead over the others' mean exceeds theirs. That lead
    is a multiple of Student's t, written here as the tangent of an angle.
    """
    if n == 2:
        return np.full_like(probabilities, math.sqrt(0.5))
    angle, sine, tangent, cosine = _angles()
    below = np.clip(3 * angle / math.pi - 0.5, 0, 1)
    for size in range(4, n + 1):
        earlier = math.sqrt((size - 2) / (size - 1)) * sine
        highest = np.interp(tangent * math.sqrt(size / (size - 1)), earlier, below)
        density = size * highest * cosine ** (size - 3) / math.exp(betaln(0.5, size / 2 - 1))
        above = (density[::-1].cumsum()[::-1] - (density + density[-1]) / 2) * angle[1]
        below = np.clip(1 - above, 0, 1)
    return np.asarray(np.interp(probabilities, below, math.sqrt((n - 1) / n) * sine))


@cache
def _angles() -> tuple[Floats, Floats, Floats, Floats]:
    angle = np.linspace(0, math.pi / 2, 3001)
    return angle, np.sin(angle), np.tan(angle), np.cos(angle)
