"""The laboratories' cells."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from matplotlib.axes import Axes

from muhelpers.document.blocks import Block
from muhelpers.document.numbers import number
from muhelpers.document.text import rich
from muhelpers.report.figures import BLUE, GREY, chart, label_margin, label_rows, multiples, short
from muhelpers.report.viewing import Page, analyte_of, view
from muhelpers.report.views.validation.interlaboratory.shared import by_laboratory, in_order, material_of, to_draw
from muhelpers.validation.interlaboratory.layout import Cell, Study

_MOST_IN_A_PANEL = 10


def _cell(cell: Cell) -> str:
    spread = f"\u00a0±\u00a0{number(cell.sd, 3)}" if cell.n > 1 else ""
    return f"{number(cell.mean, 5)}{spread}\u00a0({cell.n})"


def _draw(axes: Axes, study: Study) -> None:
    cells = {cell.laboratory: cell for cell in study.cells}
    ordered = [cells[name] for name in in_order(cells)]
    results = [(result, row) for row, cell in enumerate(ordered) for result in cell.results]
    axes.plot([result for result, _ in results], [row for _, row in results], "o", color=BLUE, mfc="none")
    axes.plot([cell.mean for cell in ordered], range(len(ordered)), "|", color="black", markersize=7)
    label_rows(axes, [short(cell.laboratory, 30) for cell in ordered])
    axes.set_title(short(material_of(study) or analyte_of(study)))
    axes.grid(axis="y", color=GREY, linewidth=0.2)


def _draw_alone(study: Study, axis: str, axes: Axes) -> None:
    _draw(axes, study)
    axes.set_xlabel(axis)


@view(Study)
def studies(items: Sequence[Study], page: Page) -> Iterator[Block]:
    measured = [item for item in items if item.cells]
    caption = rich("mean ± $s$ ($n$) of each laboratory{}", f", in {page.unit}" * bool(page.unit))
    if not measured:
        return
    yield from by_laboratory(measured, lambda item: {cell.laboratory: _cell(cell) for cell in item.cells}, caption)
    axis = str(page.in_unit("Result"))
    for own in to_draw(measured, page):
        legend = f"{analyte_of(own[0])}: each laboratory's results (circles) and mean (stroke)."
        names = [cell.laboratory for study in own for cell in study.cells]
        if max(len(study.cells) for study in own) <= _MOST_IN_A_PANEL and max(map(len, names)) <= 6:
            yield from multiples(own, _draw, legend, axis, "")
        else:
            for study in own:
                height = min(0.8 + 0.12 * len(study.cells), 8)
                yield chart(partial(_draw_alone, study, axis), legend, height, label_margin(names))
