import numpy as np
import pytest
from statsmodels.regression.linear_model import WLS

from muhelpers.errors import CannotAssess
from muhelpers.stats.regression import fit_line, fit_polynomial

X = np.repeat([1.0, 2, 4, 7, 10], 2)
Y = 3 + 5 * X - 0.08 * X**2 + np.random.default_rng(1).normal(0, 0.2, X.size)


@pytest.mark.parametrize("degree", [1, 2])
@pytest.mark.parametrize("origin", [False, True])
@pytest.mark.parametrize("weights", [np.ones(X.size), 1 / X**2])
def test_fits_agree_with_statsmodels(degree, origin, weights):
    fit = fit_polynomial(X, Y, degree, weights, through_origin=origin)
    theirs = WLS(Y, X[:, None] ** np.arange(origin, degree + 1), weights).fit()
    assert fit.coefficients[origin:] == pytest.approx(theirs.params)
    assert fit.standard_errors[origin:] == pytest.approx(theirs.bse)
    assert fit.prediction_se(X) == pytest.approx(theirs.get_prediction().se_mean)
    assert fit.invert(fit.predict(X)) == pytest.approx(X)


def test_large_offsets_cost_no_digits():
    y = np.round(Y * 64) / 64
    plain, shifted = fit_line(X, y), fit_line(X + 1e9, y + 1e11)
    assert (shifted.slope, shifted.residual_sd) == pytest.approx((plain.slope, plain.residual_sd), rel=1e-9)


def test_a_perfect_fit_has_no_scatter():
    assert fit_line(X / 10, 0.3 * X + 0.1).residual_ss == 0


def test_what_cannot_be_fitted_or_inverted_says_so():
    for attempt in (
        lambda: fit_line([1, 1], [2, 3]),
        lambda: fit_line(X, Y, X - 1),
        lambda: fit_line([1, 2], [2, 3]).residual_sd,
        lambda: fit_polynomial(X, Y, 2).invert(1000),
    ):
        with pytest.raises(CannotAssess):
            attempt()
