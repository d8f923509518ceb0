import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from muhelpers.errors import CannotAssess
from muhelpers.stats.control import ControlLimits, control_chart, control_limits

STANDARD = ControlLimits(0.0, 1.0)


def signals(values, limits=STANDARD, **options):
    return [(s.index, s.rule) for s in control_chart(values, limits, **options).signals]


def test_limits_lie_two_and_three_standard_deviations_from_the_mean():
    limits = control_limits([9, 10, 11])
    assert (limits.centre, limits.warning, limits.action) == (10, (8, 12), (7, 13))


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([0, 3.1, 0, -3.1], [(1, "action"), (3, "action")]),
        ([2.1, 0, 2.1, 0], [(2, "warning")]),
        ([2.1, 0, 0, 2.1], []),
        ([2.1, -2.1], []),
        ([0.5] * 8, []),
        ([-0.5] * 9, [(8, "shift")]),
        ([-0.3, -0.2, -0.1, 0, 0.1, 0.2], []),
        ([0.3, 0.2, 0.1, 0, -0.1, -0.2, -0.3], [(6, "trend")]),
    ],
)
def test_each_rule_fires_on_the_result_that_completes_it(values, expected):
    assert signals(values) == expected


def test_a_result_on_the_action_limit_is_inside():
    assert signals([0.4], ControlLimits(0.1, 0.1)) == []


def test_low_blanks_are_no_signal():
    assert signals([-4, 4], upper_only=True) == [(1, "action")]


@pytest.mark.parametrize("values", [[], [1.0], [0.1, 0.1, 0.1]])
def test_results_without_spread_give_no_limits(values):
    with pytest.raises(CannotAssess):
        control_chart(values)


@settings(derandomize=True, max_examples=40, deadline=None)
@given(st.lists(st.floats(-4, 4), max_size=30))
def test_signals_do_not_depend_on_the_side_or_on_later_results(values):
    found = sorted(signals(values))
    assert found == sorted(signals([-x for x in values]))
    assert found == sorted(s for s in signals([*values, 9]) if s[0] < len(values))
