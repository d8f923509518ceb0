"""The record of how a file was understood, which `check` and the report print."""

import re
from collections import Counter
from contextlib import suppress
from typing import Any

from muhelpers.inputs.reading.assignment import Assigned
from muhelpers.inputs.reading.conversion import Converter
from muhelpers.inputs.reading.form import LongForm
from muhelpers.inputs.reading.grid import few, quoted
from muhelpers.inputs.reading.headers import key, split_unit
from muhelpers.inputs.tables import Censored
from muhelpers.inputs.units import UnitError, factor, split_basis

_CONTENT = re.compile(r"\b(?:[fpnµμum]?g/[mk]?[gLl]|pp[mbt])\b")


def describe(converter: Converter, found: dict[str, Assigned], values: dict[str, list[Any]]) -> None:
    """Record the columns, their units, and how many cells are not numbers."""
    form, facts = converter.form, converter.form.grid.facts
    headers = {name: split_unit(each.field.label or each.field.header)[0] for name, each in found.items()}
    facts["Columns"] = few((n if key(h) == key(n) else f"{n} ({quoted(h)})" for n, h in headers.items()), 40)
    taken = {each.field for each in found.values()}
    if others := [quoted(each.header) for each in form.fields if each not in taken]:
        facts["Columns ignored"] = few(others, 12)
    _describe_units(converter)
    kinds = Counter((name, cell.kind) for name in values for cell in values[name] if isinstance(cell, Censored))
    if kinds:
        facts["Not numbers"] = few((f"{count} {kind} ({name})" for (name, kind), count in kinds.items()), 12)


def _describe_units(converter: Converter) -> None:
    grid, unit = converter.form.grid, converter.unit
    stated = [f"{name} in {units}" for name, units in converter.units.items() if units.met]
    contents = {name: units for name, units in converter.units.items() if unit and units.wanted == unit}
    if assumed := ", ".join(name for name, units in contents.items() if units.some_without):
        stated.append(f"{assumed} taken to be in {unit}")
        if any(units.converted for units in contents.values()):
            grid.warn(f"some numbers are converted to {unit}; those without a unit ({assumed}) are taken to be in it.")
        if not any(units.met for units in contents.values()):
            _warn_of_unit_in_title(converter.form, unit)
    if stated:
        grid.facts["Units"] = "; ".join(stated)
    if bare := [quoted(written) for units in converter.units.values() for written in units.without_basis]:
        grid.warn(
            f"no basis is stated with {few(bare)}, so the campaign's is taken ({unit}). "
            "Check that this holds for every sample."
        )


def _warn_of_unit_in_title(form: LongForm, unit: str) -> None:
    """A title is not read, but "Results in µg/kg" above numbers taken for mg/kg must not pass unnoticed."""
    for row, cells in enumerate(form.grid.rows[: form.header_row]):
        for written in _CONTENT.findall(" ".join(cells)):
            with suppress(UnitError):
                if factor(written, split_basis(unit)[0]) != 1:
                    text = f"the title mentions {written}, and the numbers are taken to be in {unit}."
                    form.grid.warn(f"{text} If they are not, give `unit` for this table.", row)
                    return
