import numpy as np
import pytest
from scipy import stats

from muhelpers.errors import CannotAssess
from muhelpers.stats.variances import bartlett, hartley, hartley_critical, minimum_variance


def test_bartlett_agrees_with_scipy():
    groups = [np.random.default_rng(n).normal(0, n, n) for n in (3, 5, 8)]
    test = bartlett([group.std(ddof=1) for group in groups], [3, 5, 8])
    assert (test.statistic, test.p) == pytest.approx(tuple(stats.bartlett(*groups)))


def test_hartley_for_two_series_is_the_two_sided_f_test():
    assert hartley_critical((5, 5)) == pytest.approx(stats.f.ppf(0.975, 5, 5), 1e-6)
    assert hartley([1, 3], [4, 7]).p == pytest.approx(stats.f.sf(9, 6, 3) + stats.f.sf(9, 3, 6), 1e-6)


def test_the_minimum_variance_test_names_the_quiet_series():
    test = minimum_variance([1, 0.1, 1.2], 6)
    assert (test.significant, test.index) == (True, 1)
    with pytest.raises(CannotAssess, match="equal size"):
        minimum_variance([1, 2], [3, 4])


@pytest.mark.parametrize("test", [bartlett, hartley, minimum_variance])
@pytest.mark.parametrize(("sds", "n"), [([1], 3), ([1, 0], 3), ([1, 2], 1)])
def test_what_cannot_be_compared_says_so(test, sds, n):
    with pytest.raises(CannotAssess):
        test(sds, n)
