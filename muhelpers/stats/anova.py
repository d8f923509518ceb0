"""One-way analysis of variance with a random series effect (ISO 5725-2, 7.4; JRC 5.2.7.1.3)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from muhelpers.errors import CannotAssess
from muhelpers.stats.distributions import f_quantile, f_tail
from muhelpers.stats.significance import Floats, Significance, deviations, finite, identical

__all__ = ["Anova", "Contrast", "one_way", "one_way_from_summaries", "satterthwaite", "scheffe"]


@dataclass(frozen=True)
class Anova:
    """The table of a one-way ANOVA and the variance components that follow from it.

    A series of one result has an SD of zero here, and no weight in the pooled SD.
    """

    counts: tuple[int, ...]
    means: tuple[float, ...]
    sds: tuple[float, ...]
    mean: float
    ss_between: float
    ss_within: float

    @property
    def groups(self) -> int:
        """The number of series, p."""
        return len(self.counts)

    @property
    def n(self) -> int:
        """The number of results, N."""
        return sum(self.counts)

    @property
    def balanced(self) -> bool:
        return len(set(self.counts)) == 1

    @property
    def n0(self) -> float:
        """The effective size of a series, (N - Σn²/N) / (p - 1); n itself when all are equal."""
        return (self.n - sum(n * n for n in self.counts) / self.n) / self.dof_between

    @property
    def dof_between(self) -> int:
        return self.groups - 1

    @property
    def dof_within(self) -> int:
        return self.n - self.groups

    @property
    def ms_between(self) -> float:
        return self.ss_between / self.dof_between

    @property
    def ms_within(self) -> float:
        return self.ss_within / self.dof_within

    @property
    def between_variance_estimate(self) -> float:
        """(MS between - MS within) / n0, which chance can make negative."""
        return (self.ms_between - self.ms_within) / self.n0

    @property
    def s_within(self) -> float:
        """The repeatability standard deviation."""
        return math.sqrt(self.ms_within)

    @property
    def s_between(self) -> float:
        """The SD between series; a negative variance counts as zero (ISO 5725-2, 7.4)."""
        return math.sqrt(max(self.between_variance_estimate, 0.0))

    @property
    def s_total(self) -> float:
        """The SD of one result from any series: s_WR for days, s_R for laboratories."""
        return math.hypot(self.s_within, self.s_between)

    @property
    def dof_total(self) -> float:
        """Satterthwaite's degrees of freedom of ``s_total``; N - p where it is ``s_within``."""
        if self.between_variance_estimate <= 0:
            return float(self.dof_within)
        return satterthwaite(
            [self.ms_between / self.n0, self.ms_within * (1 - 1 / self.n0)],
            [self.dof_between, self.dof_within],
        )

    def f_test(self, alpha: float = 0.05) -> Significance:
        """Test whether the series' means differ by more than their replicates explain."""
        if self.ss_within == 0:
            raise CannotAssess("the F test needs scatter, and the replicates of every series are the same")
        f = self.ms_between / self.ms_within
        dofs = self.dof_between, self.dof_within
        return Significance(f, f_quantile(1 - alpha, *dofs), f_tail(f, *dofs), alpha)


@dataclass(frozen=True)
class Contrast(Significance):
    """Scheffé's comparison of the series at two positions; the statistic is an F.

    It is significant when ``difference`` exceeds ``critical_difference`` in size.
    """

    first: int
    second: int
    difference: float
    critical_difference: float


def one_way(groups: Iterable[ArrayLike]) -> Anova:
    """Analyse the results of several series, of equal size or not."""
    series = [finite(group) for group in groups]
    counts = [group.size for group in series]
    _require_design(counts)
    origin = float(series[0][0])
    means = np.array([(group - origin).mean() for group in series])
    sds = [
        0.0 if identical(group) else math.sqrt((deviations(group) ** 2).sum() / (group.size - 1)) for group in series
    ]
    return _table(origin, means, np.array(sds), counts)


def one_way_from_summaries(means: ArrayLike, sds: ArrayLike, counts: ArrayLike) -> Anova:
    """Analyse series known by mean, SD and size. Give a single result an SD of zero."""
    centres, spreads = finite(means), finite(sds)
    if centres.shape != spreads.shape:
        raise ValueError("every series needs one mean and one standard deviation")
    sizes = [int(n) for n in np.broadcast_to(counts, centres.shape)]
    _require_design(sizes)
    return _table(float(centres[0]), centres - centres[0], spreads, sizes)


def satterthwaite(variances: ArrayLike, dofs: ArrayLike) -> float:
    """The degrees of freedom of a sum of variances, (Σv)² / Σ(v²/dof); a dof may be infinite."""
    terms = finite(variances)
    if not terms.any():
        raise CannotAssess("degrees of freedom need a variance above zero")
    shares = terms / terms.sum()
    denominator = float((shares**2 / np.asarray(dofs, dtype=float)).sum())
    return 1 / denominator if denominator else math.inf


def scheffe(anova: Anova, alpha: float = 0.05) -> tuple[Contrast, ...]:
    """Compare every pair of means, with ``alpha`` for all pairs together (JRC 5.2.7.1.3.2)."""
    critical = anova.f_test(alpha).critical
    contrasts = []
    for first, second in combinations(range(anova.groups), 2):
        difference = anova.means[first] - anova.means[second]
        variance = anova.ms_within * (1 / anova.counts[first] + 1 / anova.counts[second])
        f = difference**2 / (variance * anova.dof_between)
        p = f_tail(f, anova.dof_between, anova.dof_within)
        least = math.sqrt(anova.dof_between * critical * variance)
        contrasts.append(Contrast(f, critical, p, alpha, first, second, difference, least))
    return tuple(contrasts)


def _require_design(counts: list[int]) -> None:
    if len(counts) < 2:
        raise CannotAssess(f"an analysis of variance needs at least 2 series, not {len(counts)}")
    if min(counts) < 1:
        raise CannotAssess("a series has no results")
    if max(counts) < 2:
        raise CannotAssess("an analysis of variance needs replicates, and no series has any")


def _table(origin: float, offsets: Floats, sds: Floats, counts: list[int]) -> Anova:
    """The sums of squares, from means given as offsets so that they keep their digits."""
    n = np.array(counts)
    centre = float(n @ offsets / n.sum())
    means = origin + offsets
    return Anova(
        counts=tuple(counts),
        means=tuple(means.tolist()),
        sds=tuple(sds.tolist()),
        mean=origin + centre,
        ss_between=0.0 if identical(means) else float(n @ (offsets - centre) ** 2),
        ss_within=float((n - 1) @ sds**2),
    )
