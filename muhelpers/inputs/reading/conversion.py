"""A column's texts become its values: numbers in the wanted unit, dates, choices."""

import datetime
import re
from collections.abc import Callable, Collection
from functools import cached_property
from typing import Any

from muhelpers.errors import Problem, suggestion
from muhelpers.inputs.data_source import DataSource
from muhelpers.inputs.reading import decimal_marks, limits
from muhelpers.inputs.reading.assignment import Assigned
from muhelpers.inputs.reading.cells import Value, marker, read_value, refuse_broken
from muhelpers.inputs.reading.dates import read_dates
from muhelpers.inputs.reading.form import Field, LongForm
from muhelpers.inputs.reading.grid import BadCell, quoted
from muhelpers.inputs.reading.table_units import ColumnUnits
from muhelpers.inputs.tables import CAMPAIGN_UNIT, Censored, Column, Spread
from muhelpers.inputs.units import UnitError

_BARE = re.compile(r"-?[0-9]{1,15}(?:[.,][0-9]{1,30})?")
#: Numbers that read the same whatever the decimal mark may be: all but those like 1.234.
_CLEAR = re.compile(r"-?(?:[0-9]{1,15}|(?![1-9][0-9]{0,2}\.[0-9]{3}$)[0-9]{1,15}\.[0-9]{1,30})")
#: Their default is for a table without the column: in an empty cell it would make a group of its own.
_NAMING = ("analyte", "series", "sample", "material")
_MARKS: dict[str | None, decimal_marks.Mark] = {"point": ".", "comma": ","}


