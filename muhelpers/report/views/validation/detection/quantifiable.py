"""The limit of quantification and its verification."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import exact, number, percent, quantity, tex
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.validation.detection.detectable import blank_formula
from muhelpers.report.views.validation.showing import frac, in_unit, scoped_table
from muhelpers.sources import JRC
from muhelpers.validation.detection.quantifiable import (
    BLANK_MULTIPLE,
    LOQ,
    VERIFICATION,
    LoqVerification,
    QuantificationLimit,
)


def _basis(item: QuantificationLimit) -> str:
    if item.noise:
        own = item.noise.summary
        source = "lowest standard" if item.noise.lowest_standard else "blanks"
        return f"{source}: {number(own.mean)} + {BLANK_MULTIPLE} × {number(own.sd)} (n = {own.n})"
    if item.check and item.check.value is not None:
        return f"the lowest standard with enough signal to noise ({number(float(item.check.value), 3)})"
    return f"twice the LOD of {number(item.lod)}" if item.lod else "the lowest standard"


@view(QuantificationLimit)
def loq(items: Sequence[QuantificationLimit], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        if item.noise:
            yield blank_formula("LOQ", item.noise, BLANK_MULTIPLE, JRC("6.6"), page.label(item), page)
        elif item.lod:
            numbers, result = rf"2 \cdot {tex(item.lod)}", quantity(item.value, page.unit, 3)
            yield Formula(r"\mathrm{LOQ}", r"2 \cdot \mathrm{LOD}", numbers, result, LOQ.source, page.label(item))
    yield scoped_table(items, page, [(page.in_unit("LOQ"), lambda item: number(item.value, 3)), ("From", _basis)])


@view(LoqVerification)
def loq_verification(items: Sequence[LoqVerification], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        own = item.results
        general, numbers = frac("s", r"\bar{x}"), frac(own.sd, own.mean)
        yield Formula(
            r"\mathrm{RSD}",
            rf"100 \cdot {general}",
            rf"100 \cdot {numbers}",
            percent(own.rsd),
            VERIFICATION.source,
            page.label(item),
        )
    yield scoped_table(
        items,
        page,
        [
            ("LOQ estimated", lambda item: number(item.estimate.value if item.estimate else None, 3)),
            ("Fortified at", lambda item: exact(item.level)),
            ("$n$", lambda item: str(item.results.n)),
            ("Mean", lambda item: number(item.results.mean)),
            ("$s$", lambda item: number(item.results.sd)),
            ("RSD (%)", lambda item: number(item.results.rsd, 3)),
            ("LOQ verified", lambda item: number(item.verified, 3)),
        ],
        in_unit(page, "No LOQ counts as verified below the level fortified, or below the lowest standard."),
    )
