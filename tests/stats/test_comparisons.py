import pytest
from scipy import stats

from muhelpers.errors import CannotAssess
from muhelpers.stats import distributions
from muhelpers.stats.comparisons import t_test, two_means, two_variances
from muhelpers.stats.spread import replicates

A, B = [5.1, 5.3, 4.8, 5.0, 5.2], [5.9, 4.6, 6.4]


def test_two_means_agree_with_scipy():
    test, theirs = two_means(replicates(A), replicates(B)), stats.ttest_ind(A, B)
    assert (test.statistic, test.p, test.dof) == pytest.approx((abs(theirs.statistic), theirs.pvalue, 6))


def test_the_larger_variance_is_on_top_with_its_own_degrees_of_freedom():
    test = two_variances(replicates(A), replicates(B))
    assert test == two_variances(replicates(B), replicates(A))
    assert (test.critical, test.p) == pytest.approx((stats.f.ppf(0.975, 2, 4), 2 * stats.f.sf(test.statistic, 2, 4)))


def test_no_scatter_is_no_test():
    with pytest.raises(CannotAssess):
        t_test(1, 0, 3)
    with pytest.raises(CannotAssess):
        two_variances(replicates(A), replicates([1, 1]))


@pytest.mark.parametrize("dof", [1, 2.5, 17, 400])
def test_distributions_agree_with_scipy_stats(dof):
    assert distributions.t_quantile(0.975, dof) == pytest.approx(stats.t.ppf(0.975, dof))
    assert distributions.t_two_sided(-2.1, dof) == pytest.approx(2 * stats.t.sf(2.1, dof))
    assert distributions.chi2_quantile(0.95, dof) == pytest.approx(stats.chi2.ppf(0.95, dof))
    assert distributions.chi2_tail(3.0, dof) == pytest.approx(stats.chi2.sf(3.0, dof))
    assert distributions.f_quantile(0.99, 4, dof) == pytest.approx(stats.f.ppf(0.99, 4, dof))


def test_t_with_infinite_degrees_of_freedom_is_normal():
    assert distributions.t_quantile(0.975, float("inf")) == pytest.approx(1.959964)
    assert distributions.t_two_sided(2, float("inf")) == pytest.approx(0.0455003)
