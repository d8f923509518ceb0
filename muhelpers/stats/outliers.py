"""Outlier tests of Grubbs, Dixon and Cochran, with critical values for the actual size.

Grubbs' and Dixon's tests are two-sided: ``alpha`` covers both ends together.
"""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from muhelpers.stats import extremes
from muhelpers.stats.distributions import f_quantile, f_tail, t_quantile, t_two_sided
from muhelpers.stats.significance import (
    LowerTailSignificance,
    Significance,
    deviations,
    identical,
    replicated,
    scattered,
    solve,
)

__all__ = [
    "Cochran",
    "Dixon",
    "DoubleGrubbs",
    "Grubbs",
    "cochran",
    "cochran_critical",
    "dixon",
    "dixon_critical",
    "double_grubbs",
    "double_grubbs_critical",
    "grubbs",
    "grubbs_critical",
    "usual_count",
]

Side = Literal["low", "high"]

# Dixon's ratios: how many neighbours the gap spans, and how many values the range leaves out.
_DIXON_RATIOS = {"r10": (1, 0), "r11": (1, 1), "r21": (2, 1), "r22": (2, 2)}


@dataclass(frozen=True)
class Grubbs(Significance):
    """G = |value - mean| / sd for the suspect at ``index``."""

    n: int
    side: Side
    index: int
    value: float
    mean: float
    sd: float


@dataclass(frozen=True)
class DoubleGrubbs(LowerTailSignificance):
    """G = ss_without / ss_all: the squared deviations left when two suspects are set aside."""

    n: int
    side: Side
    indices: tuple[int, int]
    ss_without: float
    ss_all: float


@dataclass(frozen=True)
class Dixon(Significance):
    """Q = gap / range for the suspect at ``index``, by the ``ratio`` that suits n."""

    n: int
    side: Side
    index: int
    value: float
    ratio: str
    gap: float
    range: float


@dataclass(frozen=True)
class Cochran(Significance):
    """C = largest / total of the variances; the suspect series is at ``index``."""

    groups: int
    n: int
    balanced: bool
    index: int
    largest: float
    total: float


def grubbs(values: ArrayLike, alpha: float = 0.05, side: Side | None = None) -> Grubbs:
    """Test the value furthest from the mean, or that at one end (ISO 5725-2, 7.3)."""
    x = scattered(values, 3, "Grubbs' test")
    n, d = x.size, deviations(x)
    side = side or ("high" if d.max() >= -d.min() else "low")
    index = int(x.argmax() if side == "high" else x.argmin())
    sd = math.sqrt(d @ d / (n - 1))
    g = abs(float(d[index])) / sd
    rest = (n - 1) ** 2 - n * g * g
    p = min(1.0, n * t_two_sided(g * math.sqrt(n * (n - 2) / rest), n - 2)) if rest > 0 else 0.0
    critical = grubbs_critical(n, alpha)
    return Grubbs(g, critical, p, alpha, n, side, index, float(x[index]), float(x.mean()), sd)


@cache
def grubbs_critical(n: int, alpha: float = 0.05) -> float:
    """The two-sided critical G, from Student's t at alpha / 2n."""
    t = t_quantile(1 - alpha / (2 * n), n - 2)
    return (n - 1) * t / math.sqrt(n * (n - 2 + t * t))


def double_grubbs(values: ArrayLike, alpha: float = 0.05, side: Side | None = None) -> DoubleGrubbs:
    """Test the two highest or two lowest values; by default the worse pair (ISO 5725-2, 7.3)."""
    x = scattered(values, 4, "Grubbs' test for two outliers")
    order = np.argsort(x, kind="stable")
    left = {
        "high": float((deviations(x[order[:-2]]) ** 2).sum()),
        "low": float((deviations(x[order[2:]]) ** 2).sum()),
    }
    side = side or ("high" if left["high"] <= left["low"] else "low")
    outer, inner = order[[-1, -2]] if side == "high" else order[:2]
    ss_all = float((deviations(x) ** 2).sum())
    g = left[side] / ss_all
    p = min(1.0, 2 * extremes.pair_probability(g, x.size))
    critical = double_grubbs_critical(x.size, alpha)
    pair = int(outer), int(inner)
    return DoubleGrubbs(g, critical, p, alpha, x.size, side, pair, left[side], ss_all)


