"""Control charts."""

from __future__ import annotations

import datetime
from collections.abc import Iterator, Sequence

from matplotlib.axes import Axes

from muhelpers.document.blocks import Figure
from muhelpers.report.figures import BLUE, GREY, RED, multiples, short
from muhelpers.stats.control import ControlChart

Titled = tuple[str, ControlChart, Sequence[datetime.date]]
_MOST_CHARTS = 8
_MOST_POINTS = 150


def _draw(axes: Axes, titled: Titled) -> None:
    title, chart, dates = titled
    places = range(max(len(chart.values) - _MOST_POINTS, 0), len(chart.values))
    axes.axhline(chart.limits.centre, color=GREY, linewidth=0.6)
    for lines, style in ((chart.limits.warning, ":"), (chart.limits.action, "--")):
        for line in lines[chart.upper_only :]:
            axes.axhline(line, color=GREY, linestyle=style, linewidth=0.7)
    axes.plot(places, chart.values[places.start :], "o-", color=BLUE, linewidth=0.5, markersize=2)
    flagged = sorted({signal.index for signal in chart.signals if signal.index >= places.start})
    axes.plot(flagged, [chart.values[index] for index in flagged], "s", color=RED, mfc="none", markersize=6)
    ticks = sorted({places[len(places) * sixth // 6] for sixth in (1, 3, 5)})
    axes.set_xticks(ticks, [dates[index].isoformat() if dates else str(index + 1) for index in ticks])
    axes.set_title(short(title, 48))


def control_charts(charts: Sequence[Titled], what: str, y: str) -> Iterator[Figure]:
    """Each chart has its title and its dates, if any. Of many, the first are drawn."""
    drawn = charts[:_MOST_CHARTS]
    caption = f"{what}: mean, warning limits (dotted) and action limits (dashed). Squares mark signals."
    if len(charts) > len(drawn):
        caption += f" {len(drawn)} of {len(charts)} charts are drawn; name others under worked_examples."
    if any(len(chart.values) > _MOST_POINTS for _, chart, _ in drawn):
        caption += f" The newest {_MOST_POINTS} results are drawn."
    return multiples(drawn, _draw, caption, "Results in order", y, across=2)
