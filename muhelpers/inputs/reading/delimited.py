"""Text tables: find the separator and split the lines."""

import csv
import io
import re
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from itertools import islice

from muhelpers.errors import InputError, Problem
from muhelpers.inputs.reading import limits
from muhelpers.inputs.reading.decoding import decode
from muhelpers.inputs.reading.grid import Grid, refuse_oversized

#: In the order of preference where several fit: a comma may be part of a number or a name.
SEPARATORS = {"\t": "tab", ";": "semicolon", "|": "vertical bar", ",": "comma"}
_WEIGHT_OF_COMMAS = 0.8
_SEP_LINE = re.compile(r'"?sep=([^\w\n"])"?[,;\t ]*\n', re.IGNORECASE)
_EXCEL_TEXT = re.compile(r'="([^"]*)"')

HeaderScore = Callable[[list[str]], int]


def read_text(
    data: bytes,
    file: str,
    score: HeaderScore,
    encoding: str | None = None,
    separator: str | None = None,
) -> Grid:
    """Split a text file. `score` says how many cells of a row are known headers."""
    decoded = decode(data, file, encoding)
    text = decoded.text
    grid = Grid(file, [], {"Encoding": decoded.encoding})
    if decoded.doubt:
        grid.warn(decoded.doubt)
    if text.lstrip()[:1] == "<" and re.search(r"<(html|table|\?xml)", text[:2000], re.IGNORECASE):
        remedy = "Open it in a spreadsheet program and save it as xlsx"
        raise InputError(Problem(file, "this is a web page or XML, whatever its name says", remedy))
    if declared := _SEP_LINE.match(text):
        separator, text = separator or declared[1], text[declared.end() :]
        grid.facts["Row numbers"] = "as Excel shows them, without the sep= line"
    lines = text.count("\n") + (not text.endswith("\n"))
    refuse_oversized(file, lines, 0, 0)
    separator = separator or _find_separator(text, score)
    refuse_oversized(file, lines, 0, text.count(separator) + lines)
    grid.separator = separator
    _split(text, separator, grid)
    one_column = all(len(row) < 2 for row in grid.rows)
    grid.facts["Separator"] = "none" if one_column else SEPARATORS.get(separator, repr(separator))
    return grid


def _records(text: str, separator: str, strict: bool) -> Iterator[list[str]]:
    lines = (line[0] for line in re.finditer(r"[^\n]*\n|[^\n]+", text))
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _find_separator(text: str, score: HeaderScore) -> str:
    """The one that yields the best header; failing that, the most rows of equal length."""
    start = "".join(islice(io.StringIO(text[: 2 * limits.MEGABYTE]), limits.HEADER_SEARCH_ROWS))

    def merit(separator: str) -> tuple[int, float]:
        try:
            rows = list(_records(start, separator, strict=False))
        except csv.Error:
            return -1, 0
        known, width = max(((score(row), len(row)) for row in rows), default=(0, 0))
        alike = max(Counter(len(row) for row in rows if len(row) > 1).values(), default=0)
        if known and width == 1 and (separator == "," or alike < len(rows) / 2):
            return known, 0  # one column: a comma in it is a decimal comma
        return known, alike * (_WEIGHT_OF_COMMAS if separator == "," else 1)

    return max(SEPARATORS, key=merit)


def _split(text: str, separator: str, grid: Grid) -> None:
    guarded = '="' in text
    for strict in (True, False):
        grid.rows = []
        try:
            for record in _records(text, separator, strict):
                # Padding after a closing quote is harmless; an open quote swallows whole rows.
                if not strict and any("\n" in cell for cell in record):
                    raise csv.Error
                if len(record) > limits.COLUMNS:
                    refuse_oversized(grid.where(len(grid.rows)), 0, len(record), 0)
                cells = [sys.intern(cell.strip()) for cell in record]
                grid.rows.append([_unguard(cell) for cell in cells] if guarded else cells)
        except csv.Error:
            continue
        return
    raise grid.error(
        'a quotation mark (") opens here and is not closed, or a cell is over '
        f"{csv.field_size_limit():,} characters long",
        "Close or remove the quotation mark",
        len(grid.rows),
    )


def _unguard(cell: str) -> str:
    """Some exports write ="007" so that Excel keeps the zeros."""
    match = _EXCEL_TEXT.fullmatch(cell)
    return match[1] if match else cell
