"""A table with a header row: where it starts, which rows are its body, and where it ends."""

import re
from collections import Counter
from itertools import islice

from muhelpers.errors import InputError, Problem
from muhelpers.inputs.reading import limits
from muhelpers.inputs.reading.cells import is_value
from muhelpers.inputs.reading.form import LongForm
from muhelpers.inputs.reading.grid import Grid, column_letters, few, quoted
from muhelpers.inputs.reading.headers import Vocabulary, key
from muhelpers.inputs.reading.split_numbers import check_split_numbers
from muhelpers.inputs.reading.summary_rows import warn_of_unlabelled_summary, without_summaries
from muhelpers.inputs.units import looks_like_unit

_SUMMARY = re.compile(r"(?:grand )?(?:totals?|sum|mean|average|median|sd|stdev|rsd|cv|min|max|mittelwert|summe)\W*")
_SPLIT_CONGENER = re.compile(r"(?:\d\t){3}\d-\w+CD[DF]")
_SPLIT_NUMBER = re.compile(r"(?:^|\t)[<>-]? ?\d+\t\d+[^\d.]")


def find_header(grid: Grid, vocabulary: Vocabulary) -> int:
    """The row with the most known headers; failing that, the first that is as wide as the table."""
    start = grid.rows[: limits.HEADER_SEARCH_ROWS]
    widths = [sum(map(bool, cells)) for cells in start]
    if not any(widths):
        raise grid.error(f"there is no table in the first {limits.HEADER_SEARCH_ROWS} rows", "Check the file")
    scores = [vocabulary.score(cells) for cells in start]
    if any(scores):
        return max(range(len(start)), key=lambda row: (scores[row], min(widths[row], 2)))
    usual = max(Counter(filter(None, widths)).items(), key=lambda item: item[::-1])[0]
    # Row names have no header above them.
    wide = [row for row, width in enumerate(widths) if width and width + (usual > 2 and not start[row][0]) >= usual]
    return next((row for row in wide if not _is_remark(start[row])), wide[0])


def read_long(grid: Grid, header_row: int, vocabulary: Vocabulary) -> LongForm:
    headers = grid.rows[header_row]
    if all(is_value(cell) for cell in headers if cell) and not vocabulary.score(headers):
        remedy = "Add a row with the names of the columns. For one column with decimal commas, give `separator: tab`"
        raise grid.error("the table starts with numbers, not with a header", remedy, header_row)
    rows = [row for row in range(header_row + 1, len(grid.rows)) if any(grid.rows[row])]
    units = grid.rows[rows.pop(0)] if rows and holds_units(grid.rows[rows[0]]) else []
    repeated = [key(cell) for cell in headers if cell]
    rows = [row for row in rows if not _is_comment(grid.rows[row]) and not _repeats(grid.rows[row], headers, repeated)]
    rows = _without_footer(grid, rows, headers)
    if vocabulary.layout:
        rows = without_summaries(grid, rows, headers, vocabulary)
        warn_of_unlabelled_summary(grid, rows)
    _refuse_second_table(grid, rows)
    refuse_shifted_rows(grid, rows, [headers])
    _refuse_cut_rows(grid, rows, headers, vocabulary)
    check_split_numbers(grid, rows, headers, vocabulary)
    _note_unheaded_columns(grid, rows, headers)
    form = LongForm(grid, rows, header_row)
    for column, header in enumerate(headers):
        unit = units[column].strip("()[] ") if column < len(units) else ""
        if header:
            form.add(f"{header} ({unit})" if looks_like_unit(unit) else header, rows, column)
    grid.facts["Header row"] = f"{header_row + 1}{', with units below it' if units else ''}"
    return form


def holds_units(cells: list[str]) -> bool:
    texts = [cell.strip("()[] ") for cell in cells if cell]
    return (any(map(looks_like_unit, texts)) or ("-" in texts and not cells[0])) and all(
        looks_like_unit(text) or text == "-" or cell[0] in "(["
        for text, cell in zip(texts, filter(None, cells), strict=True)
    )


def _is_remark(cells: list[str]) -> bool:
    first = next(filter(None, cells), "")
    return first.endswith(":") or first.startswith("# ")


def _is_comment(cells: list[str]) -> bool:
    return cells[0].startswith("# ") and not any(map(is_value, filter(None, cells[1:])))


def _repeats(cells: list[str], headers: list[str], keys: list[str]) -> bool:
    """Files that were joined keep their headers."""
    return cells[0].lower() == headers[0].lower() and [key(cell) for cell in cells if cell] == keys


