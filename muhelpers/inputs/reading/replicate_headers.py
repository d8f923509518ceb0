"""A header in two rows: a name over several columns, and `Rep 1, Rep 2` under it."""

import re
from itertools import pairwise

from muhelpers.inputs.reading.grid import Grid
from muhelpers.inputs.reading.headers import Vocabulary, is_bystander, split_unit

_REPLICATE = re.compile(r"(?:(?:r|rep|replicate|result|measurement|injection|run|no|#)[. _]*)?([0-9]{1,2}|[a-f])")


def join_replicate_headers(grid: Grid, header_row: int, vocabulary: Vocabulary) -> int:
    """Rewrite such a header as one row, and give the row in which the header then stands."""
    for top in (header_row, header_row - 1):
        if not 0 <= top < len(grid.rows) - 2:
            continue
        width = max(len(grid.rows[top]), len(grid.rows[top + 1]))
        upper, lower = ([grid.cell(row, column) for column in range(width)] for row in (top, top + 1))
        starts = [column for column, name in enumerate(upper) if name]
        groups = {a: count for a, b in pairwise([*starts, width]) if (count := _replicates(lower[a:b])) > 1}
        # Above a complete header, one name is a title.
        if len(groups) < (1 if top == header_row else 2):
            continue
        grouped = {start + offset for start, count in groups.items() for offset in range(count)}
        others = [text for column, text in enumerate(lower) if text and column not in grouped]
        if any(map(vocabulary.is_value, others)) or not all(vocabulary.match(t) or is_bystander(t) for t in others):
            continue  # a row of data
        of_values = {start for start in groups if {*vocabulary.names_in([upper[start]])} & {*vocabulary.value_columns}}
        if "replicate" in vocabulary.own and len(of_values) < len(groups):
            continue  # this table keeps the replicates' numbers, from a row that is labelled so
        joined = [below or above for above, below in zip(upper, lower, strict=True)]
        for start, count in groups.items():
            if start in of_values:
                unit = split_unit(upper[start])[1]
                joined[start : start + count] = [f"Rep {n + 1}{f' ({unit})' if unit else ''}" for n in range(count)]
            else:
                joined[start : start + count] = [upper[start]] * count
                grid.replicate_columns.update(range(start + 1, start + count))
        grid.rows[top : top + 2] = [joined, []]
        grid.merged = {cell: origin for cell, origin in grid.merged.items() if origin[0] not in (top, top + 1)}
        grid.facts["Replicates"] = f"side by side, numbered in row {top + 2}"
        return top
    return header_row


def _replicates(labels: list[str]) -> int:
    """How many of the labels count up from 1 or from a."""
    for count, label in enumerate(labels):
        match = _REPLICATE.fullmatch(label.lower())
        if not match or match[1] not in (str(count + 1), "abcdef"[count : count + 1]):
            return count
    return len(labels)
