"""The samples' results, and how responses became results."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from matplotlib.axes import Axes

from muhelpers.document.blocks import Block, Formula, Table
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import exact, number, quantity, tex, tex_exact
from muhelpers.report.figures import GREY, multiples, short
from muhelpers.report.viewing import Page, analyte_of, view
from muhelpers.report.views.validation.showing import Styles, abridged, frac, panels, root, series_styles
from muhelpers.sources import JRC
from muhelpers.validation.fortified import Level, Reading, Samples
from muhelpers.validation.steps import assessed


def _reading(item: Reading, page: Page) -> Formula:
    y, (a, b, *c) = tex(item.response, 6), (tex(value, 6) for value in item.fit.coefficients)
    general, numbers = frac("y - a", "b"), frac(f"{y} - {a}", b)
    if c:
        general = frac(root(r"b^2 + 4 c \, (y - a)") + " - b", "2 c")
        numbers = frac(root(rf"{b}^2 + 4 \cdot {c[0]} \, ({y} - {a})") + f" - {b}", rf"2 \cdot {c[0]}")
    if item.dilution != 1:
        general, numbers = rf"f \cdot {general}", rf"{tex_exact(item.dilution)} \cdot {numbers}"
    return Formula("x", general, numbers, quantity(item.result, page.unit), JRC("5.2.3.2"), page.label(item))


def _draw(styles: Styles, axes: Axes, levels: list[Level]) -> None:
    names = list(dict.fromkeys(batch.name for level in levels for batch in level.batches))
    axes.axhline(100, color=GREY, linewidth=0.6)
    for index, name in enumerate(names):
        shift = 0.7 * ((index + 0.5) / len(names) - 0.5)
        points = [
            (place + shift, 100 * value / level.added)
            for place, level in enumerate(levels)
            for batch in level.batches
            if batch.name == name
            for value in batch.values or (batch.summary.mean,)
        ]
        axes.plot(*zip(*points, strict=True), **styles[name])
    axes.set_xticks(range(len(levels)), [exact(float(f"{level.added:.4g}")) for level in levels])
    axes.set(title=short(analyte_of(levels[0])), xlim=(-0.55, len(levels) - 0.45))


@view(Samples)
def samples(items: Sequence[Samples], page: Page) -> Iterator[Block]:
    for item in items:
        readings = sorted(item.readings, key=lambda reading: not reading.scope.level)
        yield from (_reading(reading, page) for reading in page.worked(readings))
        listed, omitted = abridged(item.readings, page)
        rows = [
            [scope.analyte or "", exact(scope.level), scope.series or "", ", ".join(number(r.result) for r in own)]
            for scope, own in grouped(listed, lambda reading: reading.scope).items()
        ]
        if rows:
            headers = ["Analyte", page.in_unit("Level"), "Series", page.in_unit("Results")]
            yield Table(headers, rows, f"Read off the curves, in the order of the raw data.{omitted}", 3, folded=True)
        shown, more = panels(assessed(item.levels), page)
        styles, key = series_styles(batch.name for levels in shown for level in levels for batch in level.batches)
        caption = f"Every result in percent of its level, with the series side by side.{key}{more}"
        yield from multiples(shown, partial(_draw, styles), caption, str(page.in_unit("Level")), "Result (% of level)")
