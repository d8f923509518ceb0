"""Mandel's plot: a group of bars for each laboratory, one bar for each material."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from matplotlib.axes import Axes

from muhelpers.document.blocks import Figure
from muhelpers.document.text import listing
from muhelpers.records import Scoped
from muhelpers.report.figures import BLUE, GREY, RED, WIDTH, chart, short
from muhelpers.report.views.validation.interlaboratory.shared import in_order, material_of

Bars = tuple[Scoped, Mapping[str, float], tuple[float, float]]
"""A material, its value for each laboratory, and its inner and outer limit."""

_MOST_NAMED = 45
_LETTERS_ACROSS = 95


def _label(axes: Axes, laboratories: Sequence[str], names: Sequence[str], upright: bool) -> None:
    step = -(-len(laboratories) // _MOST_NAMED)
    axes.set_xticks(range(0, len(laboratories), step), names[::step], rotation=90 * upright, color="black")
    axes.set(xlim=(-0.6, len(laboratories) - 0.4), xlabel="Laboratory")


def grouped_bars(materials: Sequence[Bars], axis: str, caption: str, both_sides: bool = True) -> Figure:
    """Each bar has the limits of its own material, which differ when the numbers of laboratories do."""
    laboratories = in_order(name for _, values, _ in materials for name in values)
    places = {name: place for place, name in enumerate(laboratories)}
    names = [short(name, 14) for name in laboratories]
    upright = (max(map(len, names)) + 1) * min(len(names), _MOST_NAMED) > _LETTERS_ACROSS
    width = 0.8 / len(materials)
    bars = [
        (places[name] - 0.4 + (index + 0.5) * width, value, limits)
        for index, (_, values, limits) in enumerate(materials)
        for name, value in values.items()
    ]

    def draw(axes: Axes) -> None:
        x, heights = [place for place, _, _ in bars], [value for _, value, _ in bars]
        points = min(0.75 * width * 72 * (WIDTH - 0.85) / (len(laboratories) + 0.2), 14)
        colours = [RED if abs(value) > limits[1] else BLUE for _, value, limits in bars]
        axes.vlines(x, 0, heights, colors=colours, linewidth=points)
        axes.axhline(0, color=GREY, linewidth=0.6)
        for which, style in enumerate((":", "-")):
            for sign in (1, -1) if both_sides else (1,):
                levels = [sign * limits[which] for _, _, limits in bars]
                if len(set(levels)) == 1:
                    axes.axhline(levels[0], color=GREY, linestyle=style, linewidth=0.8)
                else:
                    starts, ends = ([place + side * width / 2 for place in x] for side in (-1, 1))
                    axes.hlines(levels, starts, ends, colors=GREY, linewidth=0.5 + 0.7 * which)
        _label(axes, laboratories, names, upright)
        axes.set_ylabel(axis)

    order = f" In each group, from the left: {listing(material_of(item) for item, _, _ in materials)}."
    bottom = 0.42 + 0.06 * max(map(len, names)) * upright
    return chart(draw, caption + order * (len(materials) > 1), 1.7 + bottom, bottom=bottom)
