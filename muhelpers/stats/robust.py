"""The robust mean and standard deviation of Algorithm A (ISO 13528, C.3)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from muhelpers.errors import CannotAssess
from muhelpers.stats.significance import scattered

__all__ = ["AlgorithmA", "Estimate", "algorithm_a"]

REACH = 1.5
"""Values further than this many standard deviations from the mean are moved in to that distance."""
MAD_FACTOR, SD_FACTOR = 1.483, 1.134
"""These make the estimates unbiased for normal data."""
_SETTLED = 1e-12
_COLLAPSED = 1e-9
_MOST_ROUNDS = 20_000


@dataclass(frozen=True)
class Estimate:
    mean: float
    sd: float

    @property
    def low(self) -> float:
        return self.mean - REACH * self.sd

    @property
    def high(self) -> float:
        return self.mean + REACH * self.sd


@dataclass(frozen=True)
class AlgorithmA:
    """`estimates` run from the start to the settled value. `mad` is the median absolute deviation."""

    n: int
    mad: float
    estimates: tuple[Estimate, ...]

    @property
    def mean(self) -> float:
        return self.estimates[-1].mean

    @property
    def sd(self) -> float:
        return self.estimates[-1].sd

    @property
    def u(self) -> float:
        """The standard uncertainty of the robust mean (ISO 13528, 7.7)."""
        return 1.25 * self.sd / math.sqrt(self.n)


def algorithm_a(values: ArrayLike) -> AlgorithmA:
    """Iterate until nothing changes, so that the result does not depend on the unit, as three settled digits would.

    Where half the values are the same, their standard deviation stands in for the median deviation at the start.
    """
    given = scattered(values, 3, "Algorithm A")
    median = float(np.median(given))
    offsets = np.sort(given) - median
    mad = float(np.median(np.abs(offsets)))
    estimates = [Estimate(0.0, MAD_FACTOR * mad or float(offsets.std(ddof=1)))]
    for _ in range(_MOST_ROUNDS):
        last = estimates[-1]
        moved = np.clip(offsets, last.low, last.high)
        estimates.append(new := Estimate(float(moved.mean()), SD_FACTOR * float(moved.std(ddof=1))))
        if new.sd < _COLLAPSED * estimates[0].sd:
            raise CannotAssess("most of the values are the same, so their robust standard deviation is zero")
        if max(abs(new.mean - last.mean), abs(new.sd - last.sd)) <= _SETTLED * new.sd:
            return AlgorithmA(given.size, mad, tuple(Estimate(median + each.mean, each.sd) for each in estimates))
    raise CannotAssess("Algorithm A does not settle on these values")
