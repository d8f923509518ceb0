"""What one file adds to a table."""

from dataclasses import dataclass, field
from typing import Any

from muhelpers.errors import InputError
from muhelpers.inputs.reading.analyte_names import in_catalogue_spelling
from muhelpers.inputs.reading.assignment import Assigned, assign
from muhelpers.inputs.reading.conversion import Converter
from muhelpers.inputs.reading.form import LongForm
from muhelpers.inputs.reading.grid import Grid, quoted
from muhelpers.inputs.reading.headers import Vocabulary, key
from muhelpers.inputs.reading.own_columns import own_columns
from muhelpers.inputs.reading.qualifiers import apply_qualifiers
from muhelpers.inputs.reading.record import describe
from muhelpers.inputs.reading.selection import exclusions, keep_only, refuse_stray_digits, tell_samples_apart
from muhelpers.inputs.reading.unread_groups import warn_of_unread_groups


@dataclass
class Part:
    """The values by column, and for each measurement its place and any reason to exclude it.

    `unconverted` has the unit of each column that states one where the notebook wants none in particular.
    """

    grid: Grid
    values: dict[str, list[Any]]
    places: list[str]
    reasons: dict[int, str]
    unconverted: dict[str, str] = field(default_factory=dict)


def read_part(form: LongForm, vocabulary: Vocabulary, unit: str) -> Part:
    """Raises InputError."""
    found = assign(form, vocabulary)
    keep_only(form, found, vocabulary.source.only)
    tell_samples_apart(form, found)
    warn_of_unread_groups(form, found, vocabulary)
    columns = vocabulary.own if vocabulary.layout else own_columns(form, found, vocabulary)
    reasons = {}
    if "exclude" in found:
        refuse_stray_digits(form, found["exclude"].field)
        reasons = exclusions(found["exclude"].field)
    words = [found[name].field for name, column in columns.items() if name in found and column.kind in ("text", "date")]
    converter = Converter(form, vocabulary.source, unit, reasons, words)
    if "unit" in found and "unit" not in columns and any(found["unit"].field.texts):
        converter.unit_field = found["unit"].field
    values = {name: converter.read(columns[name], each) for name, each in found.items() if name in columns}
    measured = [name for name in (*vocabulary.value_columns, *columns) if name in values]
    measured = [name for name in measured if columns[name].kind == "measured"]
    if measured and vocabulary.layout:
        apply_qualifiers(converter, found, values, measured[0], bool(columns[measured[0]].unit))
    _require_coverage_factors(converter, found, values, vocabulary)
    if converter.problems:
        raise InputError(*converter.problems)
    if vocabulary.layout and vocabulary.layout.congeners and "analyte" in values:
        values["analyte"] = in_catalogue_spelling(values["analyte"], found["analyte"].field, form.grid)
    _warn_of_lookalikes(form.grid, values)
    describe(converter, found, values)
    form.further_headers += [each.field.rows[0] for each in found.values() if each.field.rows]
    form.account_for_rows(form.rows)
    unconverted = {name: str(units) for name, units in converter.units.items() if units.met and not units.wanted}
    return Part(form.grid, values, form.places(), reasons, unconverted)


def _require_coverage_factors(
    converter: Converter, found: dict[str, Assigned], values: dict[str, list[Any]], vocabulary: Vocabulary
) -> None:
    for name, cells in values.items():
        if key(name).startswith("U:") and (k := f"k{name[1:]}") in vocabulary.own:
            lacking = [i for i, cell in enumerate(cells) if cell is not None and i not in converter.excluded]
            for index in [i for i in lacking if values[k][i] is None] if k in values else lacking[:1]:
                what = f"{name} is an expanded uncertainty, and has no coverage factor"
                converter.complain(found[name].field, index, f"{what}. Give it in a column '{k}'")


def _warn_of_lookalikes(grid: Grid, values: dict[str, list[Any]]) -> None:
    for name in ("analyte", "series", "sample", "material", "laboratory"):
        spellings: dict[str, str] = {}
        for text in dict.fromkeys(values.get(name, ())):
            if (
                isinstance(text, str)
                and (first := spellings.setdefault(text.casefold().replace(" ", ""), text)) != text
            ):
                both = f"{quoted(first)} and {quoted(text)}"
                grid.warn(f"{both} count as different under {name}. If they are not, spell them alike.")
                break
