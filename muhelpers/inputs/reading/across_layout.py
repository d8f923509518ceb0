"""A table with a column for each analyte, or for each day or replicate of the one analyte."""

import re
from difflib import get_close_matches

from muhelpers.inputs.reading.form import Field, LongForm
from muhelpers.inputs.reading.grid import quoted, refuse_oversized
from muhelpers.inputs.reading.headers import CHEMICAL_SYMBOLS, Vocabulary, is_bystander, key, split_unit

_NUMBERED = re.compile(r"(.*?)[\W_]*([0-9]{1,3}|(?<=[ _-])[A-Z])")
_REPEATS = ("r", "rep", "replicate", "measurement", "injection", "run", "sample")


def numbered_column(headers: list[str], vocabulary: Vocabulary) -> str | None:
    """What headers such as `Day 1, Day 2` or `Rep 1, Rep 2` count, if they are no analytes."""
    matches = [match for header in headers if (match := _NUMBERED.fullmatch(split_unit(header[:200])[0]))]
    if len(matches) < max(len(headers), 2) or len({key(match[1]) for match in matches}) > 1:
        return None
    stem = matches[0][1]
    named = next(iter(vocabulary.names_in([stem])), None)
    if named and named != "analyte" and named in vocabulary.own and vocabulary.own[named].kind == "text":
        return named
    if key(stem) == "level" and "material" in vocabulary.own and "level" not in vocabulary.own:
        return "material"
    from_one = [match[2].lstrip("0") for match in matches] == [str(n + 1) for n in range(len(matches))]
    repeats = key(stem) in _REPEATS or named == vocabulary.value_columns[0] or (not stem and from_one)
    return "replicate" if repeats else None


def _value_fields(form: LongForm, vocabulary: Vocabulary) -> list[Field]:
    """The columns of numbers whose headers are nothing else that is known. N is nitrogen here, not a count."""
    return [
        each
        for each in form.fields
        if each.header in CHEMICAL_SYMBOLS or not (vocabulary.match(each.header) or is_bystander(each.header))
        if not vocabulary.is_ignored(each.header) and any(map(vocabulary.is_value, each.texts))
    ]


def _across(fields: list[Field], vocabulary: Vocabulary) -> str:
    return vocabulary.source.across or numbered_column([each.header for each in fields], vocabulary) or "analyte"


def seems_across(form: LongForm, vocabulary: Vocabulary) -> bool:
    """Not with one such column, nor with one that is named nearly like a column: that is a misspelled header."""
    fields = _value_fields(form, vocabulary)
    across = _across(fields, vocabulary)
    found = {*vocabulary.names_in(each.header for each in form.fields), *vocabulary.source.fill}
    wanted = [name for name in vocabulary.own if name not in found]
    if any(vocabulary.own[name].required for name in wanted if name not in (across, *vocabulary.value_columns)):
        return False
    if across != "analyte":
        return bool(fields) and (across == "replicate" or across not in found)
    if "analyte" in vocabulary.names_in(each.header for each in form.fields):
        return False
    names = [split_unit(each.header)[0] for each in fields]
    stems = [name.rstrip("0123456789 _") for name in names]
    return (
        len(names) > 1
        and not set(vocabulary.names_in(stem for stem in stems if len(stem) > 1)) - {"analyte"}
        and not any(
            get_close_matches(key(name), set(wanted) - {"analyte"}, cutoff=0.8) for name in names if len(name) > 2
        )
        and not any(value in key(name) for name in names for value in vocabulary.value_columns)
    )


def read_across(wide: LongForm, vocabulary: Vocabulary) -> LongForm:
    grid = wide.grid
    fields = _value_fields(wide, vocabulary)
    if not fields:
        raise grid.error("no column holds the numbers of an analyte", "Check `layout` and the header", wide.header_row)
    refuse_oversized(grid.where(), len(fields) * len(wide.rows), 0, 0)
    across, rows = _across(fields, vocabulary), wide.rows * len(fields)
    form = LongForm(grid, rows, wide.header_row, [column for each in fields for column in each.columns])
    names, units = zip(*(split_unit(each.header) for each in fields), strict=True)
    further = sum(each.columns[0] in grid.replicate_columns for each in fields)
    if len(set(names)) + further < len(names):
        raise grid.error(f"two columns are named for the same {across}", "Rename or delete one", wide.header_row)
    if key(names[0]).startswith("sample") and "material" in vocabulary.own and not vocabulary.source.across:
        text = f"{quoted(names[0])} and the like are each taken for one {across}."
        grid.warn(f"{text} If they are different materials, give `across: material`.", wide.header_row)
    if across in vocabulary.own:
        heading = form.add(header_of(across, vocabulary), wide.header_row, form.columns)
        heading.texts = [name for name in names for _ in wide.rows]
    taken = set(fields)
    for each in wide.fields:
        if each not in taken:
            form.add(each.header, rows, [*each.columns] * len(fields))
    add_values(form, vocabulary, [unit for unit in units for _ in wide.rows])
    grid.facts["Layout"] = f"one {across} in each of {len(fields)} columns, each number a {vocabulary.value_columns[0]}"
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
