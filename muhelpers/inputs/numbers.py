"""Numbers as people write them."""

from __future__ import annotations

import re
from decimal import Decimal

_NUMBER = re.compile(r"[+-]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+)(?:[eE][+-]?[0-9]{1,2}(?![0-9]))?")
_THOUSANDS_OR_DECIMALS = re.compile(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}")


def leading_number(text: str) -> tuple[Decimal, str]:
    """The number that a campaign value starts with, digits kept, and the rest. Raises ValueError."""
    tidy = " ".join(text.replace("−", "-").split())
    match = _NUMBER.match(tidy)
    if not match:
        raise ValueError(f"'{text}' is not a number. Write one such as 0.6")
    digits, rest = match.group(), tidy[match.end() :].strip()
    if _THOUSANDS_OR_DECIMALS.fullmatch(digits):
        readings = f"{digits.replace(',', '.')} or {digits.replace(',', '')}"
        raise ValueError(f"'{text}' could mean {readings}. Write the one that is meant")
    if re.match(r"[.,']|[0-9](?!/)", rest):
        raise ValueError(f"'{text}' is not one number. Write it without thousands separators")
    return Decimal(digits.replace(",", ".")), rest


def parse_number(value: object) -> float:
    """A campaign value that is a number and nothing else. Raises ValueError."""
    number, rest = leading_number(str(value))
    if rest:
        raise ValueError(f"'{value}' is not a plain number. Leave out '{rest}'")
    return float(number)