def _without_footer(grid: Grid, rows: list[int], headers: list[str]) -> list[int]:
    """Leave out remarks and summary rows at the end, but nothing that may be a measurement."""
    tail = rows[-limits.HEADER_SEARCH_ROWS :]
    firsts = {row: next(filter(None, grid.rows[row])) for row in tail}
    counts = Counter(firsts.values())
    last_gap = max((row for row in tail if not any(grid.rows[row - 1])), default=len(grid.rows))
    end = len(rows)
    for row in reversed(tail[1:]):
        texts = [cell for cell in grid.rows[row] if cell]
        if is_value(texts[0]) or counts[texts[0]] > 1:
            break
        apart = row >= last_gap
        words_only = not any(map(is_value, texts))
        sentence = len(texts) == 1 and sum(map(bool, headers)) > 1 and (" " in texts[0] or len(headers) > 2)
        if set_aside_as_summary(grid, row, texts[0]):
            end -= 1
            continue
        if not (_is_remark(texts) or sentence or (apart and words_only and len(texts) < max(len(headers), 2))):
            break
        if not apart or not re.search("[ :]", texts[0]):
            grid.warn(f"{quoted(texts[0])} is taken for a footer, and is not read.", row)
        end -= 1
    return rows[:end]


def set_aside_as_summary(grid: Grid, row: int, name: str) -> bool:
    """Whether a last row of this name is a total or a mean, of which the report then warns."""
    if summary := bool(_SUMMARY.fullmatch(name.lower())):
        grid.warn(f"{quoted(name)} is taken for a summary of the rows above, and is not read.", row)
    return summary


def _refuse_second_table(grid: Grid, rows: list[int]) -> None:
    """A row of words after an empty row, with numbers under them, is another header."""
    for row in rows[1:]:
        if any(grid.rows[row - 1]) or row + 1 == len(grid.rows):
            continue
        cells = grid.rows[row]
        below = [grid.cell(row + 1, column) for column, cell in enumerate(cells) if cell]
        if len(below) > 1 and not any(map(is_value, filter(None, cells))) and any(map(is_value, filter(None, below))):
            remedy = f"Say which one to read, such as `range: {row + 1}:{len(grid.rows)}`, or correct the row"
            raise grid.error("a second table seems to start here", remedy, row)


def refuse_shifted_rows(grid: Grid, rows: list[int], header_rows: list[list[str]]) -> None:
    """A separator inside a cell moves the rest of its row under the wrong headers."""
    width = 1 + max(column for headers in header_rows for column, header in enumerate(headers) if header)
    padded = max(map(len, header_rows))
    uneven = grid.separator == "," and len({len(grid.rows[row]) for row in rows}) > 1

    def is_shifted(cells: list[str]) -> bool:
        line = "\t".join(cells)
        if "CD" in line and _SPLIT_CONGENER.search(line):
            return True
        if grid.separator == ",":
            # The cell that is pushed out may be an empty one.
            return any(cells[width:]) or (uneven and len(cells) > padded and bool(_SPLIT_NUMBER.search(line)))
        return grid.separator is not None and any(cells[padded:])

    shifted = (row for row in rows if is_shifted(grid.rows[row]))
    what = "the row has more cells than the header, so its values may stand in the wrong columns"
    remedy = 'Put quotes around a name or number with a comma ("2,3,7,8-TCDD"), or give every column a header'
    if problems := [Problem(grid.where(row), what, remedy) for row in islice(shifted, limits.PROBLEMS)]:
        raise InputError(*problems)


def _refuse_cut_rows(grid: Grid, rows: list[int], headers: list[str], vocabulary: Vocabulary) -> None:
    """A text file may leave out empty cells at the end of a row, but not one that is needed."""
    needed = {*vocabulary.value_columns, *(name for name, column in vocabulary.own.items() if column.required)}
    last = max((c for c, header in enumerate(headers) if needed.intersection(vocabulary.names_in([header]))), default=0)
    cut = (row for row in rows if grid.separator and len(grid.rows[row]) <= last)
    what, remedy = f"the row ends before the column {quoted(headers[last])}", "Complete the row, or delete it"
    if problems := [Problem(grid.where(row), what, remedy) for row in islice(cut, limits.PROBLEMS)]:
        raise InputError(*problems)


def _note_unheaded_columns(grid: Grid, rows: list[int], headers: list[str]) -> None:
    unheaded = {column for column, header in enumerate(headers) if not header}
    filled = {
        column
        for row in rows
        if unheaded or len(grid.rows[row]) > len(headers)
        for column, cell in enumerate(grid.rows[row])
        if cell and (column in unheaded or column >= len(headers))
    }
    if filled:
        grid.facts["Columns without a header, ignored"] = few(map(column_letters, sorted(filled)))
    for column in sorted(filled):
        beside_header = 0 < column <= len(headers) and headers[column - 1]
        if beside_header and sum(is_value(text) for row in rows if (text := grid.cell(row, column))) > len(rows) / 2:
            grid.warn("this column of numbers has no header, and is not read.", column=column)
