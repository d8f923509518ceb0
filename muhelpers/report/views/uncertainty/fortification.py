"""The uncertainty of a fortified amount."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import percent, tex_squares
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.uncertainty.standard_uncertainty import conversions
from muhelpers.uncertainty.fortification import SOURCE, Fortification


@view(Fortification)
def fortification(items: Sequence[Fortification], page: Page) -> Iterator[Block]:
    for item in (item for item in items if item.terms):
        yield from conversions(item.terms)
        numbers = rf"\sqrt{{{tex_squares(term.u_rel for term in item.terms)}}}"
        yield Formula(r"u_\mathrm{fort}", r"\sqrt{\sum u_\mathrm{rel}^2}", numbers, percent(item.u_rel, 4), SOURCE)
