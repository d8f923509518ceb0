"""The daily check of the calibration."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.isotope_dilution.daily_check import DailyCheck
from muhelpers.document.blocks import Block, Formula, Table
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import NOTHING, fixed, number, tex
from muhelpers.document.text import Text, rich
from muhelpers.report.viewing import Page, analyte_of, view
from muhelpers.report.views.dioxins.isotope_dilution.shared import deviation, marked, sample_of
from muhelpers.sources import HORIZONTAL


def _cells(item: DailyCheck | None) -> list[str]:
    if item is None:
        return [NOTHING] * 3
    return [number(item.point.rrf), number(item.factor.rrf), marked(fixed(item.deviation, 1), [item.check])]


@view(DailyCheck)
def daily_checks(items: Sequence[DailyCheck], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        yield Formula(
            "d",
            r"100 \cdot \left( \frac{\mathrm{RRF}}{\overline{\mathrm{RRF}}} - 1 \right)",
            rf"100 \cdot \left( \frac{{{tex(item.point.rrf, 5)}}}{{{tex(item.factor.rrf, 5)}}} - 1 \right)",
            deviation(item.deviation),
            HORIZONTAL("10.7.2"),
            page.label(item),
        )
    headers: list[Text] = [
        "Congener",
        "Native RRF",
        "Calibration",
        rich("$d$ (%)"),
        "Label RRF",
        "Calibration",
        rich("$d$ (%)"),
    ]
    for solution, own in grouped(items, sample_of).items():
        rows = []
        for analyte, pair in grouped(own, analyte_of).items():
            kinds = {item.factor.labelled: item for item in pair}
            rows.append([analyte, *_cells(kinds.get(False)), *_cells(kinds.get(True))])
        yield Table(headers, rows, f"{solution}: response factors against the calibration's", folded=True)
