"""Tests of whether several series share one variance (JRC 5.2.7.1.3.2).

Each takes the series' standard deviations and sizes; one size may serve all. Cochran's test
is with the outlier tests.
"""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import betainc, betaincinv, chdtr, gammaln

from muhelpers.errors import CannotAssess
from muhelpers.stats.distributions import chi2_quantile, chi2_tail
from muhelpers.stats.significance import (
    Floats,
    LowerTailSignificance,
    Significance,
    replicated,
    solve,
)

__all__ = [
    "Bartlett",
    "Hartley",
    "MinimumVariance",
    "bartlett",
    "hartley",
    "hartley_critical",
    "minimum_variance",
    "minimum_variance_critical",
]


@dataclass(frozen=True)
class Bartlett(Significance):
    """χ² = Σ(n - 1) ln(pooled_variance / s²) / correction, with ``dof`` = p - 1."""

    dof: int
    pooled_variance: float
    correction: float


@dataclass(frozen=True)
class Hartley(Significance):
    """F_max = largest / smallest variance."""

    groups: int
    largest: float
    smallest: float


@dataclass(frozen=True)
class MinimumVariance(LowerTailSignificance):
    """smallest / total of the variances; the suspect series is at ``index``."""

    groups: int
    n: int
    index: int
    smallest: float
    total: float


def bartlett(sds: ArrayLike, counts: ArrayLike, alpha: float = 0.05) -> Bartlett:
    """Bartlett's test, for series of any size."""
    variances, sizes = _all_scattered(sds, counts, "Bartlett's test")
    dofs, dof = np.array(sizes) - 1, len(sizes) - 1
    pooled = float(dofs @ variances / dofs.sum())
    correction = 1 + float((1 / dofs).sum() - 1 / dofs.sum()) / (3 * dof)
    chi2 = max(0.0, float(dofs @ np.log(pooled / variances)) / correction)
    critical = chi2_quantile(1 - alpha, dof)
    return Bartlett(chi2, critical, chi2_tail(chi2, dof), alpha, dof, pooled, correction)


def hartley(sds: ArrayLike, counts: ArrayLike, alpha: float = 0.05) -> Hartley:
    """Hartley's test, with the critical value for the series' own sizes, equal or not."""
    variances, sizes = _all_scattered(sds, counts, "Hartley's test")
    dofs = tuple(sorted(n - 1 for n in sizes))
    largest, smallest = float(variances.max()), float(variances.min())
    ratio = largest / smallest
    p = min(1.0, max(0.0, 1 - _ratio_within(ratio, dofs)))
    return Hartley(ratio, hartley_critical(dofs, alpha), p, alpha, len(sizes), largest, smallest)


@cache
def hartley_critical(dofs: tuple[int, ...], alpha: float = 0.05) -> float:
    """The critical F_max for variances with these degrees of freedom, one for each series."""
    return math.exp(solve(lambda log: _ratio_within(math.exp(log), dofs), 1 - alpha, 0.0, 30.0))


def minimum_variance(sds: ArrayLike, counts: ArrayLike, alpha: float = 0.05) -> MinimumVariance:
    """Test whether the smallest variance is too small, for series of equal size.

    The guideline names the test without a formula. This is the counterpart of Cochran's test:
    the smallest variance's share of the total, against its beta distribution at alpha / p.
    """
    variances, sizes = _all_scattered(sds, counts, "the minimum-variance test")
    if len(set(sizes)) > 1:
        raise CannotAssess("the minimum-variance test needs series of equal size")
    groups, n, index = len(sizes), sizes[0], int(variances.argmin())
    smallest, total = float(variances[index]), float(variances.sum())
    share = smallest / total
    p = min(1.0, groups * float(betainc((n - 1) / 2, (groups - 1) * (n - 1) / 2, share)))
    critical = minimum_variance_critical(groups, n, alpha)
    return MinimumVariance(share, critical, p, alpha, groups, n, index, smallest, total)


@cache
def minimum_variance_critical(groups: int, n: int, alpha: float = 0.05) -> float:
    """The critical share for series of n results; smaller values are significant."""
    return float(betaincinv((n - 1) / 2, (groups - 1) * (n - 1) / 2, alpha / groups))


def _all_scattered(sds: ArrayLike, counts: ArrayLike, test: str) -> tuple[Floats, tuple[int, ...]]:
    variances, sizes = replicated(sds, counts, test)
    if not variances.all():
        raise CannotAssess(f"{test} needs scatter in each series, and the replicates of one are the same")
    return variances, sizes


def _ratio_within(ratio: float, dofs: tuple[int, ...]) -> float:
    """The chance that, whichever variance is the smallest, all others are within ratio times it."""
    series = Counter(dofs)
    variance, weights, below = _variance_grid(tuple(series))
    inside = {dof: chdtr(dof, dof * ratio * variance) - below[dof] for dof in series}
    chance = 0.0
    for smallest, count in series.items():
        others = np.prod([inside[dof] ** (k - (dof == smallest)) for dof, k in series.items()], 0)
        chance += count * float(weights[smallest] @ others)
    return chance


@lru_cache(maxsize=64)
def _variance_grid(dofs: tuple[int, ...]) -> tuple[Floats, dict[int, Floats], dict[int, Floats]]:
    """Even steps in ln s², and for each dof their probabilities and the distribution function."""
    step = 0.25 / math.sqrt(max(dofs))
    reach = 9 / math.sqrt(min(dofs))
    variance = np.exp(np.arange(-reach - 50 / min(dofs), math.log1p(reach + reach**2), step))
    weights = {}
    for dof in dofs:
        half = dof * variance / 2
        weights[dof] = step * np.exp(dof / 2 * np.log(half) - half - gammaln(dof / 2))
    return variance, weights, {dof: chdtr(dof, dof * variance) for dof in dofs}
