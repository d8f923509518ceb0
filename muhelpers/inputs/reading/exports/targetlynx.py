"""A Waters TargetLynx compound summary: a block for each compound, with a row for each injection."""

import re

from muhelpers.inputs.reading import limits
from muhelpers.inputs.reading.form import Field, LongForm
from muhelpers.inputs.reading.grid import Grid
from muhelpers.inputs.units import looks_like_unit

_BLOCK = re.compile(r"Compound \d+:\s+(.+)")


def read_targetlynx(grid: Grid) -> LongForm | None:
    if not any(_compound(cells) for cells in grid.rows[: limits.HEADER_SEARCH_ROWS]):
        return None
    rows: list[int] = []
    names: list[str] = []
    blocks: list[tuple[dict[str, int], str]] = []
    header_rows: list[int] = []
    name, block = "", None
    for row, cells in enumerate(grid.rows):
        if compound := _compound(cells):
            name, block = compound, None
        elif name and "Name" in cells and not cells[0].isdigit():
            block = _headers(cells)
            header_rows.append(row)
        elif block and sum(map(bool, cells)) > 1:
            if any(cells[len(grid.rows[header_rows[-1]]) :]):
                raise grid.error("the row has more cells than the header", "Export the summary again", row)
            rows.append(row)
            names.append(name)
            blocks.append(block)
    if not rows:
        return None
    form = LongForm(grid, rows, header_rows[0], further_headers=header_rows[1:])
    form.fields.append(Field("Compound", names, rows, [0] * len(rows)))
    for header in dict.fromkeys(header for row in header_rows for header in _headers(grid.rows[row])[0]):
        form.add(header, rows, [columns.get(header, limits.COLUMNS) for columns, _ in blocks])
    units = [unit for _, unit in blocks]
    for each in form.fields:
        each.units = units if each.header in ("Conc.", "Std. Conc") and any(units) else ()
    grid.facts["Export"] = "Waters TargetLynx compound summary"
    grid.facts["Header row"] = f"{header_rows[0] + 1}, and again for each compound"
    return form


def _compound(cells: list[str]) -> str:
    match = _BLOCK.fullmatch(cells[0]) if cells else None
    return match[1] if match else ""


def _headers(cells: list[str]) -> tuple[dict[str, int], str]:
    """Where the method names a unit, TargetLynx heads the concentration with it."""
    unit = next((cell for cell in cells if cell != "%" and looks_like_unit(cell)), "")
    return {"Conc." if cell == unit else cell: column for column, cell in enumerate(cells) if cell}, unit
