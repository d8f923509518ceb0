"""Mandel's h and k."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import fixed, number, tex
from muhelpers.report.viewing import Columns, Page, analyte_of, view
from muhelpers.report.views.validation.interlaboratory.bars import grouped_bars
from muhelpers.report.views.validation.interlaboratory.shared import by_case, by_laboratory, to_draw
from muhelpers.sources import ISO_5725
from muhelpers.validation.interlaboratory.consistency import Mandel


def _formula(item: Mandel, page: Page) -> Formula:
    cell, result, source = item.cells[0], number(item.values[0], 3), ISO_5725("7.3")
    label = f"{page.label(item)}, laboratory {cell.laboratory}"
    if item.statistic == "h":
        numbers = rf"\frac{{{tex(cell.mean, 5)} - {tex(item.centre, 5)}}}{{{tex(item.scale)}}}"
        return Formula("h_i", r"\frac{\bar{y}_i - \bar{y}}{s_{\bar{y}}}", numbers, result, source, label)
    numbers = rf"\frac{{{tex(cell.sd)}}}{{{tex(item.scale)}}}"
    return Formula("k_i", r"\frac{s_i}{\sqrt{\sum s_j^2 / p}}", numbers, result, source, label)


def _cells(item: Mandel) -> dict[str, str]:
    return {
        laboratory: fixed(value, 2) + "*" * sum(abs(value) > limit for limit in item.indicators)
        for laboratory, value in item.by_laboratory.items()
    }


@view(Mandel)
def mandel(items: Sequence[Mandel], page: Page) -> Iterator[Block]:
    for statistic, own in grouped(items, lambda item: item.statistic).items():
        yield from (_formula(item, page) for item in page.worked(own))
        scales: Columns[Mandel] = (
            [("Mean of the means", lambda item: number(item.centre, 5)), ("Their SD", lambda item: number(item.scale))]
            if statistic == "h"
            else [("Root mean square of the SDs", lambda item: number(item.scale))]
        )
        indicators: Columns[Mandel] = [
            ("Indicator, 5 %", lambda item: fixed(item.indicators[0], 2)),
            ("Indicator, 1 %", lambda item: fixed(item.indicators[1], 2)),
        ]
        yield by_case(own, [("$p$", lambda item: str(len(item.cells))), *scales, *indicators])
        yield from by_laboratory(own, _cells, f"Mandel's {statistic}; * beyond the indicator at 5 %, ** at 1 %")
        for materials in to_draw(own, page, lambda item: max(map(abs, item.values)) > item.indicators[1]):
            bars = [(item, item.by_laboratory, item.indicators) for item in materials]
            caption = f"{analyte_of(materials[0])}: Mandel's {statistic}, with its indicators at 5 % and 1 %."
            yield grouped_bars(bars, statistic, caption, both_sides=statistic == "h")
