"""The calibration's scatter and drift."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula, Paragraph
from muhelpers.document.numbers import exact, number, percent, tex
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.sources import EURL
from muhelpers.uncertainty.semi_empirical.calibration_terms import Calibration, Drift


@view(Calibration)
def calibration(items: Sequence[Calibration], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        yield Formula(
            r"u_\mathrm{cal}",
            r"\frac{\mathrm{RSD}_\mathrm{RRF}}{\sqrt{n}}",
            rf"\frac{{{tex(item.rsd)}}}{{\sqrt{{{item.points}}}}}",
            percent(item.u_rel, 4),
            EURL("eq. 31"),
            page.label(item),
        )
    if len(items) > 1 or items[0].factors:
        yield tabulate(
            items,
            [
                ("Analyte", analyte_of),
                ("Points $n$", lambda item: number(item.points)),
                ("Mean RRF", lambda item: number(item.factors.mean if item.factors else None)),
                ("$s$", lambda item: number(item.factors.sd if item.factors else None)),
                ("RSD (%)", lambda item: number(item.rsd)),
                (r"$u_\mathrm{cal}$ (%)", lambda item: number(item.u_rel)),
            ],
        )


@view(Drift)
def drift(items: Sequence[Drift], page: Page) -> Iterator[Block]:
    for item in items:
        if item.limit is None:
            yield Paragraph("The campaign allows no drift, so option 1 applies: every batch has its own calibration.")
        else:
            yield Paragraph("Option 2 applies: a calibration is kept for as long as its check stays within the limit.")
            numbers = rf"\frac{{{exact(item.limit)}}}{{\sqrt{{3}}}}"
            yield Formula(r"u_\mathrm{d}", r"\frac{d}{\sqrt{3}}", numbers, percent(item.u_rel, 4), EURL("eq. 32"))
