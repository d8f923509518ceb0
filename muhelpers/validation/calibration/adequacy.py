"""F tests of a calibration model: each series' own curve, against the same plus terms common to all series.

With one series these are the textbook tests of lack of fit (EUR 24105, 5.2.3.4.1) and of Mandel (5.2.3.4.5).
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from muhelpers.errors import CannotAssess
from muhelpers.stats.comparisons import FTest, f_test
from muhelpers.stats.distributions import f_quantile
from muhelpers.stats.regression import Array, Fit, is_rounding_noise, least_squares
from muhelpers.validation.calibration.fitting import Fits, require_spare_level


@dataclass(frozen=True)
class Squares:
    """A line of an ANOVA table: a weighted sum of squares and its degrees of freedom."""

    ss: float
    dof: int

    @property
    def ms(self) -> float:
        return self.ss / self.dof


@dataclass(frozen=True)
class Misfit:
    """`effect` is what a term explains, and `error` what is left."""

    effect: Squares
    error: Squares

    @property
    def test(self) -> FTest:
        return f_test(self.effect.ms, self.error.ms, (self.effect.dof, self.error.dof))

    @property
    def critical_at_1_percent(self) -> float:
        return f_quantile(0.99, self.effect.dof, self.error.dof)

    @property
    def beyond_doubt(self) -> bool:
        """Significant at 1 %."""
        return self.test.statistic > self.critical_at_1_percent


def residual_squares(fits: Fits) -> Squares:
    return Squares(sum(fit.residual_ss for fit in fits.values()), sum(fit.dof for fit in fits.values()))


def _stacked(fits: Fits, part: Callable[[Fit], Array]) -> Array:
    return np.concatenate([part(fit) for fit in fits.values()])


def _apart_from_curves(fits: Fits, terms: Callable[[Array], Array]) -> Array:
    """What each series' curve cannot mimic of the terms. Regressing the residuals on this fits the larger model."""

    def remainder(fit: Fit) -> Array:
        powers = np.arange(fit.through_origin, len(fit.coefficients))
        root = np.sqrt(fit.weights)[:, None]
        basis, _ = np.linalg.qr(((fit.x - fit.centre) / fit.scale)[:, None] ** powers * root)
        weighted = terms(fit.x) * root
        left: Array = weighted - basis @ (basis.T @ weighted)
        left[:, np.linalg.norm(left, axis=0) <= 1e-10 * np.linalg.norm(weighted, axis=0)] = 0
        return left / root

    return _stacked(fits, remainder)


def _misfit(fits: Fits, terms: Array, lacking: str) -> tuple[Misfit, Array]:
    require_spare_level(fits)
    weights, before = _stacked(fits, lambda fit: fit.weights), residual_squares(fits)
    coefficients, residuals, rank = least_squares(terms, _stacked(fits, lambda fit: fit.residuals), weights)
    if rank < 1 or rank >= before.dof:
        raise CannotAssess(lacking)
    left = float(weights @ residuals**2)
    if is_rounding_noise(left, _stacked(fits, lambda fit: fit.y), weights):
        raise CannotAssess("the replicate responses are the same, which leaves no scatter to test against")
    return Misfit(Squares(max(before.ss - left, 0.0), rank), Squares(left, before.dof - rank)), coefficients


def lack_of_fit(fits: Fits) -> Misfit:
    """The added terms are an effect for each level."""
    levels = np.unique(_stacked(fits, lambda fit: fit.x))
    terms = _apart_from_curves(fits, lambda x: (x[:, None] == levels).astype(float))
    return _misfit(fits, terms, "the lack-of-fit test needs standards repeated at the same concentration")[0]


def next_power(fits: Fits) -> tuple[Misfit, float, float]:
    """The added term is x² for lines and x³ for parabolas. Also gives its coefficient and standard error."""
    some, every_x = next(iter(fits.values())), _stacked(fits, lambda fit: fit.x)
    power, centre = len(some.coefficients), 0.0 if some.through_origin else float(every_x.mean())
    scale = float(np.abs(every_x - centre).max()) or 1.0
    term = _apart_from_curves(fits, lambda x: ((x - centre) / scale)[:, None] ** power)
    misfit, (coefficient,) = _misfit(fits, term, "a test for curvature needs more standards")
    leverage = float(_stacked(fits, lambda fit: fit.weights) @ term[:, 0] ** 2)
    return misfit, float(coefficient) / scale**power, float(np.sqrt(misfit.error.ms / leverage)) / scale**power


def regression(fits: Fits, error: Squares) -> Misfit:
    """What the slopes explain (EUR 24105, 5.2.3.4.3.1)."""
    require_spare_level(fits)
    explained = 0.0
    for fit in fits.values():
        level = 0.0 if fit.through_origin else float(np.average(fit.y, weights=fit.weights))
        explained += float(fit.weights @ (fit.y - level - fit.residuals) ** 2)
    return Misfit(Squares(explained, sum(len(fit.coefficients) - 1 for fit in fits.values())), error)
