"""Control charts of the control materials."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Paragraph
from muhelpers.document.numbers import number
from muhelpers.report.control_figures import control_charts
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.report.views.uncertainty.top_down.featured import MOST_ROWS, featured
from muhelpers.stats.control import RULES
from muhelpers.uncertainty.top_down.charts import Chart


@view(Chart)
def charts(items: Sequence[Chart], page: Page) -> Iterator[Block]:
    yield Paragraph(f"The signals are: {'; '.join(RULES.values())}.")
    main = {item.scope for item in featured(items, page)}
    telling = [item for item in items if item.scope in main] + [i for i in items if i.recent and i.scope not in main]
    listed = items if len(items) <= MOST_ROWS else telling
    others = "" if len(listed) == len(items) else f". The other {len(items) - len(listed)} have no signal in the window"
    yield tabulate(
        listed,
        [
            ("Analyte", analyte_of),
            ("Material", lambda item: item.scope.material or ""),
            ("$n$", lambda item: str(len(item.chart.values))),
            ("Mean", lambda item: number(item.chart.limits.centre)),
            ("$s$", lambda item: number(item.chart.limits.sd)),
            ("Action limits", lambda item: " to ".join(map(number, item.chart.limits.action))),
            ("Signals", lambda item: str(len(item.chart.signals))),
            ("In the window", lambda item: str(len(item.recent))),
        ],
        f"Control charts, in {page.unit}{others}",
        keys=2,
    )
    titled = [(page.label(item), item.chart, item.dates) for item in telling]
    yield from control_charts(titled, "Control results", str(page.in_unit("Result")))
