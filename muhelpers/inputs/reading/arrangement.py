"""Which layout a grid has."""

from muhelpers.inputs.reading.across_layout import read_across, seems_across
from muhelpers.inputs.reading.down_layout import read_down
from muhelpers.inputs.reading.form import LongForm
from muhelpers.inputs.reading.grid import Grid
from muhelpers.inputs.reading.headers import Vocabulary
from muhelpers.inputs.reading.long_layout import find_header, read_long
from muhelpers.inputs.reading.replicate_headers import join_replicate_headers


def arrange(grid: Grid, vocabulary: Vocabulary) -> LongForm:
    """A table is long unless it lacks the one column of values and has numbers under other headers."""
    layout = vocabulary.source.layout
    header_row = find_header(grid, vocabulary)
    can_be_wide = "analyte" in vocabulary.own and bool(vocabulary.value_columns)
    if layout == "long" or (not layout and not can_be_wide):
        return read_long(grid, header_row, vocabulary)
    if not can_be_wide:
        raise grid.error(f"this table cannot have {layout}", "Give one measurement in each row, and leave out `layout`")
    if layout != "analytes down":
        header_row = join_replicate_headers(grid, header_row, vocabulary)
    if layout == "analytes across":
        return read_across(read_long(grid, header_row, vocabulary), vocabulary)
    headers = grid.rows[header_row]
    names = vocabulary.names_in(headers)
    repeated = names.count(vocabulary.value_columns[0]) > 1
    has_values = any(name in names for name in vocabulary.value_columns)
    is_title = sum(map(bool, headers)) == 1
    if (layout or repeated or is_title or not has_values) and (form := read_down(grid, vocabulary)):
        return form
    if layout:
        remedy = "Head the names `analyte`, and say what the other headers are with `across`"
        raise grid.error("no table with analytes down is found", remedy)
    form = read_long(grid, header_row, vocabulary)
    if not has_values and seems_across(form, vocabulary):
        return read_across(form, vocabulary)
    return form
