"""What the views of a comparison have in common: the key columns, and tables of laboratories by material."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

from muhelpers.document.blocks import Table
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import NOTHING
from muhelpers.document.text import Text, joined
from muhelpers.records import Scoped
from muhelpers.report.viewing import Columns, Page, analyte_of, tabulate

S = TypeVar("S", bound=Scoped)

_MOST_DRAWN = 3


def material_of(item: Scoped) -> str:
    return item.scope.material or ""


def in_order(laboratories: Iterable[str]) -> list[str]:
    """Each once, with Lab 2 before Lab 10."""

    def key(name: str) -> str:
        return re.sub(r"\d+", lambda digits: digits[0].zfill(12), name.casefold())

    return sorted(dict.fromkeys(laboratories), key=key)


def to_draw(items: Sequence[S], page: Page, stands_out: Callable[[S], bool] = lambda _: False) -> list[list[S]]:
    """All materials of each analyte that is a worked example, and of a few more: first those that stand out."""
    ranked = dict.fromkeys(map(analyte_of, sorted(items, key=lambda item: not stands_out(item))))
    analytes = dict.fromkeys([*map(analyte_of, page.worked(items)), *list(ranked)[:_MOST_DRAWN]])
    return [[item for item in items if analyte_of(item) == analyte] for analyte in analytes]


def by_case(items: Sequence[S], columns: Columns[S], caption: Text = "") -> Table:
    """A row for each analyte and material; without materials, that column is left out."""
    names: Columns[S] = [("Analyte", analyte_of), ("Material", material_of)]
    keys = [(header, cell) for header, cell in names if any(map(cell, items))]
    return tabulate(items, [*keys, *columns], caption, len(keys))


def by_laboratory(items: Sequence[S], cells: Callable[[S], Mapping[str, Text]], caption: Text) -> Iterator[Table]:
    """Laboratories down and materials across; a table for each analyte, unless each has only one material."""
    analytes = grouped(items, analyte_of)
    parts = {"": list(items)} if len(analytes) == len(items) else analytes
    for analyte, own in parts.items():
        columns = [cells(item) for item in own]
        headers = [
            material_of(item) if analyte else ", ".join(filter(None, [analyte_of(item), material_of(item)]))
            for item in own
        ]
        laboratories = in_order(name for column in columns for name in column)
        rows = [[name, *(column.get(name, NOTHING) for column in columns)] for name in laboratories]
        title = joined([f"{analyte}: " * bool(analyte), caption])
        yield Table(["Laboratory", *headers], rows, title, folded=len(parts) > 3)
