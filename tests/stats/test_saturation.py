import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import curve_fit

from muhelpers.errors import CannotAssess
from muhelpers.stats.saturation import fit_saturation

X = np.tile([0.0, 10, 50, 100, 300, 800, 2000, 5000], 4)


def curve(x, maximum, rate, x0):
    return maximum * (1 - np.exp(rate * (x - x0)))


@given(st.integers(0, 999), st.floats(200, 6000), st.sampled_from([1e-6, 1, 1e6]), st.sampled_from([1e-3, 1, 1e9]))
def test_agrees_with_scipy_at_any_scale(seed, limit, x_scale, y_scale):
    truth = (2, -1 / limit, -10)
    y = curve(X, *truth) + np.random.default_rng(seed).normal(0, 0.01, len(X))
    (maximum, rate, x0), _ = curve_fit(curve, X, y, truth, xtol=1e-13, ftol=1e-13)
    fit = fit_saturation(X * x_scale, y * y_scale)
    assert (fit.maximum / y_scale, fit.tangent_limit / x_scale) == pytest.approx((maximum, x0 - 1 / rate), rel=1e-5)


@pytest.mark.parametrize(
    ("y", "reason"),
    [
        (2 * X + 1, "does not saturate"),
        (X**1.2, "does not saturate"),
        (np.sign(X), "does not converge"),
        (curve(X, 2, -1e-3, 0) - 5, "does not converge"),
        (-X, "does not rise"),
    ],
)
def test_other_shapes_get_a_plain_reason(y, reason):
    with pytest.raises(CannotAssess, match=reason):
        fit_saturation(X, y)
