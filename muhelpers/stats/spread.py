"""Means, standard deviations and the ways they combine. Sums are exact, so row order never matters."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

from muhelpers.errors import CannotAssess


def mean(values: Iterable[float]) -> float:
    numbers = [float(value) for value in values]
    if not numbers:
        raise CannotAssess("there are no results")
    # Identical values must give that value exactly, or their SD would not be zero.
    return numbers[0] if min(numbers) == max(numbers) else math.fsum(numbers) / len(numbers)


@dataclass(frozen=True)
class Replicates:
    """The count, mean and sample standard deviation of repeated results."""

    n: int
    mean: float
    sd: float

    @property
    def rsd(self) -> float:
        """The relative standard deviation in percent (EURL 2017, eq. 28)."""
        if self.mean <= 0:
            raise CannotAssess("the mean is zero or negative, so a relative standard deviation has no meaning")
        return 100 * self.sd / self.mean


def replicates(values: Iterable[float]) -> Replicates:
    numbers = [float(value) for value in values]
    centre = mean(numbers)
    if len(numbers) < 2:
        raise CannotAssess("a standard deviation needs at least two results")
    squares = math.fsum((number - centre) ** 2 for number in numbers)
    return Replicates(len(numbers), centre, math.sqrt(squares / (len(numbers) - 1)))


def merged(parts: Iterable[Replicates]) -> Replicates:
    """The summary of all results behind several summaries. A single result is a summary with n = 1."""
    groups = list(parts)
    if len(groups) == 1 and groups[0].n > 1:
        return groups[0]
    n = sum(group.n for group in groups)
    if n < 2:
        raise CannotAssess("a standard deviation needs at least two results")
    means = {group.mean for group in groups}
    centre = means.pop() if len(means) == 1 else math.fsum(group.n * group.mean for group in groups) / n
    squares = math.fsum((group.n - 1) * group.sd**2 + group.n * (group.mean - centre) ** 2 for group in groups)
    return Replicates(n, centre, math.sqrt(squares / (n - 1)))


def root_sum_of_squares(values: Iterable[float]) -> float:
    return math.sqrt(math.fsum(value**2 for value in values))


def rms(values: Iterable[float]) -> float:
    """The root of the mean square (EURL 2017, eq. 29)."""
    return math.sqrt(mean(value**2 for value in values))


def pooled_rsd(rsd: Iterable[float], n: Iterable[int]) -> float:
    """Pool standard deviations, relative or not, by their degrees of freedom (EURL 2017, eq. 7 and 8)."""
    groups = [(spread, count - 1) for spread, count in zip(rsd, n, strict=True)]
    dof = sum(freedom for _, freedom in groups)
    if dof < 1:
        raise CannotAssess("no group has two results")
    return math.sqrt(math.fsum(freedom * spread**2 for spread, freedom in groups) / dof)


def effective_dof(contributions: Iterable[float], dof: Iterable[float]) -> float:
    """Welch-Satterthwaite degrees of freedom of a root sum of squares (JCGM 100, eq. G.2b); may be infinite."""
    terms = list(zip(contributions, dof, strict=True))
    combined = root_sum_of_squares(u for u, _ in terms)
    inverse = math.fsum((u / combined) ** 4 / freedom for u, freedom in terms if u)
    return 1 / inverse if inverse else math.inf
