"""Rounding half up in decimal, as a person does it: 2.675 becomes 2.68."""

from __future__ import annotations

from decimal import ROUND_HALF_UP, Context, Decimal

_ROOMY = Context(prec=700, rounding=ROUND_HALF_UP)


def as_decimal(value: float) -> Decimal:
    """The decimal number that a float stands for, without the noise in its last bits."""
    return Decimal(f"{value:.15g}")


def to_decimals(value: float, decimals: int) -> Decimal:
    """Round to a number of decimals; a negative number rounds to tens, hundreds and so on."""
    rounded = as_decimal(value).quantize(Decimal(1).scaleb(-decimals), context=_ROOMY)
    return rounded if rounded else abs(rounded)


def decimals_for(value: float, digits: int) -> int:
    """How many decimals leave `value` with this many significant digits, once rounded."""
    if value == 0:
        return 0
    decimals = digits - 1 - as_decimal(value).adjusted()
    return digits - 1 - to_decimals(value, decimals).adjusted()


def to_significant(value: float, digits: int) -> Decimal:
    return to_decimals(value, decimals_for(value, digits))
