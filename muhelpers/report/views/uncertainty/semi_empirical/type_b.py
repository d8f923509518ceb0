"""Volumes, standard solutions and weighings."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula, Paragraph
from muhelpers.document.numbers import percent, tex_squares
from muhelpers.document.text import listing
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.uncertainty.standard_uncertainty import conversions
from muhelpers.uncertainty.semi_empirical.type_b import TypeB

SYMBOLS = {"volume": r"u_\mathrm{v}", "standard": r"u_\mathrm{st}", "weighing": r"u_\mathrm{w}"}


@view(TypeB)
def type_b(items: Sequence[TypeB], page: Page) -> Iterator[Block]:
    for item in items:
        if item.cancel:
            yield Paragraph(
                f"Left out, since the same solution spikes the samples and calibrates: {listing(item.cancel)}."
            )
        if item.terms:
            yield from conversions(item.terms)
            general = rf"\sqrt{{{item.times if item.times > 1 else ''} \sum u_\mathrm{{rel}}^2}}"
            numbers = rf"\sqrt{{{tex_squares(term.u_rel for term in item.terms * item.times)}}}"
            yield Formula(SYMBOLS.get(item.component, "u"), general, numbers, percent(item.u_rel, 4), item.source)
