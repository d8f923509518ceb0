"""From a file's bytes to the one grid that holds a table."""

import re
from collections.abc import Callable

from muhelpers.errors import InputError, Problem, suggestion
from muhelpers.inputs.data_source import DataSource
from muhelpers.inputs.reading.delimited import SEPARATORS, HeaderScore, read_text
from muhelpers.inputs.reading.grid import Grid, column_index, few, quoted
from muhelpers.inputs.reading.headers import key

_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_RANGE = re.compile(r"([A-Z]{0,3})([1-9][0-9]{0,6})?:([A-Z]{0,3})([1-9][0-9]{0,6})?")


def read_grid(data: bytes, source: DataSource, role: str, score: HeaderScore, fits: Callable[[Grid], bool]) -> Grid:
    """`score` rates a row as a header; `fits` says whether a sheet holds the table of this role."""
    if data.startswith(_WORKBOOK_STARTS):
        return _sheet(data, source, role, fits)
    if source.sheet:
        raise InputError(Problem(source.file, "this is a text file, which has no sheets", "Leave out `sheet`"))
    separator = next((sign for sign, name in SEPARATORS.items() if name == source.separator), None)
    return _cropped(read_text(data, source.file, score, source.encoding, separator), source.range)


def _sheet(data: bytes, source: DataSource, role: str, fits: Callable[[Grid], bool]) -> Grid:
    from muhelpers.inputs.reading.workbook import Workbook  # text files need none of its libraries

    book = Workbook(data, source.file)
    wanted = source.sheet or role
    named = [name for name in book.sheets if name == wanted] or [n for n in book.sheets if key(n) == key(wanted)]
    if len(named) == 1:
        return _cropped(book.grid(named[0]), source.range)
    if source.sheet:
        remedy = suggestion(source.sheet, book.sheets)
        raise InputError(Problem(source.file, f"there is no sheet {quoted(source.sheet)}", remedy))
    if len(book.visible) == 1:
        return _cropped(book.grid(book.visible[0]), source.range)
    filled, fitting = [], []
    for name in book.visible:
        grid = _cropped(book.grid(name), source.range)
        if any(map(any, grid.rows)):
            filled.append(name)
            fitting += [name] if fits(grid) else []
    if len(candidates := fitting or filled) != 1:
        what = f"the {role} table could be on the sheets {few(map(quoted, candidates))}"
        remedy = f"Name one, as `{role}: {{file: {source.file}, sheet: NAME}}`"
        raise InputError(Problem(source.file, *((what, remedy) if filled else ("the workbook is empty", "Fill it in"))))
    grid = _cropped(book.grid(candidates[0]), source.range)
    if len(filled) > 1:
        grid.facts["Sheet"] += f", the only one of {len(filled)} that fits"
    return grid


def _cropped(grid: Grid, written: str | None) -> Grid:
    """Empty the cells outside the range, so that the others keep their positions."""
    if written is None:
        return grid
    match = _RANGE.fullmatch(written.upper().replace("$", "").replace(" ", ""))
    if not match:
        raise grid.error(f"{quoted(written)} is not a range", "Write it like A4:D83, or 4:83 for whole rows")
    left, right = column_index(match[1] or "A"), column_index(match[3]) + 1 if match[3] else None
    rows = range(int(match[2] or 1) - 1, int(match[4] or len(grid.rows)))
    grid.rows = [
        [""] * min(left, len(cells)) + cells[left:right] if row in rows else [] for row, cells in enumerate(grid.rows)
    ]
    grid.facts["Range"] = match[0]
    return grid
