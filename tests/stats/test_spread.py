import math
import statistics

import pytest
from hypothesis import given
from hypothesis import strategies as st

from muhelpers.errors import CannotAssess
from muhelpers.stats.spread import effective_dof, mean, merged, pooled_rsd, replicates, rms

VALUES = st.lists(st.floats(-1e6, 1e6), min_size=2, max_size=8)


@given(VALUES, VALUES)
def test_merged_summaries_are_the_summary_of_all(first, second):
    whole = merged([replicates(first), replicates(second)])
    expected = statistics.fmean(first + second), statistics.stdev(first + second)
    assert (whole.mean, whole.sd) == pytest.approx(expected, abs=1e-6)


@given(VALUES)
def test_the_order_never_matters(values):
    assert replicates(values) == replicates(sorted(values))


def test_identical_values_have_no_scatter():
    assert replicates([0.1] * 3).sd == 0


def test_pooling_and_degrees_of_freedom():
    assert pooled_rsd([3, 6], [5, 2]) == pytest.approx(math.sqrt((4 * 9 + 36) / 5))
    assert rms([3, 4]) == pytest.approx(math.sqrt(12.5))
    assert effective_dof([1, 1], [4, math.inf]) == pytest.approx(16)
    assert effective_dof([1], [math.inf]) == math.inf


def test_what_has_no_meaning_says_so():
    for attempt in (lambda: mean([]), lambda: replicates([1]), lambda: replicates([-1, 1]).rsd):
        with pytest.raises(CannotAssess):
            attempt()
