"""A file or a sheet as a spreadsheet shows it: rows of text, each cell at its own position."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from muhelpers.errors import InputError, Problem
from muhelpers.inputs.reading import limits


class Stored(str):
    """A number that a workbook holds as a number: its point is decimal in every language."""

    __slots__ = ()


class Broken(str):
    """A workbook cell without a value: an error such as #DIV/0!, or a formula never calculated."""

    __slots__ = ()


UNCALCULATED = Broken("a formula without a value")


class BadCell(ValueError):
    """A text that cannot be read, with the remedy. The caller knows where it stands, and adds that."""

    def __init__(self, text: str, message: str) -> None:
        super().__init__(message)
        self.text = text


@dataclass
class Grid:
    """Cells by row and column, both counted from zero. The rows of a text file may be ragged."""

    file: str
    rows: list[list[str]]
    facts: dict[str, str]
    """How the file was understood, by topic. Every step of the reading adds to it."""
    sheet: str | None = None
    separator: str | None = None
    warnings: list[str] = field(default_factory=list)
    #: For each cell that a merged cell covers, the position of the cell that holds the text.
    merged: dict[tuple[int, int], tuple[int, int]] = field(default_factory=dict)
    #: The columns that hold further replicates under the header of the column before them.
    replicate_columns: set[int] = field(default_factory=set)

    def cell(self, row: int, column: int) -> str:
        cells = self.rows[row]
        return cells[column] if column < len(cells) else ""

    def shown(self, row: int, column: int) -> str:
        """The text that a reader sees at a position, also where a merged cell covers it."""
        return self.cell(*self.merged.get((row, column), (row, column)))

    def where(self, row: int | None = None, column: int | None = None) -> str:
        parts = [self.file]
        if self.sheet is not None:
            parts.append(f"sheet '{self.sheet}'")
        if row is not None:
            parts.append(f"row {row + 1}")
        if column is not None:
            parts.append(f"column {column_letters(column)}")
        return ", ".join(parts)

    def error(self, what: str, remedy: str, row: int | None = None, column: int | None = None) -> InputError:
        return InputError(Problem(self.where(row, column), what, remedy))

    def warn(self, text: str, row: int | None = None, column: int | None = None) -> None:
        self.warnings.append(f"{self.where(row, column)}: {text}")


def column_letters(column: int) -> str:
    """A for 0, Z for 25, AA for 26."""
    letters = ""
    column += 1
    while column:
        column, rest = divmod(column - 1, 26)
        letters = chr(ord("A") + rest) + letters
    return letters


def column_index(letters: str) -> int:
    index = 0
    for letter in letters.upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1


def row_ranges(rows: Iterable[int], most: int = 8) -> str:
    """Rows counted from zero, as a spreadsheet numbers them: `1–3, 7`."""
    runs: list[list[int]] = []
    for row in sorted(set(rows)):
        if runs and runs[-1][1] == row:
            runs[-1][1] = row + 1
        else:
            runs.append([row + 1, row + 1])
    texts = [str(first) if first == last else f"{first}–{last}" for first, last in runs[:most]]
    more = sum(last - first + 1 for first, last in runs[most:])
    return ", ".join(texts) + (f" and {more} more" if more else "")


def quoted(text: str, longest: int = 60) -> str:
    """A cell's text for a message: on one line, and short."""
    text = "".join(c if c.isprintable() else " " for c in text[: longest + 1])
    return f"'{text[:longest]}…'" if len(text) > longest else f"'{text}'"


def few(texts: Iterable[str], most: int = 8) -> str:
    """Different texts for a message, the first few of them."""
    different = list(dict.fromkeys(texts))
    return ", ".join(different[:most]) + (f" and {len(different) - most} more" if len(different) > most else "")


def refuse_oversized(where: str, rows: int, columns: int, cells: int) -> None:
    for count, limit, what in (
        (rows, limits.ROWS, "rows"),
        (columns, limits.COLUMNS, "columns"),
        (cells, limits.CELLS, "cells"),
    ):
        if count > limit:
            remedy = "Delete stray cells far from the table, or split the table into several files"
            raise InputError(Problem(where, f"the table spans {count:,} {what}; the limit is {limit:,}", remedy))
