"""A table with a column for each analyte."""

from difflib import get_close_matches

from muhelpers.inputs.reading.form import Field, LongForm
from muhelpers.inputs.reading.grid import refuse_oversized
from muhelpers.inputs.reading.headers import Vocabulary, is_bystander, key, split_unit


def analyte_fields(form: LongForm, vocabulary: Vocabulary) -> list[Field]:
    """The columns of numbers whose headers are nothing else that is known."""
    return [
        each
        for each in form.fields
        if not (vocabulary.match(each.header) or vocabulary.is_ignored(each.header) or is_bystander(each.header))
        if any(map(vocabulary.is_value, each.texts))
    ]


def seems_across(form: LongForm, vocabulary: Vocabulary) -> bool:
    """Not with one such column, nor with one that is named nearly like a column: that is a misspelled header."""
    found = {*vocabulary.names_in(each.header for each in form.fields), *vocabulary.source.fill}
    wanted = [name for name in vocabulary.own if name not in found]
    if any(vocabulary.own[name].required for name in wanted if name not in ("analyte", *vocabulary.value_columns)):
        return False
    keys = [key(split_unit(each.header)[0]) for each in analyte_fields(form, vocabulary)]
    return len(keys) > 1 and not any(
        get_close_matches(k, wanted, cutoff=0.8) or any(name in k for name in vocabulary.value_columns) for k in keys
    )


def read_across(wide: LongForm, vocabulary: Vocabulary) -> LongForm:
    grid = wide.grid
    analytes = analyte_fields(wide, vocabulary)
    if not analytes:
        raise grid.error("no column holds the numbers of an analyte", "Check `layout` and the header", wide.header_row)
    refuse_oversized(grid.where(), len(analytes) * len(wide.rows), 0, 0)
    rows = wide.rows * len(analytes)
    form = LongForm(grid, rows, wide.header_row, [column for each in analytes for column in each.columns])
    names, units = zip(*(split_unit(each.header) for each in analytes), strict=True)
    if len(set(names)) < len(names):
        raise grid.error("two columns are named for the same analyte", "Rename or delete one", wide.header_row)
    form.add(header_of("analyte", vocabulary), wide.header_row, form.columns).texts = [
        name for name in names for _ in wide.rows
    ]
    taken = set(analytes)
    for each in wide.fields:
        if each not in taken:
            form.add(each.header, rows, each.columns[0])
    add_values(form, vocabulary, [unit for unit in units for _ in wide.rows])
    grid.facts["Layout"] = f"analytes across ({len(analytes)}), each number a {vocabulary.value_columns[0]}"
    return form


def header_of(name: str, vocabulary: Vocabulary) -> str:
    """The header under which a field that has none in the file is found again."""
    return vocabulary.source.columns.get(name, (name,))[0]


def add_values(form: LongForm, vocabulary: Vocabulary, units: list[str]) -> None:
    """Add the body of a wide table. An empty cell there is no measurement, unless a qualifier explains it."""
    values = form.add(header_of(vocabulary.value_columns[0], vocabulary), form.rows, form.columns)
    values.units = units if any(units) else ()
    qualified = any((match := vocabulary.match(each.header)) and match.name == "qualifier" for each in form.fields)
    if not qualified and (empty := [index for index, text in enumerate(values.texts) if not text]):
        count = "this cell is" if len(empty) == 1 else f"this cell and {len(empty) - 1} more are"
        text = f"{count} empty, which is taken as no measurement. If there was no peak, write ND."
        form.grid.warn(text, *values.position(empty[0]))
        form.keep([index for index, text in enumerate(values.texts) if text])
