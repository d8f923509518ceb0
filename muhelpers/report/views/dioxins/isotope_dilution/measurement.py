"""From areas to concentrations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.isotope_dilution.injections import Injection
from muhelpers.dioxins.isotope_dilution.measurement import Measurement
from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import quantity, tex, tex_exact
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.dioxins.isotope_dilution.shared import worked
from muhelpers.sources import EURL, HORIZONTAL


def per_mass(amount: str, injection: Injection) -> str:
    """LaTeX for an amount in pg over the sample's mass, with the factor from pg/g to the campaign's unit."""
    scale = "" if injection.conversion == 1 else rf" \cdot {tex_exact(injection.conversion)}"
    return rf"\frac{{{amount}}}{{{tex_exact(injection.mass)}}}{scale}"


@view(Measurement)
def measurements(items: Sequence[Measurement], page: Page) -> Iterator[Block]:
    found = [item for item in items if item.peak.found]
    for item in worked(found, page, lambda item: item.injection):
        areas = rf"\frac{{{tex_exact(item.peak.area)}}}{{{tex_exact(item.label.area)}}}"
        yield Formula(
            r"q_\mathrm{N}",
            r"\frac{A_\mathrm{N}}{A_\mathrm{L}} \cdot \frac{q_\mathrm{L}}{\overline{\mathrm{RRF}}}",
            rf"{areas} \cdot \frac{{{tex_exact(item.label.amount)}}}{{{tex(item.factor.rrf)}}}",
            quantity(item.amount, "pg"),
            HORIZONTAL("eq. 2"),
            page.label(item),
        )
        numbers, result = per_mass(tex(item.amount), item.injection), quantity(item.concentration, page.unit)
        yield Formula("c", r"\frac{q_\mathrm{N}}{m}", numbers, result, EURL("eq. 27"))
