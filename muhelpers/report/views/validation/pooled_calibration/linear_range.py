"""The iterations that narrow the straight range (Andersen, table 1), and the line that they end with."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from matplotlib.axes import Axes

from muhelpers.document.blocks import Block, Formula, Table
from muhelpers.document.numbers import NOTHING, exact, number, plus_minus, tex
from muhelpers.document.text import Text, rich
from muhelpers.report.figures import BLUE, GREY, multiples
from muhelpers.report.viewing import Columns, Page, tabulate, view
from muhelpers.report.views.validation.pooled_calibration.labels import FOR, label, panel_title
from muhelpers.sources import ANDERSEN
from muhelpers.validation.pooled_calibration.linear_range import StraightRange, blank_limits

_AGREES = {"pass": "yes", "fail": "no"}


def _rows(item: StraightRange) -> Iterator[list[Text]]:
    for count, step in enumerate(item.iterations, 1):
        model = step.uncertainty
        figures = (model.lla(), model.sbr, model.breu()) if model else (None,) * 3
        yield [
            label(item) * (count == 1),
            "fixed" if item.fixed else str(count),
            str(len(step.line.x)),
            exact(step.upper),
            *(number(figure, 3) for figure in figures),
            plus_minus(step.line.intercept, 2 * step.intercept_se),
            _AGREES.get(step.check.verdict, NOTHING),
        ]


def _draw(axes: Axes, item: StraightRange) -> None:
    axes.set_title(panel_title(item))
    axes.axhline(0, color=GREY, linewidth=0.6)
    axes.plot(item.line.x, item.line.residuals, "o", color=BLUE, markersize=2, mfc="none", mew=0.5)


@view(StraightRange)
def straight_ranges(items: Sequence[StraightRange], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        if blank := item.blank:
            numbers, limits = rf"{tex(blank.mean)} \pm 2 \cdot {tex(blank.sd)}", map(number, blank_limits(blank))
            where = f"{label(item)}: where the intercept must lie, from {blank.n} independent blanks"
            yield Formula("", r"\bar{y}_0 \pm 2 s_0", numbers, " to ".join(limits), ANDERSEN("eq. 8"), where)
    headers = [
        *("For", "Iteration", "Points", *map(page.in_unit, ("ULA", "LLA", "SBR")), "BREU (%)"),
        *(rich(r"$\beta \pm 2 s_\beta$"), "Agrees with the blanks"),
    ]
    yield Table(headers, [row for item in items for row in _rows(item)], "The iterations; the last of each is used")
    columns: Columns[StraightRange] = [
        FOR,
        (r"Slope $\alpha$", lambda item: number(item.line.slope)),
        (r"$s_\alpha$", lambda item: number(item.line.standard_errors[1])),
        (r"Intercept $\beta$", lambda item: number(item.line.intercept)),
        (r"$s_\beta$", lambda item: number(item.line.standard_errors[0])),
        ("Mean of the blanks", lambda item: number(item.blank and item.blank.mean)),
        ("$s_0$", lambda item: number(item.blank and item.blank.sd)),
    ]
    yield tabulate(items, columns, "The pooled line up to the ULA, with its standard errors")
    caption = "The residuals about the pooled line. What curvature is left must be small beside their scatter."
    yield from multiples(items, _draw, caption, str(page.in_unit("Concentration")), "Residual")
