"""The procedure blank."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.isotope_dilution.blank import MARGIN, BlankLevel
from muhelpers.document.blocks import Block, Formula, Paragraph
from muhelpers.document.numbers import number, quantity, tex
from muhelpers.document.text import listing
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.report.views.dioxins.isotope_dilution.shared import marked, sample_of
from muhelpers.sources import HORIZONTAL


@view(BlankLevel)
def blanks(items: Sequence[BlankLevel], page: Page) -> Iterator[Block]:
    found = [item for item in items if item.amount]
    if not found:
        yield Paragraph(f"No congener has a peak in {listing(dict.fromkeys(map(sample_of, items)))}.")
        return
    for item in page.worked(found):
        yield Formula(
            r"q_\mathrm{allowed}",
            rf"\max(q_\mathrm{{LOD}}; \; q_\mathrm{{lowest}} / {MARGIN})",
            rf"\max({tex(item.lod)}; \; {tex(item.lowest or 0)} / {MARGIN})",
            quantity(item.allowed, "pg"),
            HORIZONTAL("10.5.7"),
            page.label(item),
        )
    yield tabulate(
        found,
        [
            ("Blank", sample_of),
            ("Congener", analyte_of),
            ("Found (pg)", lambda item: marked(number(item.amount), [item.check])),
            ("LOD (pg)", lambda item: number(item.lod)),
            ("Lowest sample (pg)", lambda item: number(item.lowest)),
            ("Allowed (pg)", lambda item: number(item.allowed)),
        ],
        "The congeners that have a peak in a blank",
        keys=2,
    )
