import numpy as np
import pytest
from scipy import stats

from muhelpers.errors import CannotAssess
from muhelpers.stats.anova import one_way, one_way_from_summaries, satterthwaite, scheffe

GROUPS = [[10.1, 10.4, 9.8, 10.2, 10.0, 10.3, 9.9], [10.9, 11.2, 10.8], [10.2, 10.0, 10.5]]


def test_f_and_p_agree_with_scipy():
    test, theirs = one_way(GROUPS).f_test(), stats.f_oneway(*GROUPS)
    assert (test.statistic, test.p) == pytest.approx(tuple(theirs))


def test_unequal_series_use_n0():
    anova = one_way(GROUPS)
    assert anova.n0 == pytest.approx((13 - 67 / 13) / 2)
    assert anova.s_total**2 == pytest.approx(anova.ms_within + (anova.ms_between - anova.ms_within) / anova.n0)
    assert anova.dof_between < anova.dof_total < anova.n - 1


def test_a_negative_variance_between_series_counts_as_zero():
    anova = one_way([[1, 3], [1.1, 2.9]])
    assert (anova.s_between, anova.s_total, anova.dof_total) == (0, anova.s_within, 2)


def test_a_large_offset_costs_no_digits():
    exact = [[1, 2, 4], [5, 7, 8]]
    assert one_way(np.array(exact) + 1e13).f_test().statistic == pytest.approx(one_way(exact).f_test().statistic, 1e-12)


def test_summaries_give_the_same_table():
    whole = one_way(GROUPS)
    assert one_way_from_summaries(whole.means, whole.sds, whole.counts).s_total == pytest.approx(whole.s_total)


def test_scheffe_finds_the_series_that_differs():
    assert [(c.first, c.second) for c in scheffe(one_way(GROUPS)) if c.significant] == [(0, 1), (1, 2)]
    (only,) = scheffe(one_way(GROUPS[:2]))
    assert only.p == pytest.approx(stats.ttest_ind(*GROUPS[:2]).pvalue)


def test_satterthwaite_agrees_with_welch():
    a, b = GROUPS[:2]
    variances = [np.var(group, ddof=1) / len(group) for group in (a, b)]
    assert satterthwaite(variances, [6, 2]) == pytest.approx(stats.ttest_ind(a, b, equal_var=False).df)


@pytest.mark.parametrize("groups", [[[1, 2]], [[1], [2]], [[1, 1], [2, 2]], [[1, 2], [3, np.nan]]])
def test_what_cannot_be_tested_says_so(groups):
    with pytest.raises(CannotAssess):
        one_way(groups).f_test()
