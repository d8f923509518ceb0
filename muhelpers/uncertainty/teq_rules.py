"""From the uncertainties of the congeners to that of their TEQ (EURL 2017, 9.1 and annex F).

A contribution is TEF × u of one congener, with u absolute; every rule returns the same unit.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray

from muhelpers.errors import CannotAssess

__all__ = ["RULES", "by_covariance", "by_mean", "by_median", "by_rss", "by_sum"]


def by_rss(contributions: ArrayLike) -> float:
    """Root sum of squares: independent congeners, the recommended rule (eq. 38 and F.1)."""
    return float(np.linalg.norm(_checked(contributions)))


def by_sum(contributions: ArrayLike) -> float:
    """Linear sum: fully correlated congeners (eq. F.2)."""
    return float(_checked(contributions).sum())


def by_mean(contributions: ArrayLike) -> float:
    """Mean contribution (annex F, approach 3), which is for comparison only."""
    return float(_checked(contributions).mean())


def by_median(contributions: ArrayLike) -> float:
    """Median contribution (annex F, approach 4), which is for comparison only."""
    return float(np.median(_checked(contributions)))


def by_covariance(contributions: ArrayLike, correlation: ArrayLike) -> float:
    """The general law, given the matrix of correlation coefficients between the congeners (eq. F.3)."""
    terms = _checked(contributions)
    variance = float(terms @ np.asarray(correlation, dtype=float) @ terms)
    # Contributions that cancel can leave a variance a rounding error below zero.
    if variance < -1e-12 * float(terms @ terms):
        raise CannotAssess("the correlation coefficients contradict each other")
    return float(np.sqrt(max(variance, 0.0)))


RULES: dict[str, Callable[[ArrayLike], float]] = {
    "rss": by_rss,
    "sum": by_sum,
    "mean": by_mean,
    "median": by_median,
}


def _checked(contributions: ArrayLike) -> NDArray[np.float64]:
    terms = np.asarray(contributions, dtype=float)
    if terms.size == 0:
        raise CannotAssess("no congener has an uncertainty")
    if not np.all(np.isfinite(terms) & (terms >= 0)):
        raise CannotAssess("the uncertainty of a congener is negative or not a number")
    return terms
