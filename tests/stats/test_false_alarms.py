"""On normal data with no effect, each test must raise the alarm one time in twenty."""

import numpy as np
import pytest

from muhelpers.stats import anova, comparisons, normality, outliers, variances
from muhelpers.stats.spread import replicates

TRIALS = 1500
MARGIN = 3 * (0.05 * 0.95 / TRIALS) ** 0.5


def on_series(test, sizes):
    return lambda random: test([np.sqrt(random.chisquare(n - 1) / (n - 1)) for n in sizes], sizes)


def on_groups(test, *sizes):
    return lambda random: test(*(random.normal(size=n) for n in sizes))


TESTS = {
    "Grubbs": on_groups(outliers.grubbs, 6),
    "double Grubbs": on_groups(outliers.double_grubbs, 8),
    "Dixon r10": on_groups(outliers.dixon, 6),
    "Dixon r21": on_groups(outliers.dixon, 12),
    "Shapiro-Wilk": on_groups(normality.shapiro_wilk, 6),
    "Cochran": on_series(outliers.cochran, (6, 6, 6)),
    "minimum variance": on_series(variances.minimum_variance, (6, 6, 6)),
    "Bartlett": on_series(variances.bartlett, (7, 3, 3)),
    "Hartley": on_series(variances.hartley, (7, 3, 3)),
    "ANOVA": on_groups(lambda *groups: anova.one_way(groups).f_test(), 7, 3, 3),
    "two means": on_groups(lambda a, b: comparisons.two_means(replicates(a), replicates(b)), 6, 4),
    "two variances": on_groups(lambda a, b: comparisons.two_variances(replicates(a), replicates(b)), 6, 4),
}


@pytest.mark.parametrize("name", TESTS)
def test_false_alarms_come_at_the_stated_rate(name):
    random = np.random.default_rng(1)
    assert np.mean([TESTS[name](random).significant for _ in range(TRIALS)]) == pytest.approx(0.05, abs=MARGIN)


def test_scheffe_keeps_all_pairs_together_under_the_rate():
    random = np.random.default_rng(1)
    alarms = [
        any(c.significant for c in anova.scheffe(anova.one_way(random.normal(size=(3, 6))))) for _ in range(TRIALS)
    ]
    assert 0.02 < np.mean(alarms) < 0.05
