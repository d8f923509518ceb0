"""An axis with the congeners side by side."""

from __future__ import annotations

from collections.abc import Sequence

from matplotlib.axes import Axes

from muhelpers.report.figures import short

ACROSS = {"height": 3.0, "left": 0.65, "bottom": 1.2}
"""The size of a chart whose congener names stand upright below it."""


def label_columns(axes: Axes, names: Sequence[str]) -> None:
    axes.set_xticks(range(len(names)), [short(name, 20) for name in names], rotation=90, color="black", size=7)
    axes.set_xlim(-0.7, len(names) - 0.3)
    axes.tick_params(axis="x", length=2)
