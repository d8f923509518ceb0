"""The bias on reference materials and in proficiency tests."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import exact, number, percent, quantity, tex
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.validation.showing import (
    MARKS,
    frac,
    in_unit,
    root,
    scoped_table,
    squared,
    statistic,
)
from muhelpers.sources import JRC
from muhelpers.stats.comparisons import TTest
from muhelpers.validation.accuracy.reference_values import BIAS_TEST, MaterialBias, ProficiencyBias, ReferenceValue

X_REF, U_REF = r"x_\mathrm{ref}", r"u_\mathrm{ref}"


def bias_formulas(found: float, reference: ReferenceValue, label: str, page: Page) -> Iterator[Formula]:
    value = tex(reference.value, 5)
    general, numbers = frac(rf"\bar{{x}} - {X_REF}", X_REF), frac(f"{tex(found, 5)} - {value}", value)
    result = percent(reference.bias(found))
    yield Formula(r"\mathrm{bias}", rf"100 \cdot {general}", rf"100 \cdot {numbers}", result, JRC("5.2.7.2.1"), label)
    general = frac(r"\mathrm{stated}", r"\mathrm{divisor}")
    yield Formula(
        U_REF, general, frac(reference.stated, reference.divisor), quantity(reference.u, page.unit), JRC("table 7")
    )


def _t(test: TTest, reference: ReferenceValue, variance: str, numbers: str) -> Formula:
    general = frac(rf"|\bar{{x}} - {X_REF}|", root(f"{variance} + {U_REF}^2"))
    numbers = frac(abs(test.difference), root(f"{numbers} + {squared(reference.u)}"))
    return Formula("t", general, numbers, number(test.statistic, 3), BIAS_TEST.source)


@view(MaterialBias)
def materials(items: Sequence[MaterialBias], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        own = item.results.summary
        yield from bias_formulas(own.mean, item.reference, page.label(item), page)
        yield _t(item.test, item.reference, "s^2 / n", f"{squared(own.sd)} / {own.n}")
    yield scoped_table(
        items,
        page,
        [
            ("Kind", lambda item: item.kind),
            (f"${X_REF}$", lambda item: exact(item.reference.value)),
            (f"${U_REF}$", lambda item: number(item.reference.u, 3)),
            ("$n$", lambda item: str(item.results.summary.n)),
            ("Mean", lambda item: number(item.results.summary.mean)),
            ("$s$", lambda item: number(item.results.summary.sd, 3)),
            ("Bias (%)", lambda item: number(item.bias, 3)),
            ("Guideline's $t$", lambda item: statistic(item.guideline_test)),
        ],
        in_unit(page, MARKS),
    )


@view(ProficiencyBias)
def proficiency(items: Sequence[ProficiencyBias], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        yield from bias_formulas(item.result, item.reference, page.label(item), page)
        if isinstance(item.test, TTest) and item.s_wr:
            yield _t(item.test, item.reference, r"s_\mathrm{WR}^2", squared(item.s_wr))
    yield scoped_table(
        items,
        page,
        [
            (f"${X_REF}$", lambda item: exact(item.reference.value)),
            (f"${U_REF}$", lambda item: number(item.reference.u, 3)),
            ("Result", lambda item: exact(item.result)),
            (r"$s_\mathrm{WR}$", lambda item: number(item.s_wr, 3)),
            ("Bias (%)", lambda item: number(item.bias, 3)),
            ("$z$", lambda item: number(item.z, 2)),
        ],
        in_unit(page, "The standard deviation is the laboratory's RSD at the nearest level, times the assigned value."),
    )
