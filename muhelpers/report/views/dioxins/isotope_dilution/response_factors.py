"""The response factors of the calibration."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from matplotlib.axes import Axes

from muhelpers.dioxins.isotope_dilution.response_factors import Point, ResponseFactor
from muhelpers.document.blocks import Block, Figure, Formula, Table
from muhelpers.document.numbers import NOTHING, exact, number, percent, tex, tex_exact, tex_sum
from muhelpers.document.text import Text, rich
from muhelpers.report.figures import GREY, chart, legend_above, markers, short
from muhelpers.report.viewing import Page, analyte_of, view
from muhelpers.report.views.dioxins.isotope_dilution.congener_axis import ACROSS, label_columns
from muhelpers.report.views.dioxins.isotope_dilution.shared import labelled, marked
from muhelpers.sources import HORIZONTAL

_MOST_NAMED_IN_LEGEND = 7


def rrf_formula(point: Point, of_label: bool, label: str) -> Formula:
    own, other = (r"\mathrm{L}", r"\mathrm{R}") if of_label else (r"\mathrm{N}", r"\mathrm{L}")
    peak, standard = point.peak, point.standard
    above, below = (f"{tex_exact(each.area1)} + {tex_exact(each.area2)}" for each in (peak, standard))
    areas = rf"\frac{{{above}}}{{{below}}}"
    return Formula(
        r"\mathrm{RRF}",
        rf"\frac{{A_{own}}}{{A_{other}}} \cdot \frac{{q_{other}}}{{q_{own}}}",
        rf"{areas} \cdot \frac{{{tex_exact(standard.amount)}}}{{{tex_exact(peak.amount)}}}",
        number(point.rrf),
        HORIZONTAL("eq. 1"),
        label,
    )


def _name(factor: ResponseFactor) -> str:
    return labelled(analyte_of(factor)) if factor.labelled else analyte_of(factor)


def _formulas(factor: ResponseFactor) -> Iterator[Formula]:
    first = factor.points[0]
    yield rrf_formula(first, factor.labelled, f"{_name(factor)} in {first.solution}")
    if factor.sd is not None and not factor.labelled:
        numbers = rf"\frac{{{tex_sum(tex(point.rrf) for point in factor.points)}}}{{{len(factor.points)}}}"
        yield Formula(r"\overline{\mathrm{RRF}}", r"\frac{\sum \mathrm{RRF}}{n}", numbers, number(factor.rrf))
        numbers = rf"100 \cdot \frac{{{tex(factor.sd)}}}{{{tex(factor.rrf)}}}"
        general = r"100 \cdot \frac{s}{\overline{\mathrm{RRF}}}"
        yield Formula(r"\mathrm{RSD}", general, numbers, percent(factor.rsd), HORIZONTAL("10.5.6"))


def _table(factors: Sequence[ResponseFactor], solutions: Sequence[str]) -> Table:
    of_labels = factors[0].labelled
    rows: list[list[Text]] = []
    for factor in factors:
        own = {point.solution: number(point.rrf) for point in factor.points}
        rsd = marked(number(factor.rsd, 3), factor.checks[:1])
        last = labelled(factor.standard) if of_labels else f"{exact(factor.lowest)} to {exact(factor.highest)}"
        each = [own.get(solution, NOTHING) for solution in solutions]
        rows.append([analyte_of(factor), *each, number(factor.rrf), number(factor.sd, 3), rsd, last])
    first, last_header = (
        ("Label of", "Against") if of_labels else ("Congener", rich(r"Levels $q_\mathrm{N}/q_\mathrm{L}$"))
    )
    headers: list[Text] = [first, *solutions, "Mean RRF", rich("$s$"), "RSD (%)", last_header]
    return Table(headers, rows, "Response factors of the " + ("labelled standards" if of_labels else "natives"))


def _figure(factors: Sequence[ResponseFactor], solutions: Sequence[str]) -> Figure:
    def draw(axes: Axes) -> None:
        axes.axhline(0, color=GREY, linewidth=0.6)
        for solution, style in zip(solutions, markers(), strict=False):
            places = [
                (place, 100 * (point.rrf / factor.rrf - 1))
                for place, factor in enumerate(factors)
                for point in factor.points
                if point.solution == solution
            ]
            axes.plot(*zip(*places, strict=True), label=f" {short(solution, 14)}", **style)
        label_columns(axes, [analyte_of(factor) for factor in factors])
        axes.set_ylabel("From the mean RRF (%)")
        if len(solutions) <= _MOST_NAMED_IN_LEGEND:
            legend_above(axes, _MOST_NAMED_IN_LEGEND)

    caption = "Each solution's response factor against the mean. One solution off to the same side shows a bend."
    return chart(draw, caption, **ACROSS)


@view(ResponseFactor)
def response_factors(items: Sequence[ResponseFactor], page: Page) -> Iterator[Block]:
    for factors in filter(None, ([item for item in items if item.labelled == kind] for kind in (False, True))):
        solutions = list(dict.fromkeys(point.solution for factor in factors for point in factor.points))
        for factor in page.worked(factors):
            yield from _formulas(factor)
        yield _table(factors, solutions)
        if not factors[0].labelled:
            yield _figure(factors, solutions)
