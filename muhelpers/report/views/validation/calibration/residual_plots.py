"""A residual plot for every analyte, however many there are."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from matplotlib.axes import Axes

from muhelpers.document.blocks import Figure
from muhelpers.document.numbers import number
from muhelpers.report.figures import GREY, PALE, RED, chart, multiples, short
from muhelpers.report.viewing import Page, analyte_of
from muhelpers.report.views.validation.showing import MOST_PANELS, Styles, series_styles
from muhelpers.validation.calibration.in_use import Residuals

_ACROSS, _DOWN = 5, 10


def _largest(item: Residuals) -> float:
    return max(abs(item.lowest.percent), abs(item.other.percent))


def _panel(styles: Styles, axes: Axes, item: Residuals) -> None:
    axes.axhline(0, color=GREY, linewidth=0.6)
    for name, points in item.errors.items():
        axes.plot(points.x, points.y, **styles[name])
    # Limits far outside the residuals would flatten the pattern that the plot is there to show.
    limit = item.checks[1].criterion.high or 0
    if _largest(item) > limit / 2:
        for side in (limit, -limit):
            axes.axhline(side, color=RED, linewidth=0.7, linestyle="--")
    axes.set_title(short(analyte_of(item)))


def _sheet(styles: Styles, items: Sequence[Residuals], axes: Axes) -> None:
    """Plots without axes of their own, all drawn into one: axes are what takes matplotlib its time."""
    spots: dict[str, list[tuple[float, float]]] = {}
    for index, item in enumerate(items):
        row, column = divmod(index, _ACROSS)
        top, largest = max(points.x.max() for points in item.errors.values()), _largest(item) or 1
        for name, points in item.errors.items():
            own = zip(column + 0.03 + 0.85 * points.x / top, 0.3 * points.y / largest - row, strict=True)
            spots.setdefault(name, []).extend(own)
        failed = any(check.verdict == "fail" for check in item.checks)
        title = f"{'✗ ' * failed}{short(analyte_of(item), 15)}, {number(largest, 2)} %"
        axes.text(column, 0.39 - row, title, size=6.5, color=RED if failed else "black")
    rows, columns = zip(*(divmod(index, _ACROSS) for index in range(len(items))), strict=True)
    axes.hlines([-row for row in rows], columns, [column + 0.9 for column in columns], color=PALE, linewidth=0.6)
    for name, places in spots.items():
        axes.plot(*zip(*places, strict=True), **styles[name], markersize=2.2, markeredgewidth=0.5)
    axes.set(xlim=(0, _ACROSS), ylim=(-max(rows) - 0.4, 0.45))
    axes.set_axis_off()


def residual_plots(items: Sequence[Residuals], page: Page) -> Iterator[Figure]:
    styles, key = series_styles(name for item in items for name in item.errors)
    caption = f"The residuals should scatter about zero.{key}"
    if len(items) <= MOST_PANELS:
        caption += " The limits are dashed where a residual comes near."
        yield from multiples(
            items, partial(_panel, styles), caption, str(page.in_unit("Concentration")), "Residual (%)"
        )
        return
    caption += " Concentration rises to the right; each plot is scaled to its largest residual, given beside the name."
    for start in range(0, len(items), _ACROSS * _DOWN):
        part = items[start : start + _ACROSS * _DOWN]
        height = 0.25 + 0.75 * -(-len(part) // _ACROSS)
        yield chart(partial(_sheet, styles, part), "Continued." if start else caption, height, 0.05, 0.02)
