"""A table with a row for each analyte and a column for each sample, as dioxin laboratories report."""

import re
from collections import Counter
from dataclasses import dataclass

from muhelpers.inputs.congener_names import identify
from muhelpers.inputs.reading import limits
from muhelpers.inputs.reading.across_layout import add_values, header_of, numbered_column
from muhelpers.inputs.reading.cells import is_value
from muhelpers.inputs.reading.form import LongForm
from muhelpers.inputs.reading.grid import Grid, column_letters, few, refuse_oversized
from muhelpers.inputs.reading.headers import Vocabulary, is_bystander, split_unit
from muhelpers.inputs.reading.long_layout import holds_units, refuse_shifted_rows, set_aside_as_summary
from muhelpers.inputs.units import looks_like_unit

_NUMBERING = re.compile(r".*\b(?:nr|no|number|nummer|id|code)\W*", re.IGNORECASE)


@dataclass(frozen=True)
class _Corner:
    """The column of names, the first row of values, and the row that heads that column, if one does."""

    column: int
    first_row: int
    header_row: int | None


def read_down(grid: Grid, vocabulary: Vocabulary) -> LongForm | None:
    """None if the grid is no such table."""
    if not (corner := _corner(grid, vocabulary)):
        return None
    body = [row for row in range(corner.first_row, len(grid.rows)) if any(grid.rows[row])]
    numeric = _numeric_columns(grid, body, corner, vocabulary)
    if not numeric or not (heading := _heading(grid, corner, numeric, vocabulary)):
        return None
    row_of_names, across, samples = heading
    columns = [column for column, *_ in samples]
    refuse_oversized(grid.where(), len(body) * len(columns), 0, 0)
    # A row without values is a heading or a footnote.
    body = [row for row in body if any(grid.cell(row, column) for sample in samples for column in sample)]
    while body and _is_footnote(grid, body[-1], corner, vocabulary):
        body.pop()
    refuse_shifted_rows(grid, body, grid.rows[: corner.first_row])
    form = LongForm(grid, body * len(columns), row_of_names, [column for column in columns for _ in body])
    form.add(header_of("analyte", vocabulary), form.rows, corner.column)
    headings = [split_unit(grid.shown(row_of_names, column)) for column in columns]
    units = [unit for _, unit in headings for _ in body]
    labels = _labels(grid, row_of_names, columns[0])
    if across in vocabulary.own:
        own_labels = [label for label in labels if vocabulary.names_in([label]) == [across]]
        names = form.add(own_labels[0] if own_labels else header_of(across, vocabulary), row_of_names, form.columns)
        names.label = labels[-1] if labels and not own_labels and row_of_names != corner.header_row else ""
        if vocabulary.own[across].kind == "text":
            names.texts = [name for name, _ in headings for _ in body]
        else:
            units = []  # in "0.5 mg/kg" the unit is the level's
    units = _add_headings(form, corner, columns, vocabulary) or units
    used = {corner.column, *(column for sample in samples for column in sample)}
    _add_side_columns(form, corner, body, used)
    for offset in range(1, len(samples[0])):
        assert corner.header_row is not None
        form.add(grid.cell(corner.header_row, samples[0][offset]), form.rows, [c + offset for c in form.columns])
    add_values(form, vocabulary, units)
    grid.facts["Layout"] = f"analytes down, one {across} in each of the columns {few(map(column_letters, columns))}"
    grid.facts["Header row"] = str(row_of_names + 1)
    return form


def _numeric_columns(grid: Grid, body: list[int], corner: _Corner, vocabulary: Vocabulary) -> set[int]:
    """Numbers to the left of the names are running numbers, unless there are no others."""
    found: set[int] = set()
    for row in body:
        found.update([c for c, cell in enumerate(grid.rows[row]) if c not in found and vocabulary.is_value(cell)])
    return {column for column in found if column > corner.column} or found - {corner.column}


def _is_footnote(grid: Grid, row: int, corner: _Corner, vocabulary: Vocabulary) -> bool:
    cells, name = grid.rows[row], grid.cell(row, corner.column)
    remark = name.endswith(":") or (name.count(" ") > 1 and not any(map(vocabulary.is_value, cells)))
    return (remark and identify(name).kind == "unknown") or set_aside_as_summary(grid, row, name)


def _corner(grid: Grid, vocabulary: Vocabulary) -> _Corner | None:
    start = grid.rows[: limits.HEADER_SEARCH_ROWS]
    alone = None
    for row, cells in enumerate(start):
        if "analyte" in vocabulary.names_in(cells):
            column = next(c for c, cell in enumerate(cells) if vocabulary.names_in([cell]) == ["analyte"])
            if sum(map(bool, cells)) > 1:
                units_below = row + 1 < len(grid.rows) and holds_units(grid.rows[row + 1])
                return _Corner(column, row + 1 + units_below, row)
            alone = _Corner(column, row + 1, None)  # the samples are named further up, or it is a title
    if not (vocabulary.layout and vocabulary.layout.congeners):
        return alone
    found = [
        (row, column)
        for row, cells in enumerate(start)
        for column, cell in enumerate(cells[:10])
        if cell and identify(cell).kind in ("congener", "sum") and any(map(is_value, cells[column + 1 :]))
    ]
    column, count = next(iter(Counter(column for _, column in found).most_common()), (0, 0))
    return _Corner(column, min(row for row, c in found if c == column), None) if count > 2 else alone