@cache
def double_grubbs_critical(n: int, alpha: float = 0.05) -> float:
    """The two-sided critical G for a pair; smaller values are significant."""
    return solve(lambda g: extremes.pair_probability(g, n), alpha / 2, 0.0, 1.0)


def dixon(values: ArrayLike, alpha: float = 0.05) -> Dixon:
    """Test the end with the larger ratio: r10 up to n = 7, r11 to 10, r21 to 13, then r22."""
    x = scattered(values, 3, "Dixon's test")
    ratio = _dixon_ratio(x.size)
    spanned, dropped = _DIXON_RATIOS[ratio]
    rising = np.argsort(x, kind="stable")
    ends: dict[Side, list[int]] = {"high": rising[::-1].tolist(), "low": rising.tolist()}
    candidates = []
    for side, order in ends.items():
        suspect, neighbour, far = order[0], order[spanned], order[-1 - dropped]
        gap, span = abs(float(x[suspect] - x[neighbour])), abs(float(x[suspect] - x[far]))
        # An end made of tied values has neither gap nor range, and nothing to suspect.
        q = 0.0 if identical(x[[suspect, far]]) else gap / span
        candidates.append((q, side, suspect, gap, span))
    q, side, index, gap, span = max(candidates, key=lambda candidate: candidate[0])
    p = min(1.0, 2 * extremes.gap_probability(q, x.size, spanned, dropped))
    critical = dixon_critical(x.size, alpha)
    return Dixon(q, critical, p, alpha, x.size, side, index, float(x[index]), ratio, gap, span)


@cache
def dixon_critical(n: int, alpha: float = 0.05, ratio: str | None = None) -> float:
    """The two-sided critical Q, which one-sided tables list under alpha / 2."""
    spanned, dropped = _DIXON_RATIOS[ratio or _dixon_ratio(n)]
    return solve(lambda q: -extremes.gap_probability(q, n, spanned, dropped), -alpha / 2, 0.0, 1.0)


def _dixon_ratio(n: int) -> str:
    return "r10" if n <= 7 else "r11" if n <= 10 else "r21" if n <= 13 else "r22"


def cochran(sds: ArrayLike, counts: ArrayLike, alpha: float = 0.05) -> Cochran:
    """Test the largest variance, one-sided (ISO 5725-2, 7.3).

    Series of unequal size are judged at their usual size, as 7.3.3.3 allows for small
    differences; ``alpha`` is then approximate, and ``balanced`` is false.
    """
    variances, sizes = replicated(sds, counts, "Cochran's test")
    groups, n, index = len(sizes), usual_count(sizes), int(variances.argmax())
    largest, total = float(variances[index]), float(variances.sum())
    others = (total - largest) / (groups - 1)
    p = min(1.0, groups * f_tail(largest / others, n - 1, (groups - 1) * (n - 1))) if others else 0.0
    critical = cochran_critical(groups, n, alpha)
    balanced = len(set(sizes)) == 1
    return Cochran(largest / total, critical, p, alpha, groups, n, balanced, index, largest, total)


@cache
def cochran_critical(groups: int, n: int, alpha: float = 0.05) -> float:
    """The critical C for series of n results, from F at alpha / p."""
    f = f_quantile(1 - alpha / groups, n - 1, (groups - 1) * (n - 1))
    return f / (f + groups - 1)


def usual_count(counts: tuple[int, ...]) -> int:
    """The most frequent size of a series; of two as frequent, the smaller, which accuses less."""
    frequency = Counter(counts)
    return min(frequency, key=lambda n: (-frequency[n], n))
