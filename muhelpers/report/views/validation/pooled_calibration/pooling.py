"""The pooled points, and the saturating curve through them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.axes import Axes

from muhelpers.document.blocks import Block, Formula, Paragraph
from muhelpers.document.numbers import exact, number, p_value, quantity, tex
from muhelpers.report.figures import BLUE, GREY, RED, multiples
from muhelpers.report.viewing import Columns, Page, tabulate, view
from muhelpers.report.views.validation.pooled_calibration.labels import FOR, label, panel_title
from muhelpers.sources import ANDERSEN
from muhelpers.validation.pooled_calibration.pooling import Pool, ResponseCurve


@view(Pool)
def pools(items: Sequence[Pool], page: Page) -> Iterator[Block]:
    columns: Columns[Pool] = [
        FOR,
        ("Calibrations", lambda pool: str(len(pool.series))),
        ("Points", lambda pool: str(len(pool.x))),
        ("Levels", lambda pool: str(len(pool.levels))),
        (page.in_unit("Range"), lambda pool: f"{exact(pool.levels[0])} to {exact(pool.levels[-1])}"),
        ("Independent blanks", lambda pool: str(len(pool.blanks))),
        ("They are", lambda pool: "the zero standards" if pool.blanks_are_standards else "the blanks table"),
    ]
    yield tabulate(items, columns)
    if any(pool.scope.component for pool in items):
        yield Paragraph("“With IS” is the same analysis with each response divided by that of the internal standard.")


def _draw(axes: Axes, curve: ResponseCurve) -> None:
    axes.set_title(panel_title(curve))
    axes.plot(curve.pool.x, curve.pool.y, "o", color=BLUE, markersize=2, mfc="none", mew=0.5)
    if fit := curve.fit:
        x = np.linspace(curve.pool.x.min(), curve.pool.x.max(), 80)
        axes.plot(x, fit.predict(x), color=GREY)
        if fit.tangent_limit <= x[-1]:
            axes.plot([fit.x0, fit.tangent_limit, fit.tangent_limit], [0, fit.maximum, 0], ":", color=RED)


@view(ResponseCurve)
def response_curves(items: Sequence[ResponseCurve], page: Page) -> Iterator[Block]:
    fitted = [item for item in items if item.fit]
    yield Formula("y", r"A \, (1 - \exp[B \, (x - x_0)]), \quad B < 0", source=ANDERSEN("eq. 1"))
    for item in page.worked(fitted):
        if fit := item.fit:
            numbers = rf"{tex(fit.x0)} - \frac{{1}}{{{tex(fit.rate)}}}"
            limit = quantity(fit.tangent_limit, page.unit)
            yield Formula(r"x_\mathrm{max}", r"x_0 - \frac{1}{B}", numbers, limit, ANDERSEN("eq. 2"), label(item))
    if fitted:
        columns: Columns[ResponseCurve] = [
            FOR,
            ("$A$", lambda item: number(item.fit and item.fit.maximum)),
            ("$B$", lambda item: number(item.fit and item.fit.rate)),
            (page.in_unit("$x_0$"), lambda item: number(item.fit and item.fit.x0)),
            (page.in_unit(r"$x_\mathrm{max}$"), lambda item: number(item.fit and item.fit.tangent_limit)),
            ("$p$ that a line fits as well", lambda item: p_value(item.fit and item.fit.p)),
        ]
        yield tabulate(fitted, columns)
    caption = "All points with the fitted curve. Its tangent, dotted, reaches the maximum at the first upper limit."
    yield from multiples(
        items, _draw, caption if fitted else "All points.", str(page.in_unit("Concentration")), "Response"
    )
