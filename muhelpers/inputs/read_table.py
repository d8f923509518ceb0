"""From the files that a campaign names to a Table."""

from __future__ import annotations

import csv
import datetime
import io
import re
from collections.abc import Sequence
from typing import Any

from muhelpers.errors import InputError, Problem
from muhelpers.inputs.data_source import DataSource
from muhelpers.inputs.files import Files
from muhelpers.inputs.numbers import parse_number
from muhelpers.inputs.tables import CAMPAIGN_UNIT, Censored, Column, Layout, Row, Spread, Table
from muhelpers.inputs.units import convert


def _cell(text: str, column: Column, unit: str, wanted: str) -> Any:
    def number(written: str) -> float:
        return convert(parse_number(written), unit, wanted) if unit and wanted else parse_number(written)

    if not text:
        if column.required and column.kind == "measured":
            return Censored("not measured")
        if column.required or column.name in ("analyte", "series"):
            raise ValueError("the cell is empty. Fill it in")
        return column.default
    if column.kind in ("text", "choice"):
        return text
    if column.kind == "date":
        return datetime.date.fromisoformat(text)
    if column.kind == "integer":
        return int(text)
    if column.kind == "percent":
        return parse_number(text.removesuffix("%"))
    if column.kind == "spread":
        relative = text.endswith("%") or unit == "%"
        return Spread(parse_number(text.removesuffix("%")) if relative else number(text), relative)
    if column.kind == "measured" and text.startswith("<"):
        return Censored("below limit", number(text[1:]))
    if column.kind == "measured" and text == "ND":
        return Censored("not detected")
    return number(text)


def read_table(role: str, sources: Sequence[DataSource], layout: Layout | None, files: Files, unit: str) -> Table:
    """Read and join the files of one role. Raises InputError with every problem found.

    `unit` is the campaign's. Without a `layout` (an analyst's own table) every column is kept.
    """
    problems: list[Problem] = []
    rows: list[Row] = []
    excluded: list[Row] = []
    present: dict[str, None] = {}
    for source in sources:
        header, *lines = csv.reader(io.StringIO(files.read(source.file).decode("utf-8-sig")))
        places = {}
        for place, title in enumerate(header):
            match = re.fullmatch(r"(.*?)\s*\((.*)\)", title)
            places[match[1] if match else title] = (place, match[2] if match else "")
        columns = layout.columns if layout else tuple(Column(name, "text", "") for name in places)
        present.update({column.name: None for column in columns if column.name in places})
        missing = [column.name for column in columns if column.required and column.name not in places]
        problems += [Problem(source.file, f"there is no column '{name}'", "Add it") for name in missing]
        for line, texts in enumerate(lines, 2):
            row = Row(cells := {column.name: column.default for column in columns}, f"{source.file}, row {line}")
            for column in (column for column in columns if column.name in places):
                place, written_in = places[column.name]
                try:
                    wanted = unit if column.unit == CAMPAIGN_UNIT else column.unit
                    cells[column.name] = _cell(texts[place].strip(), column, written_in, wanted)
                except ValueError as error:
                    problems.append(Problem(f"{row.where}, column {column.name}", str(error)))
            if "exclude" in places and texts[places["exclude"][0]].strip():
                cells["exclude"] = texts[places["exclude"][0]].strip()
            (excluded if "exclude" in cells else rows).append(row)
    if problems:
        raise InputError(*problems)
    understood = tuple((source.file, (("Encoding", "UTF-8"), ("Separator", "comma"))) for source in sources)
    return Table(role, tuple(rows), tuple(present), tuple(excluded), understood)
