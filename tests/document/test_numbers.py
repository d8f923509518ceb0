from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from muhelpers.document.checks import criterion_text, values_text
from muhelpers.document.numbers import number, plus_minus
from muhelpers.errors import CannotAssess
from muhelpers.records import Criterion, Result
from muhelpers.rounding import to_decimals, to_significant


@pytest.mark.parametrize(("value", "expected"), [(2.675, "2.68"), (-2.675, "-2.68"), (0.125, "0.13"), (-0.001, "0.00")])
def test_rounding_is_half_up_in_decimal(value, expected):
    assert str(to_decimals(value, 2)) == expected


@given(st.floats(1e-30, 1e30), st.integers(1, 8))
def test_significant_digits(value, digits):
    rounded = to_significant(value, digits)
    assert len(rounded.as_tuple().digits) == digits
    assert abs(rounded / Decimal(value) - 1) <= Decimal("0.501") * Decimal(10) ** (1 - digits)


@pytest.mark.parametrize(
    ("value", "expanded", "expected"),
    [(1.23456, 0.0995, "1.23 ± 0.10"), (12345.6, 234, "12350 ± 230"), (0.0341, 0.00704, "0.0341 ± 0.0070")],
)
def test_a_value_is_rounded_to_match_its_uncertainty(value, expanded, expected):
    assert plus_minus(value, expanded).replace("\u00a0", " ") == expected


def test_numbers_for_print():
    assert [number(x) for x in (0.0149, 10337.2, -1.5, float("nan"))] == ["0.01490", "10337", "−1.500", "–"]


def test_a_failing_value_never_looks_equal_to_its_limit():
    check = Criterion("x", "X", "", high=20).judge(20.004)
    assert (check.verdict, values_text([check]), criterion_text(check)) == ("fail", "20.004", "≤\u00a020")


def test_a_value_on_the_limit_is_not_failed_by_floating_point():
    assert Criterion("x", "X", "", high=0.3).judge(0.1 + 0.2).verdict == "pass"
    assert Criterion("x", "X", "", low=0.3, strict=True).judge(0.1 + 0.2).verdict == "fail"


def test_nan_is_neither_a_result_nor_a_pass():
    assert Criterion("x", "X", "", high=1).judge(float("nan")).verdict == "not assessed"
    with pytest.raises(CannotAssess):
        Result("x", float("inf"))
