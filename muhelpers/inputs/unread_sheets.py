"""A sheet that was filled in for a table, while the campaign does not name that table."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace

from muhelpers.errors import InputError
from muhelpers.inputs.files import Files
from muhelpers.inputs.tables import Table
from muhelpers.records import Note


def with_unread_sheets_noted(tables: list[Table], roles: Collection[str], files: Files) -> list[Table]:
    """The first table carries the warnings."""
    facts = ((file, dict(found)) for table in tables for file, found in table.understood)
    read = dict.fromkeys((file, found["Sheet"]) for file, found in facts if "Sheet" in found)
    absent = set(roles) - {table.role for table in tables}
    workbooks = dict.fromkeys(file for file, _ in read) if absent else ()
    notes = [
        Note("warning", f"{file}: the sheet '{sheet}' has rows, and is not read. To use it, add '{role}' under data.")
        for file in workbooks
        for sheet, role in _filled_sheets(file, absent, files)
        if (file, sheet) not in read
    ]
    return [replace(tables[0], notes=(*tables[0].notes, *notes)), *tables[1:]] if notes else tables


def _filled_sheets(file: str, roles: Collection[str], files: Files) -> Iterator[tuple[str, str]]:
    from muhelpers.inputs.reading.workbook import Workbook

    workbook = Workbook(files.read(file), file)
    for sheet in workbook.sheets:
        role = sheet.strip().casefold().replace(" ", "_")
        with suppress(InputError):  # a fault in a sheet that is not used stops nothing
            if role in roles and sum(map(any, workbook.grid(sheet).rows)) > 1:
                yield sheet, role