class Converter:
    """Reads the columns of one file, and collects what is wrong in `problems`.

    Cells of `excluded` measurements stay text where they cannot be read. `words` are the fields that hold no numbers.
    """

    def __init__(
        self, form: LongForm, source: DataSource, unit: str, excluded: Collection[int], words: Collection[Field] = ()
    ) -> None:
        self.form, self.source, self.unit, self.excluded, self.words = form, source, unit, excluded, set(words)
        self.markers = {sign.casefold(): kind for sign, kind in source.markers.items()}
        self.unit_field: Field | None = None
        self.problems: list[Problem] = []
        self.units: dict[str, ColumnUnits] = {}

    def read(self, column: Column, given: Assigned) -> list[Any]:
        field, known = given.field, len(self.problems)
        convert = self._reader(column, given)
        must_be_filled = column.required or (column.name in _NAMING and column.default is not None)
        merged = self.form.grid.merged if column.kind == "measured" else {}
        values: list[Any] = []
        for index, text in enumerate(field.texts):
            try:
                if text and not (merged and field.position(index) in merged):
                    value = convert(text, index)
                else:
                    value = Censored("not measured") if column.required and column.kind == "measured" else None
                if value is None and must_be_filled:
                    raise BadCell(text, f"the {column.name} is missing. Fill it in, or give a reason under exclude")
                values.append(column.default if value is None else value)
            except (BadCell, UnitError) as error:
                values.append(str(text) or None)
                self.complain(field, index, str(error))
                # What is wrong with a unit or with the decimal mark is wrong all the way down.
                once = isinstance(error, UnitError) or "`decimal: " in str(error)
                if len(self.problems) > known + (0 if once else limits.PROBLEMS):
                    return values + [None] * (len(field.texts) - len(values))
        return values

    def complain(self, field: Field, index: int, message: str) -> None:
        if index not in self.excluded:
            self.problems.append(Problem(self.form.grid.where(*field.position(index)), message))

    def _reader(self, column: Column, given: Assigned) -> Callable[[str, int], Any]:
        if column.kind == "text":
            return _text
        if column.kind == "choice":
            return lambda text, _: _choice(text, column)
        return self._dates(given.field) if column.kind == "date" else self._numbers(column, given)

    def _dates(self, field: Field) -> Callable[[str, int], Any]:
        texts = {text: index for index, text in reversed(list(enumerate(field.texts))) if index not in self.excluded}
        try:
            wanted = (text for text in field.texts if text and text in texts and marker(text) != "not measured")
            dates = read_dates(wanted, self.source.date_order)
        except BadCell as error:
            self.complain(field, texts[error.text], str(error))
            return _text
        if dates.order:
            self.form.grid.facts["Dates"] = dates.order

        def date(text: str, _: int) -> datetime.date | None:
            if text in dates.moments:
                return dates.moments[text].date()
            # An excluded row has no say in the order of day and month.
            return None if marker(text) == "not measured" else read_dates([text], dates.order).moments[text].date()

        return date

    @cached_property
    def _table_evidence(self) -> decimal_marks.Evidence:
        numeric = (each for each in self.form.fields if each.rows and each not in self.words)
        return decimal_marks.gather(text for each in numeric for text in each.texts)

    def _with_point(self, field: Field) -> Callable[[str], str]:
        """What rewrites the numbers of one field. The other numbers are only looked at if one is ambiguous."""
        grid, declared = self.form.grid, _MARKS.get(self.source.decimal) if field.rows else None
        known: dict[str, decimal_marks.Mark] = {} if field.rows else {".": "."}
        settled = bool(declared or known)

        def rewrite(text: str) -> str:
            nonlocal settled
            if not settled and decimal_marks.is_ambiguous(text):
                settled = True
                known.update(
                    decimal_marks.settle(decimal_marks.gather(field.texts), self._table_evidence, grid.separator)
                )
                if known and not self._table_evidence.decimal and grid.separator != ",":
                    name = decimal_marks.MARK_NAMES[next(iter(known.values()))]
                    grid.warn(f"no number shows the decimal mark; in {quoted(text)} it is taken to be the {name}.")
            plain = decimal_marks.with_point(text, known, declared)
            if "." in plain and text.rfind(",") > text.rfind("."):
                grid.facts["Decimal mark"] = "comma"
            return plain

        return rewrite

    def _numbers(self, column: Column, given: Assigned) -> Callable[[str, int], Any]:
        field, content = given.field, column.unit == CAMPAIGN_UNIT
        wanted = "%" if column.kind == "percent" else self.unit if content else column.unit
        units = self.units[column.name] = ColumnUnits(wanted)
        stated = self.source.unit if content and not (column.kind == "spread" and given.unit == "%") else None
        by_row = self.unit_field.texts if content and self.unit_field else ()
        rewrite = self._with_point(field)
        quick = self.source.decimal != "comma"

        def number(text: str, index: int) -> Any:
            if not self.markers and _BARE.fullmatch(text):
                value = Value(float(text if quick and _CLEAR.fullmatch(text) else rewrite(text)))
            else:
                value = read_value(text, rewrite, self.markers)
            if value.number is None:
                return _without_number(text, value, column)
            unit = value.unit or stated or (field.units[index] if field.units else "") or given.unit
            if by_row and not unit and not (unit := by_row[index]) and index not in self.excluded:
                raise BadCell(text, "the row has no unit. Fill in its unit, as in the other rows")
            if column.kind == "spread" and unit == "%" and not value.kind:
                return _percent_spread(text, value.number, wanted, column, bool(value.unit))
            return self._typed(text, value, units.convert(value.number, unit, bool(value.unit)), column)

        return number

    def _typed(self, text: str, value: Value, number: float, column: Column) -> Any:
        if column.kind == "measured":
            if number < 0 and not value.kind and self.source.negative == "below limit":
                return Censored("below limit", -number)
            if value.kind and number <= 0:
                raise BadCell(text, f"the limit in {quoted(text)} is not above zero. Correct it")
            return Censored(value.kind, number) if value.kind else number
        if value.kind:
            raise BadCell(text, f"the {column.name} must be a number, not {quoted(text)}. Give the number itself")
        if column.kind == "integer" and not number.is_integer():
            raise BadCell(text, f"{quoted(text)} is not a whole number. Correct it")
        return int(number) if column.kind == "integer" else Spread(number, False) if column.kind == "spread" else number


def _percent_spread(text: str, number: float, wanted: str, column: Column, in_cell: bool) -> Spread:
    """A % sign makes a spread relative. In the header of contents that are in % themselves, it could mean either."""
    if wanted == "%" and column.unit == CAMPAIGN_UNIT and not in_cell:
        raise UnitError(
            f"the results are in %, so the {column.name} {quoted(text)} may be absolute or relative. "
            "Leave the unit out for an absolute one, or write % in each cell for a relative one"
        )
    return Spread(number, True)


def _without_number(text: str, value: Value, column: Column) -> Censored | None:
    assert value.kind
    if column.kind == "measured":
        return Censored(value.kind)
    if value.kind == "not measured" or not text.strip("-"):
        return None
    raise BadCell(text, f"the {column.name} must be a number, not {quoted(text)}. Give the number, or empty the cell")


def _text(text: str, _: int) -> str:
    if type(text) is str and text.isprintable() and "  " not in text:
        return text
    refuse_broken(text)
    return " ".join(text.replace("\u200b", "").split())


def _choice(text: str, column: Column) -> str:
    written = _text(text, 0).casefold()
    for choice in column.choices:
        if choice.casefold() == written:
            return choice
    raise BadCell(text, f"{quoted(text)} is not a {column.name}. {suggestion(text[:60], column.choices)}")
