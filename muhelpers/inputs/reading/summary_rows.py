"""The means and standard deviations that a laboratory keeps among its measurements."""

import re

from muhelpers.inputs.reading.cells import is_value
from muhelpers.inputs.reading.grid import Grid, few, quoted, row_ranges
from muhelpers.inputs.reading.headers import Vocabulary, key, split_unit

_CERTAIN = re.compile(
    r"(?:grand|overall|robust)?(?:mean|average|median)(?:value)?|avg|mittelwert|gemiddelde|moyenne|"
    r"stdev|stddev|standarddeviation|rsd|assignedvalue|consensusvalue"
)
#: These may also be someone's initials or a sample's name, so they count only after one of the others.
_POSSIBLE = re.compile(r"s|sd|robustsd|sr|n|cv|count|min|max|range|sum|total|recovery|bias|variance")


def without_summaries(grid: Grid, rows: list[int], headers: list[str], vocabulary: Vocabulary) -> list[int]:
    """Leave out the rows that are labelled as statistics, to the left of the values, and warn of them."""
    values = (c for c, header in enumerate(headers) if set(vocabulary.names_in([header])) & {*vocabulary.value_columns})
    labels: dict[int, str] = {}
    for column in range(next(values, min(len(headers), 2))):
        found = _labelled(grid, rows, column)
        if vocabulary.names_in([headers[column]]) == ["material"]:  # low, median and high
            found = {row: text for row, text in found.items() if key(text) != "median"}
        if len(found) < len(rows):  # a table of nothing but means is meant as it is
            labels |= found
    if labels:
        names = few(map(quoted, labels.values()))
        text = f"rows of {names} are taken for summaries of the others, and are not read: {row_ranges(labels)}."
        grid.warn(f"{text} If they are measurements, label them otherwise.")
    return [row for row in rows if row not in labels]


def _labelled(grid: Grid, rows: list[int], column: int) -> dict[int, str]:
    texts = [grid.cell(row, column) for row in rows]
    words = {text: key(split_unit(text)[0]) for text in set(texts) if text[:1].isalpha() or text[:1] == "%"}
    certain = {text for text, word in words.items() if _CERTAIN.fullmatch(word)}
    found, follows = {}, False
    for row, text in zip(rows, texts, strict=True) if certain else ():
        if follows := text in certain or (follows and bool(_POSSIBLE.fullmatch(words.get(text, "")))):
            found[row] = text
    return found


def warn_of_unlabelled_summary(grid: Grid, rows: list[int]) -> None:
    """A mean is often put under its column without a label."""
    if len(rows) < 4:
        return
    first = next(column for column, cell in enumerate(grid.rows[rows[0]]) if cell)
    bare = [row for row in rows if not grid.shown(row, first)]
    at_end = 0 < len(bare) < min(4, len(rows) / 2) and bare == rows[-len(bare) :]
    if at_end and all(is_value(cell) for row in bare for cell in grid.rows[row] if cell):
        text = "this row lacks the first cell that the rows above have, and is read as a measurement."
        grid.warn(f"{text} If it is a mean or a total, label it so.", bare[0])
