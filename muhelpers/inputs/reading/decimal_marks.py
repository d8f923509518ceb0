"""Which of point and comma is the decimal mark: decided for each column, from its own numbers.

Most numbers tell by themselves (`0,5`, `1.234,5`). Only one like `1,234` needs its column, and then
the rest of the table.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from muhelpers.inputs.reading.grid import BadCell, Stored, quoted

Mark = Literal[".", ","]
MARK_NAMES = {".": "point", ",": "comma"}
_OTHER: dict[str, Mark] = {".": ",", ",": "."}
_TO_PLAIN = {mark: str.maketrans(dict.fromkeys(".,' ", "") | {mark: "."}) for mark in ".,"}
_TO_PLAIN[""] = str.maketrans(dict.fromkeys(".,' ", ""))

_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–‐‑﹣－", "-")
    | dict.fromkeys("\xa0\u202f\u2009\u2007", " ")
    | dict.fromkeys("\u200b\u200e\u200f\u2060", "")
    | {"’": "'", "＜": "<", "＞": ">"}
)
#: The first number in a cell, with whatever stands before and after it.
_PARTS = re.compile(r"([<>≤≥=+\- ]*)([.,]?[0-9](?:[0-9.,']| (?=[0-9]))*)([eE][+-]?[0-9]+)?(.*)", re.DOTALL)
_EITHER = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_UNGROUPED = re.compile(r"[0-9]*([.,]?)[0-9]*")
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)([.,])[0-9]*)?")


@dataclass
class Evidence:
    """What the numbers that can be read in one way only have shown."""

    decimal: set[str] = field(default_factory=set)
    thousands: set[str] = field(default_factory=set)
    small_integers: bool = False


def gather(cells: Iterable[str]) -> Evidence:
    evidence = Evidence()
    for cell in {cell for cell in cells if not isinstance(cell, Stored)}:
        if not (parts := _split(cell)):
            continue
        digits, exponent, rest = parts[2], parts[3], parts[4].strip()
        if rest not in ("", "%") and not parts[4].startswith(" "):
            continue  # a name such as 2,4-D
        if not exponent and _EITHER.fullmatch(digits):
            continue
        if match := _UNGROUPED.fullmatch(digits):
            evidence.decimal.update(match[1])
            evidence.small_integers |= not match[1] and len(digits) < 4 and digits != "0"
        elif match := _GROUPED.fullmatch(digits):
            evidence.thousands.add(match[1])
            evidence.decimal.update(match[2] or _OTHER.get(match[1], ""))
    return evidence


def settle(column: Evidence, table: Evidence, separator: str | None) -> dict[str, Mark]:
    """For a number like `1.234` and one like `1,234`: the decimal mark, where it can be known."""
    usual = "," if separator == ";" else "."
    known: dict[str, Mark] = {}
    for other, mark in _OTHER.items():
        seen = column.decimal or table.decimal
        # Beside 85 and 664, a 1.234 may well be a count of 1234, so custom alone does not decide.
        customary = mark == usual and (separator == "," or not column.small_integers)
        if seen == {mark} or (not seen and customary):
            known[mark] = mark
        elif seen == {other} and mark in table.thousands | column.thousands:
            known[mark] = _OTHER[mark]
    return known


def is_ambiguous(cell: str) -> bool:
    parts = None if isinstance(cell, Stored) else _split(cell)
    return bool(parts and not parts[3] and _EITHER.fullmatch(parts[2]))


def with_point(cell: str, known: dict[str, Mark], declared: Mark | None = None) -> str:
    """The cell with its number in plain form: `< 1.234,5 %` becomes `< 1234.5 %`."""
    if isinstance(cell, Stored) or not (parts := _split(cell)):
        return cell
    before, digits, exponent, rest = parts[1], parts[2], parts[3] or "", parts[4]
    decimal: str | None
    if not exponent and (match := _EITHER.fullmatch(digits)):
        decimal = declared or known.get(match[1])
        if decimal is None:
            raise BadCell(
                cell,
                f"{quoted(cell)} can be {digits.replace(',', '.')} or "
                f"{digits.replace(match[1], '')}, and the other numbers do not tell which. "
                "Give `decimal: point` or `decimal: comma` for this table.",
            )
    elif match := _UNGROUPED.fullmatch(digits):
        decimal = match[1]
    elif match := _GROUPED.fullmatch(digits):
        decimal = match[2] or _OTHER.get(match[1], "")
    else:
        raise BadCell(cell, f"{quoted(cell)} is not a number. Correct it, or empty the cell.")
    if declared and decimal and decimal != declared:
        raise BadCell(
            cell,
            f"{quoted(cell)} does not fit `decimal: {MARK_NAMES[declared]}`. Correct the number, or the key.",
        )
    return before + digits.translate(_TO_PLAIN[decimal]) + exponent + rest


def plain_signs(cell: str) -> str:
    """The cell with ordinary minus signs and spaces."""
    return cell if cell.isascii() else cell.translate(_LOOKALIKES).strip()


def _split(cell: str) -> re.Match[str] | None:
    return _PARTS.fullmatch(plain_signs(cell))
