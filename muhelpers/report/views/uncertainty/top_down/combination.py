"""The budgets."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from matplotlib.axes import Axes

from muhelpers.document.blocks import Block, Conclusion, Formula, Paragraph, Table
from muhelpers.document.numbers import number, percent, tex, tex_squares
from muhelpers.document.text import counted, rich
from muhelpers.report.figures import BLUE, PALE, chart, label_margin, label_rows, legend_above
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.report.views.uncertainty.top_down.featured import is_congener, worked
from muhelpers.sources import EURL
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR
from muhelpers.uncertainty.top_down.combination import Budget

_MOST_BARS = 40
_MOST_ON_FIRST_PAGE = 12


def _table(items: Sequence[Budget], page: Page, caption: str) -> Table:
    return tabulate(
        items,
        [
            ("Analyte", page.label),
            (r"$u_\mathrm{Rw}$ (%)", lambda item: number(item.precision.u_rel)),
            (r"$u_\mathrm{bias}$ (%)", lambda item: number(item.bias.u_rel)),
            (r"$u_\mathrm{c}$ (%)", lambda item: number(item.u_c)),
            ("$U$ (%)", lambda item: rich("**{}**", number(item.expanded, 3))),
        ],
        caption,
    )


def _conclusion(items: Sequence[Budget], page: Page) -> Iterator[Block]:
    main = [item for item in items if not is_congener(item)] or items
    if len(items) == 1:
        larger = "precision" if items[0].precision.u_rel > items[0].bias.u_rel else "bias"
        template = "The expanded uncertainty of {} is $U$ = **{}** of the result ($k$ = 2). The larger part is the {}."
        yield Paragraph(rich(template, page.label(items[0]), percent(items[0].expanded), larger))
        return
    shown = main if len(main) <= _MOST_ON_FIRST_PAGE else []
    if shown:
        yield _table(shown, page, "The expanded uncertainty U (k = 2), in percent of the result")
    if rest := [
        item for item in items if not item.scope.component and (not shown or is_congener(item) != is_congener(shown[0]))
    ]:
        low, high = (percent(end(item.expanded for item in rest)) for end in (min, max))
        what = counted(len(rest), "congener" if all(map(is_congener, rest)) else "analyte")
        yield Paragraph(rich("For {}, $U$ is {} ($k$ = 2).", what, low if low == high else f"{low} to {high}"))


def _draw(items: Sequence[Budget], axes: Axes) -> None:
    # The bar is as long as U, and is divided as the variance is.
    precision = [item.expanded * (item.precision.u_rel / item.u_c) ** 2 for item in items]
    rest = [item.expanded - part for item, part in zip(items, precision, strict=True)]
    axes.barh(range(len(items)), precision, 0.62, color=BLUE, label="precision")
    bars = axes.barh(range(len(items)), rest, 0.62, precision, color=PALE, label="bias")
    axes.bar_label(bars, [number(item.expanded, 3) for item in items], padding=3)
    label_rows(axes, [analyte_of(item) for item in items])
    axes.set(xlabel="U (%)", xlim=(0, 1.1 * max(item.expanded for item in items)))
    legend_above(axes)


@view(Budget)
def budget(items: Sequence[Budget], page: Page) -> Iterator[Block]:
    yield Conclusion(list(_conclusion(items, page)))
    for item in worked(items, page):
        numbers = rf"\sqrt{{{tex_squares([item.precision.u_rel, item.bias.u_rel])}}}"
        general = r"\sqrt{u_\mathrm{Rw}^2 + u_\mathrm{bias}^2}"
        yield Formula(r"u_\mathrm{c}", general, numbers, percent(item.u_c, 4), EURL("eq. 23"), page.label(item))
        numbers = rf"{COVERAGE_FACTOR} \cdot {tex(item.u_c)}"
        yield Formula("U", r"k \cdot u_\mathrm{c}", numbers, percent(item.expanded), EURL("eq. 24"))
    if len(items) > 1:
        yield _table(items, page, "All budgets")
    whole = [item for item in items if not item.scope.component]
    drawn = whole[:_MOST_BARS]
    caption = "The expanded uncertainty, divided as its variance is." + f" The first {_MOST_BARS}." * (
        len(whole) > len(drawn)
    )
    yield chart(
        partial(_draw, drawn), caption, 0.8 + 0.15 * len(drawn), label_margin([analyte_of(item) for item in drawn])
    )
