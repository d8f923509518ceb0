"""The calibration line: its points, parameters and figure."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from matplotlib.axes import Axes

from muhelpers.document.blocks import Block, Formula, Table
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import exact, number, quantity, tex, tex_squares
from muhelpers.document.text import Text, listing, rich
from muhelpers.report.figures import BLUE, GREY, multiples
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.uncertainty.bottom_up.scenarios import has_scenarios, title
from muhelpers.sources import ISO_28037
from muhelpers.uncertainty.bottom_up.line import CalibrationLine


def _points(line: CalibrationLine, page: Page, caption: str) -> Table:
    fit = line.fit
    headers = [
        *(page.in_unit(header, line.x_unit) for header in ("$x$", "$u(x)$")),
        *(page.in_unit(header, line.y_unit) for header in ("$y$", "$u(y)$")),
        *map(rich, ("Weight $w$", "Adjusted $x'$", "Weighted distance $g$")),
    ]
    rows: list[list[Text]] = [
        [exact(x), number(u_x), exact(y), number(u_y), *map(number, fitted)]
        for (x, u_x, y, u_y), *fitted in zip(
            line.points, fit.weights, fit.adjusted_x, fit.weighted_distances, strict=True
        )
    ]
    return Table(headers, rows, caption)


def _formulas(line: CalibrationLine) -> Iterator[Formula]:
    fit, clause = line.fit, ISO_28037("7")
    residual = "y - b x" if fit.through_origin else "y - a - b x"
    yield Formula("g", rf"({residual}) \sqrt{{w}}, \quad w = \frac{{1}}{{u^2(y) + b^2 u^2(x)}}", source=clause)
    least = "The slope that makes the sum of g² least"
    yield Formula("b", result=quantity(fit.slope, line.slope_unit, 5), source=clause, label=least)
    centred = "x'^2" if fit.through_origin else "(x' - x_0)^2"
    general, numbers = (rf"\frac{{1}}{{\sqrt{{{part}}}}}" for part in (rf"\sum w {centred}", tex(fit.spread)))
    yield Formula("u(b)", general, numbers, quantity(fit.u_slope, line.slope_unit), clause)
    if not fit.through_origin:
        yield Formula("a", r"\frac{\sum w (y - b x)}{\sum w}", "", quantity(fit.intercept, line.y_unit, 5), clause)
        yield Formula("x_0", r"\frac{\sum w x'}{\sum w}", "", quantity(fit.centre, line.x_unit), clause)
        centre, u_b = tex(fit.centre), tex(fit.u_slope)
        numbers = rf"\sqrt{{\frac{{1}}{{{tex(fit.sum_of_weights)}}} + {centre}^2 \cdot {u_b}^2}}"
        general = r"\sqrt{\frac{1}{\sum w} + x_0^2 \, u^2(b)}"
        yield Formula("u(a)", general, numbers, quantity(fit.u_intercept, line.y_unit), clause)
        numbers = rf"\frac{{-{centre} \cdot {u_b}}}{{{tex(fit.u_intercept)}}}"
        yield Formula("r(a, b)", r"\frac{-x_0 \, u(b)}{u(a)}", numbers, number(fit.correlation), clause)
    result = rich(r"{} at $\nu$ = {}", number(fit.chi_squared), str(fit.dof))
    yield Formula(r"\chi^2", r"\sum g^2", tex_squares(fit.weighted_distances, 3), result, clause)


def _figure(line: CalibrationLine) -> Iterator[Block]:
    x, u_x, y, u_y = zip(*line.points, strict=True)

    def draw(axes: Axes, panel: str) -> None:
        axes.set_title(panel)
        if panel == "Weighted distances":
            axes.axhline(0, color=GREY, linewidth=0.6)
            axes.plot(x, line.fit.weighted_distances, "o", color=BLUE)
            return
        ends = [min(0.0, *x), max(x)]
        axes.plot(ends, [line.fit.intercept + line.fit.slope * end for end in ends], color=GREY)
        axes.errorbar(x, y, u_y, u_x, "o", color=BLUE, markersize=2.5, elinewidth=0.7)

    across, up = (
        f"{a} ({unit})" if unit else a for a, unit in (("Concentration", line.x_unit), ("Response", line.y_unit))
    )
    return multiples(["Line", "Weighted distances"], draw, "The bars are standard uncertainties.", across, up)


@view(CalibrationLine)
def lines(items: Sequence[CalibrationLine], page: Page) -> Iterator[Block]:
    for same in grouped(items, lambda line: (line.fit, line.x_unit, line.y_unit)).values():
        caption = "The standards" + f" ({listing(map(title, same))})" * has_scenarios(page)
        yield _points(same[0], page, caption)
        yield from _formulas(same[0])
        yield from _figure(same[0])
