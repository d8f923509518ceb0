"""This method against a reference method or laboratory."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import number, quantity, tex
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.validation.accuracy.reference_values import U_REF, X_REF, bias_formulas
from muhelpers.report.views.validation.showing import frac, in_unit, root, scoped_table, squared
from muhelpers.stats.spread import Replicates
from muhelpers.validation.accuracy.comparison import COMPARISON, Comparison


def _summary(own: Replicates) -> str:
    return f"{number(own.mean)}, {number(own.sd, 3)}, {own.n}"


@view(Comparison)
def comparison(items: Sequence[Comparison], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        own, other = item.own.summary, item.other.summary
        yield from bias_formulas(own.mean, item.reference, page.label(item), page)
        general = root(frac(r"(n - 1) \, s^2 + (m - 1) \, s_\mathrm{ref}^2", "n + m - 2"))
        squares = " + ".join(rf"{side.n - 1} \cdot {squared(side.sd)}" for side in (own, other))
        result = quantity(item.pooled_sd, page.unit)
        yield Formula(r"s_\mathrm{p}", general, root(frac(squares, own.n + other.n - 2)), result, COMPARISON.source)
        general = frac(rf"|\bar{{x}} - {X_REF}|", r"s_\mathrm{p} " + root("1/n + 1/m"))
        numbers = frac(abs(item.means.difference), tex(item.pooled_sd) + root(f"1/{own.n} + 1/{other.n}"))
        yield Formula("t", general, numbers, number(item.means.statistic, 3), COMPARISON.source)
    yield scoped_table(
        items,
        page,
        [
            ("Against the", lambda item: item.by),
            ("This method: mean, $s$, $n$", lambda item: _summary(item.own.summary)),
            ("Reference: mean, $s$, $m$", lambda item: _summary(item.other.summary)),
            (f"${U_REF}$", lambda item: number(item.reference.u, 3)),
            ("Bias (%)", lambda item: number(item.bias, 3)),
        ],
        in_unit(page),
    )
