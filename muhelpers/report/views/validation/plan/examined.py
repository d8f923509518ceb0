"""What the study examines."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Callout, Conclusion, Paragraph, Table
from muhelpers.document.text import listing
from muhelpers.report.viewing import Page, view
from muhelpers.validation.plan.examined import BASIC_LEVEL, Plan


def _title(name: str) -> str:
    return name[0].upper() + name[1:]


@view(Plan)
def plan(items: Sequence[Plan], page: Page) -> Iterator[Block]:
    for item in items:
        if item.level == "basic":
            yield Conclusion([Callout("warning", BASIC_LEVEL)])
        if item.description:
            yield Paragraph(item.description)
        yield Paragraph(f"Examined: {listing(item.tables) or 'nothing'}.")
        if item.left_out:
            yield Table(["Not examined", "Reason"], [[_title(name), why] for name, why in item.left_out.items()])
