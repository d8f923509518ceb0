"""Student's t tests, and F tests of two variances."""

from __future__ import annotations

import math
from dataclasses import dataclass

from muhelpers.errors import CannotAssess
from muhelpers.stats.distributions import f_quantile, f_tail, t_quantile, t_two_sided
from muhelpers.stats.significance import Significance
from muhelpers.stats.spread import Replicates, pooled_rsd

__all__ = ["FTest", "TTest", "f_test", "t_test", "two_means", "two_variances"]


@dataclass(frozen=True)
class TTest(Significance):
    """t = |difference| / standard_error, two-sided."""

    difference: float
    standard_error: float
    dof: float


@dataclass(frozen=True)
class FTest(Significance):
    """F = numerator / denominator, two variances with these degrees of freedom."""

    numerator: float
    denominator: float
    dofs: tuple[float, float]


def t_test(difference: float, standard_error: float, dof: float, alpha: float = 0.05) -> TTest:
    if not standard_error > 0:
        raise CannotAssess("a t test needs scatter, and the results are all the same")
    t = abs(difference) / standard_error
    return TTest(t, t_quantile(1 - alpha / 2, dof), t_two_sided(t, dof), alpha, difference, standard_error, dof)


def two_means(first: Replicates, second: Replicates) -> TTest:
    """With the pooled standard deviation (EUR 24105, 5.2.7.2.2.4)."""
    pooled = pooled_rsd([first.sd, second.sd], [first.n, second.n])
    return t_test(first.mean - second.mean, pooled * math.sqrt(1 / first.n + 1 / second.n), first.n + second.n - 2)


def f_test(numerator: float, denominator: float, dofs: tuple[float, float], alpha: float = 0.05) -> FTest:
    """One-sided: is the numerator the larger variance?"""
    if not denominator > 0:
        raise CannotAssess("an F test needs scatter, and the data have none")
    f = numerator / denominator
    return FTest(f, f_quantile(1 - alpha, *dofs), f_tail(f, *dofs), alpha, numerator, denominator, dofs)


def two_variances(first: Replicates, second: Replicates, alpha: float = 0.05) -> FTest:
    """Two-sided: the larger variance over the smaller, against F at 1 − alpha / 2."""
    smaller, larger = sorted((first, second), key=lambda each: each.sd)
    if smaller.n < 2 or larger.n < 2:
        raise CannotAssess("a standard deviation needs at least two results")
    test = f_test(larger.sd**2, smaller.sd**2, (larger.n - 1, smaller.n - 1), alpha / 2)
    return FTest(
        test.statistic, test.critical, min(1.0, 2 * test.p), alpha, test.numerator, test.denominator, test.dofs
    )
