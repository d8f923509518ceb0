import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from muhelpers.errors import CannotAssess
from muhelpers.uncertainty.teq_rules import RULES, by_covariance, by_rss, by_sum


def test_the_four_rules():
    found = {name: rule([3, 4, 12]) for name, rule in RULES.items()}
    assert found == pytest.approx({"rss": 13, "sum": 19, "mean": 19 / 3, "median": 4})


@settings(derandomize=True, max_examples=30, deadline=None)
@given(st.lists(st.floats(0, 100), min_size=1, max_size=29))
def test_rss_and_sum_are_the_general_law_at_no_and_at_full_correlation(terms):
    n = len(terms)
    assert by_covariance(terms, np.eye(n)) == pytest.approx(by_rss(terms))
    assert by_covariance(terms, np.ones((n, n))) == pytest.approx(by_sum(terms))


def test_measured_covariance_gives_the_spread_of_the_sum():
    rng = np.random.default_rng(1)
    results = rng.normal(size=(30, 4)) + rng.normal(size=(30, 1))
    found = by_covariance(results.std(axis=0, ddof=1), np.corrcoef(results.T))
    assert found == pytest.approx(results.sum(axis=1).std(ddof=1))


@pytest.mark.parametrize("terms", [[], [1, float("nan")], [-1]])
def test_unusable_contributions_are_refused(terms):
    with pytest.raises(CannotAssess):
        by_rss(terms)


def test_impossible_correlations_are_refused():
    with pytest.raises(CannotAssess):
        by_covariance([1, 1, 1], 2 * np.eye(3) - 1)
