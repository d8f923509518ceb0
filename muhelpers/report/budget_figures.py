"""The figures of an uncertainty budget: bars, and the cause-and-effect diagram."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping, Sequence

from matplotlib.axes import Axes

from muhelpers.document.blocks import Figure
from muhelpers.document.numbers import number
from muhelpers.document.text import Text
from muhelpers.report.figures import BLUE, GREY, PALE, chart, label_margin, label_rows, short

_MOST_TWIGS = 6
_MOST_BRANCHES = 8


def budget_bars(parts: Mapping[str, float], combined: float, axis: str, caption: Text, third: bool = False) -> Figure:
    """With `third`, parts up to a third of the largest are pale."""
    labels, values = ["Combined", *parts], [combined, *parts.values()]
    threshold = max(parts.values(), default=0) / 3 if third else -1

    def draw(axes: Axes) -> None:
        colours = ["black", *(BLUE if value > threshold else PALE for value in parts.values())]
        bars = axes.barh(range(len(values)), values, 0.62, color=colours)
        axes.bar_label(bars, [number(value, 3) for value in values], padding=3)
        if third:
            axes.axvline(threshold, color=GREY, linestyle="--", linewidth=0.7, zorder=0)
        label_rows(axes, labels)
        axes.set(xlabel=axis, xlim=(0, 1.12 * max(values) or 1))

    return chart(draw, caption, 0.75 + 0.18 * len(values), label_margin(labels))


def _first(names: Sequence[str], most: int) -> list[str]:
    return list(names) if len(names) <= most else [*names[: most - 1], f"{len(names) - most + 1} more"]


def _twig(source: str, width: int) -> str:
    return "\n".join(textwrap.wrap(short(source, 2 * width - 6), width))


def cause_and_effect(effect: str, causes: Mapping[str, Sequence[str]], caption: Text) -> Figure:
    """An Ishikawa diagram: a branch for each cause, with a twig for each of its sources."""
    names = list(causes)
    if len(names) > _MOST_BRANCHES:
        causes = {name: causes[name] for name in names[: _MOST_BRANCHES - 1]} | {"Others": names[_MOST_BRANCHES - 1 :]}
    places = max(-(-len(causes) // 2), 1)
    twigs = min(max([2, *map(len, causes.values())]), _MOST_TWIGS)

    def draw(axes: Axes) -> None:
        axes.set_axis_off()
        axes.set(xlim=(0, places * 1.17), ylim=(-1.2, 1.2))
        axes.annotate("", (places * 1.02, 0), (0.1, 0), arrowprops={"arrowstyle": "-|>", "color": "black"})
        axes.text(places * 1.03, 0, short(effect, 14), va="center", weight="bold")
        for index, (cause, sources) in enumerate(causes.items()):
            side, foot = (1, -1)[index % 2], index // 2 + 1.0
            axes.plot([foot - 0.2, foot], [side, 0], color=BLUE)
            axes.text(foot - 0.2, 1.1 * side, short(cause, 22), ha="center", va="center", weight="bold", color=BLUE)
            for place, source in enumerate(_first(sources, _MOST_TWIGS), 1):
                up = 1 - place / (twigs + 1)
                axes.plot([foot - 0.2 * up - 0.05, foot - 0.2 * up], [side * up] * 2, color=GREY, linewidth=0.6)
                axes.text(
                    foot - 0.2 * up - 0.07, side * up, _twig(source, 84 // places), ha="right", va="center", size=6.8
                )

    return chart(draw, caption, 1.1 + 0.33 * twigs, 0.05, 0.02)
