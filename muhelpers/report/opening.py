"""The first step of every notebook: what the campaign is, and the record of its data for the end of the report."""

from __future__ import annotations

import datetime
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import yaml

from muhelpers.document.blocks import Block, Fields, Heading, Paragraph, Table
from muhelpers.document.layout import in_panels
from muhelpers.document.numbers import exact
from muhelpers.document.text import counted, joined, listing
from muhelpers.document.transport import encoded
from muhelpers.inputs import tables
from muhelpers.inputs.campaign import Campaign
from muhelpers.inputs.files import sha256
from muhelpers.records import Note, Record
from muhelpers.report import display
from muhelpers.report.foreign import FRAME_TYPES, frame_table
from muhelpers.report.viewing import Page
from muhelpers.versions import versions

_MOST_ROWS_PRINTED = 1500
_PANEL_WIDTH = 100
_ABBREVIATIONS = ("qc", "rrf", "lod", "loq", "crm")


def begin(campaign: Campaign) -> None:
    """Begin the report. Call it once, before any `show`."""
    display.open_page(campaign)
    _format_frames()
    notes = list(_notes(campaign))
    rows = [
        [
            role.replace("_", " "),
            listing(file for file, _ in table.understood),
            str(len(table)),
            str(len(table.excluded)),
        ]
        for role, table in campaign.tables.items()
    ]
    overview = Table(["Table", "File", "Rows used", "Rows excluded"], rows) if rows else None
    blocks, records = display.composed([overview, notes], Page(campaign))
    display.publish(blocks, records, campaign=_description(campaign), appendix=encoded(list(_raw_data(campaign))))


def _format_frames() -> None:
    from IPython.core.getipython import get_ipython

    if (shell := get_ipython()) and shell.display_formatter:
        for module, name in FRAME_TYPES:
            formatter = shell.display_formatter.mimebundle_formatter
            formatter.for_type_by_name(module, name, lambda frame: display.bundle([frame_table(frame)]))


def _notes(campaign: Campaign) -> Iterator[Record]:
    for table in campaign.tables.values():
        yield from table.notes
        for row in table.excluded:
            cells = ", ".join(_datum(row.cells[name]) for name in table.columns if row.cells.get(name) is not None)
            yield Note("exclusion", f"{row.where} ({cells}) is left out: {row.exclude}")


def _description(campaign: Campaign) -> dict[str, Any]:
    origin = campaign.origin
    read = origin.files.copies is None
    return {
        "kind": type(campaign).__module__.rpartition(".")[2],
        "title": campaign.title,
        "matrix": campaign.matrix,
        "unit": campaign.unit,
        "report": campaign.report.model_dump(mode="json"),
        "outline": asdict(campaign.outline()),
        "criteria": list(campaign.criteria),
        "seed": getattr(campaign, "seed", None),
        "file": origin.file,
        "parameters": None
        if origin.file
        else yaml.safe_dump(dict(origin.parameters), allow_unicode=True, sort_keys=False),
        "folder": str(origin.files.folder.absolute()) if read else None,
        "hashes": {named: sha256(content) for named, content in origin.files.contents.items()},
        "versions": versions(),
    }


def _datum(cell: object) -> str:
    if isinstance(cell, float):
        return exact(cell)
    return cell.isoformat() if isinstance(cell, datetime.date) else "" if cell is None else str(cell)


def _raw_data(campaign: Campaign) -> Iterator[Block]:
    for role, table in campaign.tables.items():
        title = " ".join(word.upper() if word in _ABBREVIATIONS else word for word in role.split("_"))
        yield Heading(title[:1].upper() + title[1:])
        yield Fields(
            [(file, joined((f"{topic}: {found}." for topic, found in facts), " ")) for file, facts in table.understood]
        )
        if len(table) > _MOST_ROWS_PRINTED:
            yield Paragraph(f"The {len(table)} rows are too many to print. The report folder holds them under inputs.")
        elif table:
            yield _side_by_side(role, table, campaign)


def _all_relative(table: tables.Table, column: str) -> bool:
    return all(getattr(cell, "relative", cell is None) for cell in (row.cells.get(column) for row in table))


def _side_by_side(role: str, table: tables.Table, campaign: Campaign) -> Table:
    """As many panels as fit the page, which saves many pages."""
    layout = campaign.TABLES.get(role)
    units = dict(table.units) | {
        c.name: campaign.unit if c.unit == tables.CAMPAIGN_UNIT else c.unit
        for c in (layout.columns if layout else ())
        if c.unit and not _all_relative(table, c.name)
    }
    headers = [name.replace("_", " ") + (f" ({units[name]})" if units.get(name) else "") for name in table.columns]
    rows = [[_datum(row.cells.get(name)) for name in table.columns] for row in table]
    width = sum(3 + max(*map(len, head.split()), *(len(row[i]) for row in rows)) for i, head in enumerate(headers))
    panels = max(1, min(_PANEL_WIDTH // max(width, 1), len(rows) // 8))
    caption = f"{counted(len(table), 'row')}, as read" + ("; down each panel, then across" if panels > 1 else "")
    return in_panels(Table(headers, rows, caption, folded=True), panels)
