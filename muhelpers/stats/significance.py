"""What the significance tests share: their result, and the checks on their data."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from muhelpers.errors import CannotAssess

__all__ = ["Significance"]

Floats = NDArray[np.float64]

# Differences this small, relative to the values, are the rounding of binary arithmetic.
ROUNDING = 8 * float(np.finfo(float).eps)


@dataclass(frozen=True)
class Significance:
    """A statistic, its critical value at the level ``alpha``, and its p value."""

    statistic: float
    critical: float
    p: float
    alpha: float

    @property
    def significant(self) -> bool:
        """Whether the statistic lies beyond the critical value; on it is not beyond."""
        return self.statistic > self.critical


@dataclass(frozen=True)
class LowerTailSignificance(Significance):
    """A test in which small values of the statistic are the suspicious ones."""

    @property
    def significant(self) -> bool:
        return self.statistic < self.critical


def finite(values: ArrayLike) -> Floats:
    """The values as a flat array, all of them numbers."""
    array = np.asarray(values, dtype=float).ravel()
    if not np.isfinite(array).all():
        raise CannotAssess("a value is not a finite number")
    return array


def identical(values: Floats) -> bool:
    """Whether the values differ by no more than the rounding of their arithmetic."""
    return bool(np.ptp(values) <= ROUNDING * np.abs(values).max())


def scattered(values: ArrayLike, at_least: int, test: str) -> Floats:
    """The values, if there are enough of them for the test and they are not all the same."""
    array = finite(values)
    if array.size < at_least:
        raise CannotAssess(f"{test} needs at least {at_least} values, not {array.size}")
    if identical(array):
        raise CannotAssess(f"{test} needs values that differ, and all {array.size} are the same")
    return array


def deviations(values: Floats) -> Floats:
    """Deviations from the mean, taken in two steps so that a large offset costs no digits."""
    shifted: Floats = values - values[0]
    return shifted - float(shifted.mean())


def replicated(sds: ArrayLike, counts: ArrayLike, test: str) -> tuple[Floats, tuple[int, ...]]:
    """The variances and sizes of series, if a test can compare them. One count may serve all."""
    variances = finite(sds) ** 2
    sizes = tuple(int(n) for n in np.broadcast_to(counts, variances.shape))
    if variances.size < 2:
        raise CannotAssess(f"{test} needs at least 2 series, not {variances.size}")
    if min(sizes) < 2:
        raise CannotAssess(f"{test} needs at least 2 results in each series")
    if not variances.any():
        raise CannotAssess(f"{test} needs scatter, and the replicates of every series are the same")
    return variances, sizes


def solve(rising: Callable[[float], float], target: float, low: float, high: float) -> float:
    """Where a rising function reaches the target. Bisection spares importing scipy.optimize."""
    for _ in range(44):
        middle = (low + high) / 2
        low, high = (middle, high) if rising(middle) < target else (low, middle)
    return (low + high) / 2
