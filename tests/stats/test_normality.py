import numpy as np
import pytest
from scipy import stats

from muhelpers.errors import CannotAssess
from muhelpers.stats.normality import shapiro_wilk


@pytest.mark.parametrize("n", [3, 4, 5, 6, 11, 12, 50, 500])
def test_w_and_p_agree_with_scipy(n):
    values = np.random.default_rng(n).gamma(6, size=n)
    test, theirs = shapiro_wilk(values + 1e6), stats.shapiro(values)
    assert (test.statistic, test.p) == pytest.approx(tuple(theirs), rel=1e-4)
    assert test.significant == (theirs.pvalue < 0.05)


@pytest.mark.parametrize("values", [[1, 2], [1, 1, 1], range(5001)])
def test_what_cannot_be_tested_says_so(values):
    with pytest.raises(CannotAssess):
        shapiro_wilk(values)
