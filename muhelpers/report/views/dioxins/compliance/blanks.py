"""Control charts of the procedural blanks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.compliance.blanks import BlankChart
from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import number, quantity, tex
from muhelpers.report.control_figures import control_charts
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.sources import EURL


@view(BlankChart)
def blanks(items: Sequence[BlankChart], page: Page) -> Iterator[Block]:
    worked = page.worked(items)
    for item in worked:
        limits = item.chart.limits
        numbers = rf"{tex(limits.centre)} + 3 \cdot {tex(limits.sd)}"
        result = quantity(limits.action[1], page.unit)
        yield Formula(r"x_\mathrm{action}", r"\bar{x} + 3 s", numbers, result, EURL("6.5.1"), page.label(item))
    yield tabulate(
        items,
        [
            ("Analyte", analyte_of),
            ("Earlier blanks", lambda item: str(len(item.chart.values) - 1)),
            ("Mean", lambda item: number(item.chart.limits.centre)),
            ("$s$", lambda item: number(item.chart.limits.sd)),
            ("Action limit", lambda item: number(item.chart.limits.action[1])),
            ("Newest blank", lambda item: number(item.chart.values[-1])),
            ("Signals", lambda item: str(len(item.chart.signals))),
        ],
        f"Procedural blanks, in {page.unit}",
    )
    first = sorted(items, key=lambda item: (item not in worked, not item.chart.signals))
    charts = [(analyte_of(item), item.chart, item.dates) for item in first]
    yield from control_charts(charts, "Procedural blanks", str(page.in_unit("Blank")))
