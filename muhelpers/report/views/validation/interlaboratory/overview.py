"""HorRat and the typical values."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula, Paragraph
from muhelpers.document.numbers import exact, number, percent, tex
from muhelpers.document.text import rich
from muhelpers.report.viewing import Page, tabulate, view
from muhelpers.report.views.validation.interlaboratory.shared import by_case
from muhelpers.sources import JRC
from muhelpers.validation.horwitz import horwitz_branch
from muhelpers.validation.interlaboratory.overview import HorRat, Typical


def _prediction(item: HorRat, label: str) -> Formula:
    fraction = tex(item.mass_fraction)
    general, numbers, remark = {
        "trace": ("", "", ": Thompson's constant for traces"),
        "horwitz": (r"2^{1 - 0.5 \log C}", rf"2^{{1 - 0.5 \log {fraction}}}", ""),
        "major": ("C^{-0.5}", f"{fraction}^{{-0.5}}", ": Thompson's form for major components"),
    }[horwitz_branch(item.mass_fraction)]
    return Formula(
        r"\mathrm{RSD}_\mathrm{H}", general, numbers, percent(item.predicted), JRC("5.2.7.1.4"), label + remark
    )


@view(HorRat)
def horrat(items: Sequence[HorRat], page: Page) -> Iterator[Block]:
    if items[0].density is not None:
        yield Paragraph(f"Contents per volume become mass fractions at a density of {exact(items[0].density)} kg/L.")
    for item in page.worked(items):
        yield _prediction(item, page.label(item))
        numbers = rf"\frac{{{tex(item.found)}}}{{{tex(item.predicted)}}}"
        general = r"\frac{\mathrm{RSD}_R}{\mathrm{RSD}_\mathrm{H}}"
        yield Formula(r"\mathrm{HorRat}", general, numbers, number(item.ratio, 3))
    yield by_case(
        items,
        [
            ("Mass fraction $C$", lambda item: number(item.mass_fraction)),
            (r"$\mathrm{RSD}_R$ (%)", lambda item: number(item.found)),
            (r"$\mathrm{RSD}_\mathrm{H}$ (%)", lambda item: number(item.predicted)),
            ("HorRat", lambda item: number(item.ratio, 3)),
        ],
    )


@view(Typical)
def typical_values(items: Sequence[Typical], page: Page) -> Iterator[Block]:
    names = {"r": rich("Repeatability limit $r$"), "R": rich("Reproducibility limit $R$")}
    yield tabulate(
        items,
        [
            ("In % of the mean", lambda item: names[item.symbol]),
            ("Cases", lambda item: str(len(item.values))),
            ("Typical value (median)", lambda item: number(item.median, 3)),
            ("Observed range", lambda item: f"{number(min(item.values), 3)} to {number(max(item.values), 3)}"),
        ],
    )
