"""One style for every figure: legible in grey, with fixed margins because automatic layout is slow."""

from __future__ import annotations

import io
import warnings
from collections.abc import Callable, Iterator, Sequence
from itertools import cycle
from typing import Any, TypeVar

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Drawing
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullLocator

from muhelpers.document.blocks import Figure
from muhelpers.document.numbers import exact
from muhelpers.document.text import Text, printable

T = TypeVar("T")

BLUE, GREY, PALE, RED, ORANGE = "#1f4e79", "#5b6570", "#c9ced4", "#b3261e", "#b26a00"
WIDTH = 6.7
"""Inches, as wide as the text of a page."""
_MOST_PANELS = 12
_STYLE: Any = {
    "axes.edgecolor": GREY,
    "axes.formatter.useoffset": False,
    "axes.linewidth": 0.6,
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 8,
    "axes.titley": 1.0,
    "font.family": "DejaVu Sans",
    "font.size": 7.5,
    "legend.frameon": False,
    "lines.linewidth": 1.0,
    "lines.markersize": 3.5,
    "svg.fonttype": "path",
    "svg.hashsalt": "muhelpers",
    "text.hinting": "none",
    "text.parse_math": False,  # a dollar sign in an analyte's name is a dollar sign
    "text.usetex": False,
    "xtick.color": GREY,
    "ytick.color": GREY,
}


def markers() -> Iterator[dict[str, Any]]:
    """Styles for several series, told apart by shape as well as by colour."""
    colours = cycle((BLUE, ORANGE, "#2e7d5b", "#7b4b94", GREY))
    return ({"marker": m, "color": c, "linestyle": "none", "mfc": "none"} for m, c in zip(cycle("os^DvPX"), colours))


def short(label: str, most: int = 30) -> str:
    line = " ".join(printable(label).split())
    return line if len(line) <= most else f"{line[: most - 9]}…{line[-8:]}"


def logarithmic(axes: Axes, axis: str) -> None:
    """A logarithmic axis labelled with plain numbers."""
    (axes.set_xscale if axis == "x" else axes.set_yscale)("log")
    ticks = axes.xaxis if axis == "x" else axes.yaxis
    ticks.set_major_formatter(FuncFormatter(lambda value, _: exact(float(value))))
    ticks.set_minor_locator(NullLocator())


def finished(drawing: Drawing, caption: Text = "") -> Figure:
    svg = io.StringIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", r"Glyph|Matplotlib currently does not support")
        drawing.savefig(svg, format="svg", metadata={"Date": None, "Creator": None, "Format": None, "Type": None})
    return Figure(svg.getvalue(), caption)


def chart(
    draw: Callable[[Axes], object], caption: Text, height: float = 2.4, left: float = 0.65, bottom: float = 0.42
) -> Figure:
    """One panel. Sizes and margins are in inches."""
    with matplotlib.rc_context(_STYLE):
        drawing = Drawing((WIDTH, height))
        box = (left / WIDTH, bottom / height, 1 - (left + 0.2) / WIDTH, 1 - (bottom + 0.22) / height)
        draw(drawing.add_axes(box))
        return finished(drawing, caption)


def label_margin(labels: Sequence[str]) -> float:
    """The left margin that holds these tick labels."""
    return 0.25 + 0.062 * max((len(short(label)) for label in labels), default=0)


def label_rows(axes: Axes, labels: Sequence[str]) -> None:
    """Name the rows 0, 1, 2 … from the top down."""
    axes.set_yticks(range(len(labels)), [short(label) for label in labels])
    axes.set_ylim(len(labels) - 0.4, -0.6)
    axes.tick_params(axis="y", length=0, labelcolor="black")


def legend_above(axes: Axes, columns: int = 6) -> None:
    axes.legend(
        loc="lower right", bbox_to_anchor=(1, 0.99), ncols=columns, borderpad=0, borderaxespad=0.2, handletextpad=0.4
    )


def multiples(
    items: Sequence[T], draw: Callable[[Axes, T], object], caption: Text, x: str, y: str, across: int = 3
) -> Iterator[Figure]:
    """Small multiples: a panel for each item, on as many figures as they need."""
    columns = min(across if len(items) != 4 else 2, len(items)) or 1
    per_figure = _MOST_PANELS // 3 * across
    for start in range(0, len(items), per_figure):
        part = items[start : start + per_figure]
        rows = -(-len(part) // columns)
        tall = 2.1 if len(items) <= 2 else 1.6
        height, cell = rows * tall + 0.2, (WIDTH - 0.2) / columns
        with matplotlib.rc_context(_STYLE):
            drawing = Drawing((WIDTH, height))
            for index, item in enumerate(part):
                row, column = divmod(index, columns)
                corner = ((0.7 + column * cell) / WIDTH, (0.45 + (rows - 1 - row) * tall) / height)
                axes = drawing.add_axes((*corner, (cell - 0.62) / WIDTH, (tall - 0.5) / height))
                for axis in (axes.xaxis, axes.yaxis):
                    axis.set_major_locator(MaxNLocator(4 if len(items) > 2 else 5, steps=[1, 2, 5, 10]))
                draw(axes, item)
            drawing.text(0.5, 0.05 / height, printable(x), ha="center", va="bottom")
            drawing.text(0.02 / WIDTH, 0.55, printable(y), rotation=90, ha="left", va="center")
            yield finished(drawing, caption if start == 0 else "Continued.")
