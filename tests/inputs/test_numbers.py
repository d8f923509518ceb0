from decimal import Decimal

import pytest

from muhelpers.inputs.numbers import leading_number, parse_number


@pytest.mark.parametrize(
    ("written", "number"),
    [("0,6", 0.6), ("1e-3", 0.001), ("−2", -2), (".5", 0.5), ("0,125", 0.125), ("0123", 123), (7, 7)],
)
def test_numbers_as_people_write_them(written, number):
    assert parse_number(written) == number


def test_the_digits_and_the_unit_are_kept():
    assert leading_number("2.50\xa0pg/g  fat") == (Decimal("2.50"), "pg/g fat")


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ("1,250", "could mean 1.250 or 1250"),
        ("1 250", "without thousands separators"),
        ("1.250,5", "without thousands separators"),
        ("5 mg", "Leave out 'mg'"),
        ("nan", "not a number"),
        ("1e999", "not a plain number"),
        (True, "not a number"),
    ],
)
def test_refusals(written, message):
    with pytest.raises(ValueError, match=message):
        parse_number(written)
