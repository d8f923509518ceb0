"""U over time, and beside the semi-empirical budget."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date

from matplotlib.axes import Axes

from muhelpers.document.blocks import Block, Fields
from muhelpers.document.numbers import number
from muhelpers.report.figures import BLUE, GREY, ORANGE, multiples, short
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.report.views.uncertainty.top_down.featured import day, featured
from muhelpers.uncertainty.top_down.earlier import Comparison, History


def _draw(axes: Axes, item: History) -> None:
    days = [point.day.toordinal() for point in item.points]
    axes.plot(days, [point.expanded for point in item.points], color=BLUE)
    for thin, fill in ((False, BLUE), (True, "white")):
        own = [point for point in item.points if point.thin == thin]
        axes.plot(
            [point.day.toordinal() for point in own], [point.expanded for point in own], "o", color=BLUE, mfc=fill
        )
    axes.plot(days, [point.u_rw for point in item.points], ":", color="black")
    axes.plot(days, [point.u_bias for point in item.points], "--", color=ORANGE)
    for change in (change for change in item.changes if change >= item.points[0].day):
        axes.axvline(change.toordinal(), color=GREY, linewidth=0.8)
    ticks = sorted({days[0] + (days[-1] - days[0]) * sixth // 6 for sixth in (1, 3, 5)})
    axes.set_xticks(ticks, [date.fromordinal(tick).isoformat() for tick in ticks])
    axes.set_title(short(analyte_of(item)))
    axes.set_ylim(bottom=0)


@view(History)
def history(items: Sequence[History], page: Page) -> Iterator[Block]:
    main = featured(items, page)
    caption = (
        "U (circles; open where the data were fewer than the guidance asks for), with the standard uncertainties of "
        "precision (dotted) and bias (dashed). A vertical line is a major change."
    )
    yield from multiples(main, _draw, caption, "Date", "Uncertainty (%)", across=2)
    yield tabulate(
        main,
        [
            ("Analyte", analyte_of),
            ("From", lambda item: day(item.points[0].day)),
            ("To", lambda item: day(item.points[-1].day)),
            ("Lowest $U$ (%)", lambda item: number(min(point.expanded for point in item.points), 3)),
            ("Highest $U$ (%)", lambda item: number(max(point.expanded for point in item.points), 3)),
            ("Last $U$ (%)", lambda item: number(item.points[-1].expanded, 3)),
        ],
        "results.xlsx has every point of every analyte.",
    )


@view(Comparison)
def comparison(items: Sequence[Comparison], page: Page) -> Iterator[Block]:
    yield Fields([(items[0].report.file, f"SHA-256 {items[0].report.sha256}")])
    yield tabulate(
        items,
        [
            ("Analyte", analyte_of),
            ("Top-down $U$ (%)", lambda item: number(item.top_down)),
            ("Semi-empirical $U$ (%)", lambda item: number(item.semi_empirical)),
            ("Ratio", lambda item: number(item.top_down / item.semi_empirical, 3)),
        ],
    )
