"""The plain line through all standards."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter

from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import fixed, number, tex
from muhelpers.report.figures import GREY, multiples, short
from muhelpers.report.viewing import Page, analyte_of, view
from muhelpers.report.views.validation.showing import Styles, frac, panels, root, scoped_table, series_styles
from muhelpers.validation.calibration.standards import LINE, Line


def _formulas(item: Line, page: Page) -> Iterator[Formula]:
    fit, source = item.fit, LINE.source
    general = frac(r"\sum (x - \bar{x})(y - \bar{y})", r"\sum (x - \bar{x})^2")
    yield Formula(
        "b", general, frac(tex(item.s_xy, 5), tex(item.s_xx, 5)), number(fit.slope, 5), source, page.label(item)
    )
    numbers = rf"{tex(float(fit.y.mean()), 7)} - {tex(fit.slope, 7)} \cdot {tex(fit.centre, 7)}"
    yield Formula("a", r"\bar{y} - b \, \bar{x}", numbers, number(fit.intercept), source)
    if fit.dof:
        general, numbers = root(frac(r"\sum (y - \hat{y})^2", "n - 2")), root(frac(fit.residual_ss, fit.dof))
        yield Formula("s_y", general, numbers, number(fit.residual_sd), source)


def _draw(styles: Styles, axes: Axes, items: list[Line]) -> None:
    (item,) = items
    ends = np.array([item.fit.x.min(), item.fit.x.max()])
    axes.plot(ends, item.fit.predict(ends), color=GREY, linewidth=0.7)
    for name, points in item.standards.series.items():
        axes.plot(points.x, points.y, **styles[name])
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:.6g}".replace("e+0", "e").replace("-", "−")))
    axes.set_title(short(analyte_of(item)))


@view(Line)
def line(items: Sequence[Line], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        yield from _formulas(item, page)
    ratios = any(item.standards.with_internal_standard for item in items)
    yield scoped_table(
        items,
        page,
        [
            ("$n$", lambda item: number(len(item.fit.x))),
            ("Intercept $a$", lambda item: number(item.fit.intercept)),
            ("$s_a$", lambda item: number(item.fit.standard_errors[0] if item.fit.dof else None)),
            ("Slope $b$", lambda item: number(item.fit.slope, 5)),
            ("$s_b$", lambda item: number(item.fit.standard_errors[1] if item.fit.dof else None)),
            ("$s_y$", lambda item: number(item.fit.residual_sd if item.fit.dof else None)),
            ("$R^2$", lambda item: fixed(item.r_squared, 5)),
        ],
        "The unweighted line through all series. R² is no measure of linearity."
        + " Responses are ratios to the internal standard, where there is one." * ratios,
    )
    shown, more = panels(items, page)
    styles, key = series_styles(name for item in items for name in item.standards.series)
    caption = f"The standards, and the line through all of them.{key}{more}"
    yield from multiples(shown, partial(_draw, styles), caption, str(page.in_unit("Concentration")), "Response")
