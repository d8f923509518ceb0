"""The recoveries of the labelled standards."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from matplotlib.axes import Axes

from muhelpers.dioxins.isotope_dilution.recovery import Recovery
from muhelpers.document.blocks import Block, Formula, Table
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import NOTHING, fixed, percent, tex, tex_exact
from muhelpers.report.figures import BLUE, GREY, ORANGE, RED, chart, legend_above
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.report.views.dioxins.isotope_dilution.congener_axis import ACROSS, label_columns
from muhelpers.report.views.dioxins.isotope_dilution.shared import marked, sample_of, worked
from muhelpers.sources import HORIZONTAL

_STYLES: dict[str, dict[str, Any]] = {
    "within the range": {"marker": "o", "color": BLUE, "mfc": "none"},
    "accepted as minor": {"marker": "^", "color": ORANGE},
    "fails": {"marker": "X", "color": RED, "markersize": 6},
}


def _standing(item: Recovery) -> str:
    if any(check.verdict == "fail" for check in item.checks):
        return "fails"
    return "within the range" if item.share is None else "accepted as minor"


def _draw(items: Sequence[Recovery], axes: Axes) -> None:
    ranges = {analyte_of(item): item.usual for item in items}
    places = {name: place for place, name in enumerate(ranges)}
    edges = [place - 0.5 for place in range(len(places) + 1)]
    for limits in ([rule.low or 0 for rule in ranges.values()], [rule.high or 0 for rule in ranges.values()]):
        axes.stairs(limits, edges, baseline=None, color=GREY, linestyle="--", linewidth=0.7)
    for standing, style in _STYLES.items():
        if own := [item for item in items if _standing(item) == standing]:
            x, y = [places[analyte_of(item)] for item in own], [item.recovery for item in own]
            axes.plot(x, y, linestyle="none", label=standing, **style)
    label_columns(axes, list(places))
    axes.set_ylim(bottom=0)
    axes.set_ylabel("Recovery (%)")
    legend_above(axes)


def _of_controls(items: Sequence[Recovery]) -> Table:
    extracts = list(dict.fromkeys(map(sample_of, items)))
    rows = []
    for label, own in grouped(items, analyte_of).items():
        cells = {sample_of(item): marked(fixed(item.recovery, 1), item.checks) for item in own}
        rows.append([label, *(cells.get(extract, NOTHING) for extract in extracts)])
    caption = "Recoveries of the controls in %; * misses its criterion. Those of the samples are in the test report"
    return Table(["Label of", *extracts], rows, caption)


@view(Recovery)
def recoveries(items: Sequence[Recovery], page: Page) -> Iterator[Block]:
    for item in worked(items, page, lambda item: item.injection):
        above = rf"{tex_exact(item.label.area)} \cdot {tex_exact(item.standard.amount)}"
        below = rf"{tex_exact(item.standard.area)} \cdot {tex(item.rrf)} \cdot {tex_exact(item.label.amount)}"
        yield Formula(
            "R",
            r"100 \cdot \frac{A_\mathrm{L} \cdot q_\mathrm{R}}"
            r"{A_\mathrm{R} \cdot \overline{\mathrm{RRF}}_\mathrm{L} \cdot q_\mathrm{L}}",
            rf"100 \cdot \frac{{{above}}}{{{below}}}",
            percent(item.recovery),
            HORIZONTAL("eq. 3"),
            page.label(item),
        )
    if controls := [item for item in items if item.injection.type != "sample"]:
        yield _of_controls(controls)
    yield chart(partial(_draw, items), "The recoveries of all extracts, with their ranges (dashed).", **ACROSS)
    if outside := [item for item in items if item.share is not None]:
        yield tabulate(
            outside,
            [
                ("Extract", sample_of),
                ("Label of", analyte_of),
                ("Recovery (%)", lambda item: fixed(item.recovery, 1)),
                ("Share of all such congeners in the upper bound (%)", lambda item: fixed(item.share, 2)),
                ("Outcome", _standing),
            ],
            "Recoveries outside their range, and the exception for minor congeners",
            keys=2,
        )
