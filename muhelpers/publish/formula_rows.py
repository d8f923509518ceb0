"""Spares ziamath a measurement that doubles a formula's cost with every level of nesting.

It lays out each row twice, the first time only to learn how far brackets must stretch. Most rows have none.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any
from xml.etree.ElementTree import Element

_RIGID = frozenset("+−-=×·⋅±,;.<>≤≥≈∑⋯…%")


def _stretches(elements: Iterable[Element]) -> bool:
    for element in elements:
        if element.tag == "mo" and element.get("stretchy") != "false" and element.text not in _RIGID:
            return True
        if element.tag != "mrow" and _stretches(element):  # an inner row measures itself
            return True
    return False


def skip_needless_measuring() -> None:
    """Does nothing to a ziamath that lays out rows in another way."""
    from ziamath.nodes import mrow

    if measure := getattr(mrow.Mrow, "_get_height_nostretch", None):

        def measure_if_needed(row: Any, line: list[Element], **options: Any) -> Any:
            return measure(row, line, **options) if _stretches(line) else (0.0, 0.0)

        mrow.Mrow._get_height_nostretch = measure_if_needed
