"""`muhelpers new --xlsx`: an example's tables as the sheets of one workbook."""

from __future__ import annotations

import csv
import datetime
import io
import re
from collections.abc import Iterator, Mapping
from typing import Any

import xlsxwriter
import yaml

from muhelpers.inputs.campaign import Campaign
from muhelpers.inputs.reading.headers import split_unit
from muhelpers.inputs.tables import CAMPAIGN_UNIT, Column, Layout

WORKBOOK = "tables.xlsx"
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?")
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_ROWS_WITH_CHOICES = 2000


def as_workbook(files: Mapping[str, bytes], schema: type[Campaign]) -> dict[str, bytes]:
    """The example's files, with a sheet for each role in place of its CSV file."""
    text = files["campaign.yaml"].decode("utf-8")
    named = [(role, node) for role, node in _table_names(text) if node.value.endswith(".csv")]
    if not named:
        return dict(files)
    for _, node in reversed(named):
        text = text[: node.start_mark.index] + WORKBOOK + text[node.end_mark.index :]
    # A table that the example leaves commented out would be another sheet.
    text = re.sub(r"(?m)^( +# *(\w+): )\2\.csv", rf"\1{WORKBOOK}", text)
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        filled = {role: files[node.value] for role, node in named}
        for role in dict.fromkeys([*filled, *schema.TABLES]):
            layout = schema.TABLES.get(role, Layout("", ()))
            if role in filled:
                rows = list(csv.reader(io.StringIO(filled[role].decode("utf-8-sig"))))
            else:
                rows = [[column.name for column in layout.columns]]
            _write_sheet(book, role, rows, layout)
    further_campaigns = b"".join(files[name] for name in files if name.endswith(".yaml") and name != "campaign.yaml")
    replaced = {node.value for _, node in named if f" {node.value}".encode() not in further_campaigns}
    kept = {name: content for name, content in files.items() if name not in replaced}
    note = f"# Each table is the sheet of its name in {WORKBOOK}. A sheet is read only if it is named here.\n"
    text = re.sub(r"(?m)^data:", f"{note}data:", text)
    return kept | {"campaign.yaml": text.encode(), WORKBOOK: buffer.getvalue()}


def _table_names(text: str) -> Iterator[tuple[str, yaml.ScalarNode]]:
    """The roles that name just one file. Their positions allow a change that keeps the comments."""
    root = yaml.compose(text, yaml.SafeLoader)
    for key, tables in root.value if root else ():
        if key.value in ("data", "custom_data") and isinstance(tables, yaml.MappingNode):
            yield from ((role.value, node) for role, node in tables.value if isinstance(node, yaml.ScalarNode))


def _write_sheet(book: Any, role: str, rows: list[list[str]], layout: Layout) -> None:
    sheet = book.add_worksheet(role)
    heading = book.add_format({"bold": True, "bottom": 1})
    # In a column formatted as text, Excel keeps 007 and 1-2 as they are typed.
    formats = {"text": book.add_format({"num_format": "@"}), "date": book.add_format({"num_format": "yyyy-mm-dd"})}
    columns = {column.name: column for column in layout.columns}
    headers = rows[0] if "exclude" in rows[0] else [*rows[0], "exclude"]
    columns["exclude"] = Column("exclude", "text", "A reason here takes the row out; the report lists it.")
    for place, header in enumerate(headers):
        column = columns.get(split_unit(header)[0], Column(header, "measured", ""))
        cells = [row[place] if place < len(row) else "" for row in rows[1:]]
        sheet.set_column(place, place, max(10, *map(len, [header, *cells])) + 3, formats.get(column.kind))
        sheet.write_string(0, place, header, heading)
        if column.description:
            unit = " In the campaign's unit, unless the header has one." if column.unit == CAMPAIGN_UNIT else ""
            sheet.write_comment(0, place, column.description + unit, {"x_scale": 2})
        if column.choices:
            sheet.data_validation(
                1, place, _ROWS_WITH_CHOICES, place, {"validate": "list", "source": list(column.choices)}
            )
        for row, cell in enumerate(cells, 1):
            if column.kind == "date" and _DATE.fullmatch(cell):
                sheet.write_datetime(row, place, datetime.date.fromisoformat(cell), formats["date"])
            elif column.kind not in ("text", "choice") and _NUMBER.fullmatch(cell):
                sheet.write_number(row, place, float(cell))
            elif cell:
                sheet.write_string(row, place, cell)
    sheet.freeze_panes(1, 0)
