"""The uncertainty that an ad hoc method adopts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Conclusion, Formula
from muhelpers.document.numbers import NOTHING, number, percent, tex, tex_squares
from muhelpers.document.text import styled
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.report.views.uncertainty.target import target_formula
from muhelpers.sources import EURL
from muhelpers.uncertainty.ad_hoc.adoption import Adopted
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR

_BASES = {"related method": "the related method, which is comparable", "target": "the target, as the worst case"}


def _formulas(item: Adopted, page: Page) -> Iterator[Formula]:
    bias = item.bias
    terms = tex_squares([bias.precision.results.rsd, bias.relative, bias.u_difference, bias.u_fortification])
    general = r"k \sqrt{\mathrm{RSD}^2 + b^2 + u_\mathrm{diff}^2 + u_\mathrm{fort}^2}"
    numbers, label = rf"{COVERAGE_FACTOR} \sqrt{{{terms}}}", page.label(item)
    yield Formula(r"U_\mathrm{own}", general, numbers, percent(item.own), EURL("eq. 12, 23, 24"), label)
    if related := bias.precision.related:
        numbers, result = rf"{COVERAGE_FACTOR} \cdot {tex(related.u_c)}", percent(COVERAGE_FACTOR * related.u_c)
        yield Formula(r"U_\mathrm{related}", r"k \cdot u_\mathrm{c}", numbers, result, EURL("eq. 24"))
    if item.requirement.target:
        yield target_formula(item.requirement.target, "")


@view(Adopted)
def adopted(items: Sequence[Adopted], page: Page) -> Iterator[Block]:
    table = tabulate(
        items,
        [
            ("Analyte", analyte_of),
            ("$U$ (%)", lambda item: styled("strong", number(item.expanded, 3))),
            ("Taken from", lambda item: _BASES[basis[0]] if (basis := item.basis) else NOTHING),
            ("These analyses alone (%)", lambda item: number(item.own, 3)),
        ],
        "The expanded uncertainty U (k = 2), in percent of the result",
    )
    yield Conclusion([table])
    for item in page.worked(items):
        yield from _formulas(item, page)
    yield table
