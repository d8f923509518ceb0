"""Rounding half up in decimal, as a person does it: 2.675 becomes 2.68."""

from __future__ import annotations

from decimal import ROUND_HALF_UP, Context, Decimal

_ROOMY = Context(prec=700, rounding=ROUND_HALF_UP)
_MOST_EXTRA_DECIMALS = 12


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


def reported(
    x: float, expanded: float | None, limit: Decimal | None = None, side: int = -1, exceeds: bool = False
) -> str:
    """x ± U with the digits that a limit demands (EURL 2017, 4.2.2 and 9.6).

    The limit's decimals, or more: for x to have its significant figures, for U to have one, and for the figures
    to bear out the decision, which is whether x + `side` × U `exceeds` it. Without a limit U has two digits.

    >>> reported(1.393, 0.224, Decimal("2.5")), reported(2.96, 0.451, Decimal("2.5"), exceeds=True)
    ('1.4 ± 0.2', '2.96 ± 0.45')
    """
    u = expanded or 0.0
    if limit is None:
        decimals = decimals_for(u, 2) if u else decimals_for(x, 3)
    else:
        _, figures, exponent = limit.as_tuple()
        needs = [decimals_for(value, digits) for value, digits in ((x, len(figures)), (u, 1)) if value]
        decimals = max([-int(exponent), *needs])
        for _ in range(_MOST_EXTRA_DECIMALS):
            if (to_decimals(x, decimals) + side * to_decimals(u, decimals) > limit) == exceeds:
                break
            decimals += 1
    value = f"{to_decimals(x, decimals):f}"
    return value if expanded is None else f"{value} ± {to_decimals(u, decimals):f}"
