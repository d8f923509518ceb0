"""The long form that every layout is brought to: one entry for each measurement, still as text."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from muhelpers.inputs.reading.grid import Grid, column_letters, refuse_oversized, row_ranges

_Item = TypeVar("_Item")


@dataclass(eq=False)
class Field:
    """The texts under one header, each with its position. A value from the campaign file has no position."""

    header: str
    texts: list[str]
    rows: Sequence[int] = ()
    columns: Sequence[int] = ()
    #: The unit of each text, where it stands elsewhere than in the header.
    units: Sequence[str] = ()
    #: What the file calls it, where the header is one that a wide layout gave it.
    label: str = ""

    def position(self, index: int) -> tuple[int | None, int | None]:
        return (self.rows[index], self.columns[index]) if self.rows else (None, None)


@dataclass
class LongForm:
    """`rows` has the row of each measurement; `columns` its column, where a row holds several."""

    grid: Grid
    rows: list[int]
    header_row: int
    columns: list[int] = field(default_factory=list)
    fields: list[Field] = field(default_factory=list)
    further_headers: list[int] = field(default_factory=list)

    def add(self, header: str, rows: list[int] | int, columns: list[int] | int) -> Field:
        """Take a field from the grid. A single row or column stands for every measurement."""
        count = len(self.rows)
        refuse_oversized(self.grid.where(), count, 0, count * (len(self.fields) + 1))
        rows, columns = ([each] * count if isinstance(each, int) else each for each in (rows, columns))
        text = self.grid.shown if self.grid.merged else self.grid.cell
        self.fields.append(Field(header, list(map(text, rows, columns)), rows, columns))
        return self.fields[-1]

    def keep(self, indices: Sequence[int]) -> None:
        self.rows, self.columns = _at(self.rows, indices), _at(self.columns, indices)
        for each in self.fields:
            each.texts, each.units = _at(each.texts, indices), _at(each.units, indices)
            each.rows, each.columns = _at(each.rows, indices), _at(each.columns, indices)

    def places(self) -> list[str]:
        """Where each measurement stands, as a spreadsheet shows it."""
        start = self.grid.where()
        if not self.columns:
            return [f"{start}, row {row + 1}" for row in self.rows]
        letters = {column: column_letters(column) for column in set(self.columns)}
        return [f"{start}, row {r + 1}, column {letters[c]}" for r, c in zip(self.rows, self.columns, strict=True)]

    def account_for_rows(self, used: Iterable[int]) -> None:
        """Record which rows gave measurements, and which other rows hold anything."""
        taken = set(used)
        self.grid.facts["Rows used"] = row_ranges(taken) or "none"
        taken.update([self.header_row, *self.further_headers])
        if others := [row for row, cells in enumerate(self.grid.rows) if row not in taken and any(cells)]:
            self.grid.facts["Rows ignored"] = row_ranges(others)


def _at(items: Sequence[_Item], indices: Sequence[int]) -> list[_Item]:
    return [items[index] for index in indices] if items else []
