"""The results of all extracts, side by side."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.isotope_dilution.reporting import Concentration, NoResult
from muhelpers.document.blocks import Block, Paragraph
from muhelpers.document.checks import scopes_text
from muhelpers.document.numbers import number
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.dioxins.isotope_dilution.shared import matrix

SIGNS = "< x: below the LOQ x; ≤ x: not identified, and at most x"


def reported(item: Concentration | NoResult, digits: int = 3) -> str:
    if isinstance(item, NoResult):
        return "no result"
    sign = {"quantified": "", "maximum possible": "≤\u00a0"}.get(item.status, "<\u00a0")
    return sign + number(item.upper_bound, digits)


@view(Concentration)
def concentrations(items: Sequence[Concentration], page: Page) -> Iterator[Block]:
    yield matrix(items, lambda item: reported(item, 4), f"Results in {page.unit}. {SIGNS}")


@view(NoResult)
def no_results(items: Sequence[NoResult], page: Page) -> Iterator[Block]:
    yield Paragraph(f"There is no result for {scopes_text((item.scope for item in items), most=20)}.")
