"""Precision and bias of an ad hoc method, beside those of the related one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from matplotlib.axes import Axes

from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import exact, number, percent, tex, tex_exact, tex_squares
from muhelpers.report.figures import BLUE, GREY, multiples, short
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.sources import EURL
from muhelpers.uncertainty.ad_hoc.experiment import Bias, Precision
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR


@view(Precision)
def precision(items: Sequence[Precision], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        results = item.results
        numbers = rf"100 \cdot \frac{{{tex(results.sd)}}}{{{tex(results.mean)}}}"
        general = r"100 \cdot \frac{s}{x_0}"
        yield Formula(r"\mathrm{RSD}", general, numbers, percent(results.rsd, 4), EURL("eq. 7"), page.label(item))
        if item.related:
            general = r"u_\mathrm{Rw} \sqrt{\frac{\chi^2_{0.95}}{n - 1}}"
            numbers = rf"{tex(item.related.u_rw)} \sqrt{{\frac{{{tex(item.chi2)}}}{{{results.n - 1}}}}}"
            yield Formula(r"\mathrm{RSD}_\mathrm{max}", general, numbers, percent(item.comparable.criterion.high, 4))
    yield tabulate(
        items,
        [
            ("Analyte", analyte_of),
            ("$n$", lambda item: str(item.results.n)),
            (page.in_unit("Mean $x_0$"), lambda item: number(item.results.mean)),
            (page.in_unit("$s$"), lambda item: number(item.results.sd)),
            ("RSD (%)", lambda item: number(item.results.rsd)),
            (r"Related $u_\mathrm{Rw}$ (%)", lambda item: number(item.related.u_rw if item.related else None)),
            ("Limit (%)", lambda item: number(item.comparable.criterion.high)),
        ],
    )


def _formulas(item: Bias, page: Page) -> Iterator[Formula]:
    level, results = tex_exact(item.level), item.precision.results
    yield Formula(
        "b",
        r"100 \cdot \frac{\bar{x} - x_0 - x_\mathrm{fort}}{x_\mathrm{fort}}",
        rf"100 \cdot \frac{{{tex(item.found)} - {tex(item.native)} - {level}}}{{{level}}}",
        percent(item.relative),
        EURL("eq. 11"),
        page.label(item),
    )
    means = rf"\frac{{{tex(item.found)}^2}}{{{item.count}}} + \frac{{{tex(item.native)}^2}}{{{results.n}}}"
    yield Formula(
        r"u_\mathrm{diff}",
        r"\frac{\mathrm{RSD}}{x_\mathrm{fort}} \sqrt{\frac{\bar{x}^2}{m} + \frac{x_0^2}{n}}",
        rf"\frac{{{tex(results.rsd)}}}{{{level}}} \sqrt{{{means}}}",
        percent(item.u_difference, 4),
    )
    if related := item.precision.related:
        yield Formula(
            r"b_\mathrm{max}",
            r"k \sqrt{u_\mathrm{bias}^2 + u_\mathrm{diff}^2 + u_\mathrm{fort}^2}",
            rf"{COVERAGE_FACTOR} \sqrt{{{tex_squares([related.u_bias, item.u_difference, item.u_fortification])}}}",
            percent(item.comparable.criterion.high, 4),
        )


@view(Bias)
def bias(items: Sequence[Bias], page: Page) -> Iterator[Block]:
    analytes = page.campaign.table("samples").groups("analyte")

    def draw(axes: Axes, item: Bias) -> None:
        rows = analytes[item.scope.analyte]
        axes.plot([0, item.level], [item.native, item.native + item.level], color=GREY, linewidth=0.7)
        axes.plot(rows.numbers("level"), rows.numbers("result"), "o", color=BLUE, mfc="none")
        axes.set_title(short(analyte_of(item)))

    for item in page.worked(items):
        yield from _formulas(item, page)
    yield tabulate(
        items,
        [
            ("Analyte", analyte_of),
            (page.in_unit("Added"), lambda item: exact(item.level)),
            ("$m$", lambda item: str(item.count)),
            (page.in_unit("Found"), lambda item: number(item.found)),
            ("$b$ (%)", lambda item: number(item.relative)),
            (r"$u_\mathrm{diff}$ (%)", lambda item: number(item.u_difference)),
            (
                r"Related $u_\mathrm{bias}$ (%)",
                lambda item: number(own.u_bias if (own := item.precision.related) else None),
            ),
            ("Limit (%)", lambda item: number(item.comparable.criterion.high)),
        ],
    )
    drawn = items if len(items) <= 3 else page.worked(items)
    caption = "Each analysis, and the line of full recovery."
    yield from multiples(drawn, draw, caption, str(page.in_unit("Added")), str(page.in_unit("Found")))
