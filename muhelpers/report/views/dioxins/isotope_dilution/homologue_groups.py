"""The sums of the homologue groups."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.isotope_dilution.homologue_groups import HomologueSum
from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import exact, number, quantity, tex, tex_exact
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.report.views.dioxins.isotope_dilution.measurement import per_mass
from muhelpers.report.views.dioxins.isotope_dilution.shared import sample_of, worked
from muhelpers.sources import HORIZONTAL


@view(HomologueSum)
def homologues(items: Sequence[HomologueSum], page: Page) -> Iterator[Block]:
    for item in worked([item for item in items if item.area], page, lambda item: item.injection):
        areas = rf"\frac{{{tex_exact(item.area)}}}{{{tex_exact(item.label.area)} \cdot {tex(item.rrf)}}}"
        yield Formula(
            r"c_\mathrm{h}",
            r"\frac{\sum A_\mathrm{N}}{A_\mathrm{L} \cdot \overline{\mathrm{RRF}}_\mathrm{h}} "
            r"\cdot \frac{q_\mathrm{L}}{m}",
            rf"{areas} \cdot {per_mass(tex_exact(item.label.amount), item.injection)}",
            quantity(item.concentration, page.unit),
            HORIZONTAL("eq. 4"),
            page.label(item),
        )
    yield tabulate(
        items,
        [
            ("Extract", sample_of),
            ("Group", analyte_of),
            ("Label of", lambda item: item.standard),
            (r"$\Sigma A_\mathrm{N}$", lambda item: exact(item.area)),
            (r"$A_\mathrm{L}$", lambda item: exact(item.label.area)),
            (r"$q_\mathrm{L}$ (pg)", lambda item: exact(item.label.amount)),
            ("Group RRF", lambda item: number(item.rrf)),
            (page.in_unit(r"$c_\mathrm{h}$"), lambda item: number(item.concentration) if item.area else "not detected"),
        ],
        keys=2,
    )
