import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from statsmodels.robust.scale import Huber

from muhelpers.errors import CannotAssess
from muhelpers.stats.robust import algorithm_a

VALUES = np.concatenate([np.random.default_rng(1).normal(50, 2, 2000), [90.0] * 40])


def test_algorithm_a_is_hubers_proposal_2():
    # The standard's 1.134 is 1.1334 rounded up.
    location, scale = Huber(c=1.5, maxiter=200)(VALUES)
    robust = algorithm_a(VALUES)
    assert (robust.mean, robust.sd) == (approx(float(location), rel=1e-5), approx(float(scale), rel=2e-3))


@given(
    st.lists(st.integers(-1000, 1000), min_size=3, max_size=30, unique=True), st.floats(1e-9, 1e9), st.floats(-1e3, 1e3)
)
def test_the_unit_and_the_order_do_not_matter(values, scale, shift):
    plain, moved = algorithm_a(values), algorithm_a([(value + shift) * scale for value in reversed(values)])
    assert (moved.mean / scale - shift, moved.sd / scale) == approx((plain.mean, plain.sd), abs=1e-6)


def test_how_far_out_an_outlier_lies_does_not_matter():
    near, far = (algorithm_a([1, 2, 3, 4, 5, 6, 7, outlier]) for outlier in (100, 1e9))
    assert (near.mean, near.sd) == approx((far.mean, far.sd))


def test_a_median_deviation_of_zero_need_not_end_it():
    assert algorithm_a([4, 4, 5, 5, 5, 5, 5, 6, 7]).sd > 0.5


@pytest.mark.parametrize("values", [[1, 2], [3, 3, 3], [5] * 9 + [6]])
def test_too_few_or_too_alike(values):
    with pytest.raises(CannotAssess):
        algorithm_a(values)
