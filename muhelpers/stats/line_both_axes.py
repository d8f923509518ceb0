"""The straight line through points with stated uncertainties in both axes (ISO/TS 28037:2010, clauses 6 and 7)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from muhelpers.errors import CannotAssess

__all__ = ["LineBothAxes", "fit_line_both_axes"]

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class LineBothAxes:
    """y = intercept + slope · x. The uncertainties follow from the stated ones and are not rescaled by χ²/ν."""

    intercept: float
    slope: float
    u_intercept: float
    u_slope: float
    covariance: float
    through_origin: bool
    weights: tuple[float, ...]
    """1 / (u²(y) + slope² u²(x))"""
    adjusted_x: tuple[float, ...]
    """Where on the line each point most likely belongs."""
    weighted_distances: tuple[float, ...]
    """(y − intercept − slope · x) √weight"""

    @property
    def chi_squared(self) -> float:
        return float(np.sum(np.square(self.weighted_distances)))

    @property
    def dof(self) -> int:
        return len(self.weights) - (1 if self.through_origin else 2)

    @property
    def correlation(self) -> float:
        return 0.0 if self.through_origin else self.covariance / (self.u_intercept * self.u_slope)

    @property
    def sum_of_weights(self) -> float:
        return float(np.sum(self.weights))

    @property
    def centre(self) -> float:
        """The x about which the line pivots: the weighted mean of the adjusted x, or the origin."""
        return 0.0 if self.through_origin else float(np.average(self.adjusted_x, weights=self.weights))

    @property
    def spread(self) -> float:
        """Σ weight · (adjusted x − centre)², the reciprocal of the slope's variance."""
        return 1 / self.u_slope**2


def fit_line_both_axes(
    x: ArrayLike, u_x: ArrayLike, y: ArrayLike, u_y: ArrayLike, *, through_origin: bool = False
) -> LineBothAxes:
    """Minimise Σ (y − a − b x)² / (u²(y) + b² u²(x)), the generalised distance regression of clause 7."""
    xs, ux, ys, uy = np.broadcast_arrays(*(np.asarray(column, dtype=float) for column in (x, u_x, y, u_y)))
    if not (np.any(xs) if through_origin else len(np.unique(xs)) > 1):
        raise CannotAssess("the calibration needs two different concentrations, or one above zero through the origin")
    if np.any(uy <= 0):
        raise CannotAssess("every response of the calibration needs an uncertainty above zero")

    def at(slope: float) -> tuple[Floats, float, Floats, Floats]:
        """Weights, best intercept, residuals and adjusted x for this slope."""
        weights = 1 / (uy**2 + slope**2 * ux**2)
        intercept = 0.0 if through_origin else float(weights @ (ys - slope * xs) / weights.sum())
        residuals = ys - intercept - slope * xs
        return weights, intercept, residuals, xs + slope * ux**2 * weights * residuals

    def chi_squared(slope: float) -> float:
        weights, _, residuals, _ = at(slope)
        return float(weights @ residuals**2)

    def descent(slope: float) -> float:
        """−½ dχ²/db"""
        weights, _, residuals, adjusted = at(slope)
        return float(weights @ (residuals * (adjusted - (0.0 if through_origin else xs.mean()))))

    # χ² can have several minima, and the standard's Gauss-Newton steps need not find the lowest.
    # Scan all directions of the line, then bisect on the derivative around the best one.
    extent = (lambda v: np.abs(v).max()) if through_origin else np.ptp
    scale = float(max(extent(ys), uy.min()) / extent(xs))
    slopes = scale * np.tan(np.linspace(-np.pi / 2, np.pi / 2, 363)[1:-1])
    best = int(np.argmin([chi_squared(slope) for slope in slopes]))
    low, high = float(slopes[max(best - 1, 0)]), float(slopes[min(best + 1, len(slopes) - 1)])
    if not descent(low) >= 0 >= descent(high):
        raise CannotAssess("the calibration points do not determine a line: their concentrations are too uncertain")
    for _ in range(60):
        slope = (low + high) / 2
        low, high = (slope, high) if descent(slope) > 0 else (low, slope)

    weights, intercept, residuals, adjusted = at(slope)
    centre = 0.0 if through_origin else float(np.average(adjusted, weights=weights))
    slope_variance = 1 / float(weights @ (adjusted - centre) ** 2)
    intercept_variance = 0.0 if through_origin else 1 / float(weights.sum()) + centre**2 * slope_variance
    return LineBothAxes(
        intercept=intercept,
        slope=slope,
        u_intercept=intercept_variance**0.5,
        u_slope=slope_variance**0.5,
        covariance=0.0 - centre * slope_variance,
        through_origin=through_origin,
        weights=tuple(weights.tolist()),
        adjusted_x=tuple(adjusted.tolist()),
        weighted_distances=tuple((residuals * np.sqrt(weights)).tolist()),
    )
