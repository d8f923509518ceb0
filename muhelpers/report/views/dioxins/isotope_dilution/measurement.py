"""From areas to concentrations."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.isotope_dilution.injections import Injection
from muhelpers.dioxins.isotope_dilution.measurement import Measurement
from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import NOTHING, exact, number, quantity, tex
from muhelpers.document.text import rich
from muhelpers.report.viewing import Columns, Page, view
from muhelpers.report.views.dioxins.isotope_dilution.shared import by_injection, datum, worked
from muhelpers.sources import EURL, HORIZONTAL


def per_mass(amount: str, injection: Injection) -> str:
    """LaTeX for an amount in pg over the sample's mass, with the factor from pg/g to the campaign's unit."""
    scale = "" if injection.conversion == 1 else rf" \cdot {datum(injection.conversion)}"
    return rf"\frac{{{amount}}}{{{datum(injection.mass)}}}{scale}"


@view(Measurement)
def measurements(items: Sequence[Measurement], page: Page) -> Iterator[Block]:
    found = [item for item in items if item.peak.found]
    for item in worked(found, page, lambda item: item.injection):
        areas = rf"\frac{{{datum(item.peak.area)}}}{{{datum(item.label.area)}}}"
        yield Formula(
            r"q_\mathrm{N}",
            r"\frac{A_\mathrm{N}}{A_\mathrm{L}} \cdot \frac{q_\mathrm{L}}{\overline{\mathrm{RRF}}}",
            rf"{areas} \cdot \frac{{{datum(item.label.amount)}}}{{{tex(item.factor.rrf)}}}",
            quantity(item.amount, "pg"),
            HORIZONTAL("eq. 2"),
            page.label(item),
        )
        numbers, result = per_mass(tex(item.amount), item.injection), quantity(item.concentration, page.unit)
        yield Formula("c", r"\frac{q_\mathrm{N}}{m}", numbers, result, EURL("eq. 27"))
    columns: Columns[Measurement] = [
        (r"$A_\mathrm{N}$", lambda item: exact(item.peak.area) if item.peak.found else "no peak"),
        (r"$A_\mathrm{L}$", lambda item: exact(item.label.area)),
        (r"$q_\mathrm{L}$ (pg)", lambda item: exact(item.label.amount)),
        ("Mean RRF", lambda item: number(item.factor.rrf)),
        (r"$q_\mathrm{N}$ (pg)", lambda item: number(item.amount) if item.peak.found else NOTHING),
        (r"$q_\mathrm{N}/q_\mathrm{L}$", lambda item: number(item.level, 3) if item.peak.found else NOTHING),
        (page.in_unit("$c$"), lambda item: number(item.concentration) if item.peak.found else NOTHING),
    ]
    with_peaks = {item.injection.name for item in found}
    shown = [item for item in items if item.injection.name in with_peaks]
    yield from by_injection(shown, columns, lambda item: rich("amounts, with $m$ = {} g", exact(item.injection.mass)))