def _heading(
    grid: Grid, corner: _Corner, numeric: set[int], vocabulary: Vocabulary
) -> tuple[int, str, list[range]] | None:
    """The row that names the samples, what those names are, and the columns of each sample."""
    source = vocabulary.source
    beside = set(vocabulary.names_in(grid.rows[corner.header_row])) if corner.header_row is not None else set()
    given = {"analyte", *vocabulary.value_columns, *beside, *source.fill}
    lacking = [name for name, column in vocabulary.own.items() if column.required and name not in given]
    across = source.across or next((n for n in (*lacking, "sample") if n in vocabulary.own and n not in given), None)
    above = [row for row in range(corner.first_row) if any(grid.cell(row, column) for column in numeric)]
    labelled = [row for row in above if across and across in vocabulary.names_in(_labels(grid, row, max(numeric)))]
    numbered = [row for row in above if any(map(_NUMBERING.fullmatch, _labels(grid, row, max(numeric))[:2]))]
    if corner.header_row is not None and (repeated := _repeated_headers(grid, corner.header_row, vocabulary)):
        rows = labelled or [row for row in above if row < corner.header_row][-1:]
        return (rows[0], across, repeated) if rows and across else None
    headed = [] if corner.header_row is None else [corner.header_row]
    rows = labelled[:1] or headed or numbered[:1] or above
    if len(rows) > 1 and across:
        remedy = f"Give the label of that row, as `columns: {{{across}: LABEL}}`"
        raise grid.error(f"it is not clear which row names each {across}", remedy, rows[0])
    if not rows:
        return None
    names = {column: grid.shown(rows[0], column) for column in sorted(numeric)}
    columns = [c for c, name in names.items() if name and not (vocabulary.match(name) or vocabulary.is_ignored(name))]
    columns = [column for column in columns if not is_bystander(names[column])]
    across = across or numbered_column([names[column] for column in columns], vocabulary)
    if across in lacking and vocabulary.own[across].kind != "text" and not source.across:
        columns = columns if all(is_value(names[column]) for column in columns) else []
    return (rows[0], across, [range(column, column + 1) for column in columns]) if across and columns else None


def _labels(grid: Grid, row: int, before: int) -> list[str]:
    return [cell for cell in grid.rows[row][:before] if cell]


def _repeated_headers(grid: Grid, row: int, vocabulary: Vocabulary) -> list[range]:
    """Samples that each have a result and, to the right of it, the same further columns: LOQ, flag."""
    names = [match.name if (match := vocabulary.match(cell)) else "" for cell in grid.rows[row]]
    starts = [column for column, name in enumerate(names) if name == vocabulary.value_columns[0]]
    if len(starts) < 2:
        return []
    width = next(n for n, name in enumerate([*names[starts[0] + 1 : starts[1]], ""], 1) if not name)
    if any(names[start : start + width] != names[starts[0] : starts[0] + width] for start in starts):
        raise grid.error("the samples do not all have the same columns", "Give each the same, in the same order", row)
    return [range(start, start + width) for start in starts]


def _add_headings(form: LongForm, corner: _Corner, columns: list[int], vocabulary: Vocabulary) -> list[str]:
    """Add the labelled rows above the table, which describe each sample. Gives the units, if a row has them."""
    grid, units = form.grid, []
    beside_names = [column for column in range(columns[0]) if grid.cell(form.header_row, column)][-1:]
    for row in range(corner.first_row):
        if sum(map(bool, grid.rows[row])) == 1 and not any(grid.cell(row, column) for column in columns):
            continue  # a title, which may be merged across the table
        texts = [grid.shown(row, column) for column in columns]
        under_value_headers = row == corner.header_row and vocabulary.names_in(texts)
        texts = [split_unit(text)[1] if under_value_headers else text.strip("()[]") for text in texts]
        if row != form.header_row and any(texts) and all(looks_like_unit(text) for text in texts if text):
            by_column = dict(zip(columns, texts, strict=True))
            units = [by_column[column] for column in form.columns]
        elif row not in (form.header_row, corner.header_row) and any(texts) and _labels(grid, row, columns[0]):
            aligned = "".join(grid.cell(row, column) for column in beside_names)
            form.add(aligned or _labels(grid, row, columns[0])[-1], row, form.columns)
    return units


def _add_side_columns(form: LongForm, corner: _Corner, body: list[int], used: set[int]) -> None:
    """Add the columns that describe each analyte: its unit, its LOQ."""
    grid = form.grid
    header_row = form.header_row if corner.header_row is None else corner.header_row
    filled = {column for row in body for column, cell in enumerate(grid.rows[row]) if cell}
    for column in sorted(filled - used):
        texts = {grid.cell(row, column) for row in body} - {""}
        header = "unit" if all(map(looks_like_unit, texts)) else grid.cell(header_row, column)
        numbers = sum(is_value(grid.cell(row, column)) for row in body if grid.cell(row, column))
        if not header and column > max(min(used - {corner.column}), corner.column) and numbers > len(body) / 2:
            grid.warn("this column of numbers has no name, and is not read.", header_row, column)
        form.add(header or f"column {column_letters(column)}", form.rows, column)
