"""Mandel's statistics of consistency between and within laboratories (ISO 5725-2, 7.3)."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from muhelpers.stats.distributions import f_quantile, t_quantile
from muhelpers.stats.significance import deviations, replicated, scattered

__all__ = ["mandel_h", "mandel_h_critical", "mandel_k", "mandel_k_critical"]


def mandel_h(means: ArrayLike) -> tuple[float, ...]:
    """Each mean's distance from the mean of the means, in their standard deviations.

    The means count alike whatever their number of results, as the critical values presume.
    """
    offsets = deviations(scattered(means, 3, "Mandel's h"))
    return tuple((offsets / offsets.std(ddof=1)).tolist())


def mandel_k(sds: ArrayLike, counts: ArrayLike) -> tuple[float, ...]:
    """Each standard deviation over the root mean square of them all."""
    variances, _ = replicated(sds, counts, "Mandel's k")
    return tuple(np.sqrt(variances / variances.mean()).tolist())


def mandel_h_critical(laboratories: int, alpha: float) -> float:
    """Two-sided, for one laboratory named beforehand."""
    t = t_quantile(1 - alpha / 2, laboratories - 2)
    return (laboratories - 1) * t / math.sqrt(laboratories * (t * t + laboratories - 2))


def mandel_k_critical(laboratories: int, n: int, alpha: float) -> float:
    """One-sided, for one laboratory named beforehand, with `n` results in each."""
    f = f_quantile(1 - alpha, n - 1, (laboratories - 1) * (n - 1))
    return math.sqrt(laboratories / (1 + (laboratories - 1) / f))
