"""Each series' own curve under a model and a weighting (EUR 24105, 5.2.3.2 and 5.2.3.5)."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from muhelpers.errors import CannotAssess
from muhelpers.inputs.validation.study import Model, Weights
from muhelpers.stats.regression import Array, Fit, fit_polynomial
from muhelpers.stats.significance import identical
from muhelpers.validation.calibration.standards import Points

Fits = Mapping[str, Fit]


def fitted(points: Points, model: Model, weights: Weights) -> Fit:
    """Zero standards have no weight 1/x, and stay out of every weighted fit."""
    degree, through_origin = 2 if model == "quadratic" else 1, model == "through origin"
    if weights == "none":
        return fit_polynomial(points.x, points.y, degree, through_origin=through_origin)
    points = points.where(points.x > 0)
    base = points.x if "x" in weights else points.y
    if (base <= 0).any():
        raise CannotAssess(f"the weights {weights} need responses above zero")
    power = 2 if weights.endswith("2") else 1
    return fit_polynomial(points.x, points.y, degree, base**-power, through_origin=through_origin)


def rising_fits(series: Mapping[str, Points], model: Model, weights: Weights) -> Fits:
    """A fit for each series. Raises CannotAssess unless each rises over its whole range."""
    fits = {}
    for name, points in series.items():
        where = f"in series '{name}', " * (len(series) > 1)
        try:
            fit = fitted(points, model, weights)
        except CannotAssess as obstacle:
            raise CannotAssess(where + obstacle.reason) from None
        gradients = fit.gradient([fit.x.min(), fit.x.max()])
        if (identical(fit.y) and not fit.through_origin) or (gradients <= 0).all():
            raise CannotAssess(f"{where}the slope is zero or negative, so the response does not measure the analyte")
        if (gradients <= 0).any():
            raise CannotAssess(f"{where}the quadratic curve turns within the calibrated range")
        fits[name] = fit
    return fits


def relative_errors(fit: Fit) -> Points:
    """For each standard above zero, by how many percent its concentration is off when read off the curve."""
    own = Points(fit.x, fit.y).where(fit.x > 0)
    errors: Array = 100 * (fit.invert(own.y) - own.x) / own.x
    return Points(own.x, errors)


def require_spare_level(fits: Fits) -> None:
    """A curve passes through as many levels as it has coefficients, whatever the true shape."""
    some = next(iter(fits.values()))
    # A line through the origin has the origin for one of its levels.
    levels = max(len(np.unique(np.append(fit.x, [0.0] * fit.through_origin))) for fit in fits.values())
    if levels <= len(some.coefficients):
        raise CannotAssess(f"with {levels} calibration levels the curve fits whatever the true shape")
    if not any(fit.residual_ss for fit in fits.values()):
        raise CannotAssess("the standards lie exactly on the curve, which measured responses never do")
