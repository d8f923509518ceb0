"""An unquoted 0,5 in a comma-separated file, where the row is still no longer than the header."""

import re

from muhelpers.inputs.reading.grid import Grid, quoted
from muhelpers.inputs.reading.headers import Vocabulary, is_bystander, key

_WHOLE = re.compile(r"[<>-]? ?[0-9]+")
_REMARKS = ("comment", "comments", "remark", "remarks", "note", "notes")


def check_split_numbers(grid: Grid, rows: list[int], headers: list[str], vocabulary: Vocabulary) -> None:
    """Only a row that leaves out its last empty cells has room for the decimals. Raises InputError.

    Two whole numbers side by side are refused where they can hardly be two, and give a warning where they can.
    """
    if grid.separator != "," or vocabulary.source.decimal == "point" or not rows:
        return
    shortest = min(len(grid.rows[row]) for row in rows)
    for column, header in enumerate(headers[:-1]):
        before_remark = key(headers[column + 1]) in _REMARKS and bool(vocabulary.match(header))
        if not (before_remark or shortest < len(headers)) or not (kind := _kind(header, vocabulary)):
            continue
        pairs = [
            row for row in rows if _WHOLE.fullmatch(grid.cell(row, column)) and grid.cell(row, column + 1).isdigit()
        ]
        if not pairs:
            continue
        out_of_place = column + 1 >= shortest or _with_point(grid, rows, column + 1) > len(rows) / 2
        has_decimals, warned = _with_point(grid, rows, column) > 0, False
        for row in pairs:
            whole, decimals = grid.rows[row][column : column + 2]
            has_room = len(grid.rows[row]) > shortest
            zero = not whole.strip("<>- 0") and bool(decimals.strip("0"))
            what = f"{quoted(f'{whole},{decimals}')} may be one number that its comma has split into two cells"
            remedy = "Write one number with a point or in quotes; for two, give `decimal: point` for this table"
            if before_remark or (zero and kind == "measured" and (column + 1 >= shortest or whole.startswith("<"))):
                raise grid.error(what, remedy, row, column)
            if has_room and out_of_place and (zero or has_decimals) and not warned:
                grid.warn(f"{what}, and is read as two. {remedy}.", row, column)
                warned = True


def _kind(header: str, vocabulary: Vocabulary) -> str | None:
    """The kind of a column that may hold decimals. An unknown header may be an analyte's."""
    if match := vocabulary.match(header):
        kind = vocabulary.columns[match.name].kind if match.name in vocabulary.columns else None
        return kind if kind in ("number", "measured", "spread", "percent") else None
    return None if is_bystander(header) or vocabulary.is_ignored(header) else "number"


def _with_point(grid: Grid, rows: list[int], column: int) -> int:
    return sum("." in grid.cell(row, column) for row in rows)
