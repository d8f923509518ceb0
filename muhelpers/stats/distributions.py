"""Quantiles and tail areas, from scipy.special because scipy.stats takes a second to import."""

from __future__ import annotations

import math

from scipy import special


def normal_quantile(p: float) -> float:
    return float(special.ndtri(p))


def t_quantile(p: float, dof: float) -> float:
    """Student's t below which the share `p` lies; 0.975 for a two-sided 95 % interval."""
    return normal_quantile(p) if math.isinf(dof) else float(special.stdtrit(dof, p))


def t_two_sided(t: float, dof: float) -> float:
    """The p-value of a two-sided t test."""
    return float(2 * special.stdtr(dof, -abs(t)))


def f_quantile(p: float, dof_numerator: float, dof_denominator: float) -> float:
    return float(special.fdtri(dof_numerator, dof_denominator, p))


def f_tail(f: float, dof_numerator: float, dof_denominator: float) -> float:
    """The probability of an F larger than `f`."""
    return float(special.fdtrc(dof_numerator, dof_denominator, max(f, 0.0)))


def chi2_quantile(p: float, dof: float) -> float:
    return float(special.chdtri(dof, 1 - p))


def chi2_tail(chi2: float, dof: float) -> float:
    """The probability of a chi-squared larger than `chi2`."""
    return float(special.chdtrc(dof, max(chi2, 0.0)))
