import GTC
import numpy as np
import pytest
from scipy.optimize import least_squares

from muhelpers.errors import CannotAssess
from muhelpers.stats.line_both_axes import fit_line_both_axes


def points(seed):
    rng = np.random.default_rng(seed)
    x, u_x, u_y = np.arange(1.0, 8), rng.uniform(0.02, 0.2, 7), rng.uniform(0.05, 0.4, 7)
    return rng.normal(x, u_x), u_x, rng.normal(0.3 + rng.uniform(-3, 3) * x, u_y), u_y


@pytest.mark.parametrize("through_origin", [False, True])
@pytest.mark.parametrize("seed", range(8))
def test_agrees_with_fitting_every_true_x_as_a_parameter(seed, through_origin):
    x, u_x, y, u_y = points(seed)
    fit = fit_line_both_axes(x, u_x, y, u_y, through_origin=through_origin)

    def distances(p):
        return np.concatenate([(x - p[:7]) / u_x, (y - p[7] * p[:7] - p[8:].sum()) / u_y])

    full = least_squares(distances, [*x, y[-1] / 7, *[0] * (not through_origin)], "3-point", xtol=1e-14, ftol=1e-14)
    covariance = np.linalg.inv(full.jac.T @ full.jac)
    assert (fit.slope, fit.u_slope**2, fit.chi_squared) == pytest.approx(
        (full.x[7], covariance[7, 7], 2 * full.cost), 1e-5
    )
    if not through_origin:
        expected = (full.x[8], covariance[8, 8], covariance[7, 8])
        assert (fit.intercept, fit.u_intercept**2, fit.covariance) == pytest.approx(expected, 1e-4)


def test_exact_concentrations_give_weighted_least_squares():
    x, _, y, u_y = points(0)
    fit, (a, b) = fit_line_both_axes(x, 0, y, u_y), GTC.type_a.line_fit_wls(x, y, u_y).a_b
    assert (fit.intercept, fit.u_intercept, fit.slope, fit.u_slope) == pytest.approx((a.x, a.u, b.x, b.u))


def test_one_level_gives_no_free_line():
    with pytest.raises(CannotAssess, match="two different"):
        fit_line_both_axes([1, 1], 0.1, [2, 3], 0.1)
