"""Results with their intervals, drawn against the limit."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from matplotlib.axes import Axes

from muhelpers.dioxins.compliance.decision import Decision
from muhelpers.document.blocks import Figure
from muhelpers.document.checks import grouped
from muhelpers.report.figures import BLUE, ORANGE, RED, chart, label_margin, label_rows, legend_above, short

_MOST_ROWS = 25
_MOST_FIGURES = 6


def _draw(shown: Sequence[Sequence[Decision]], axes: Axes) -> None:
    """A row for each sample: its decisions for one analyte, the maximum level first."""
    common = {str(own[0].limit.level) for own in shown}
    for exceeds, marker, colour, label in ((False, "o", BLUE, None), (True, "s", RED, "exceeds")):
        rows = [(place, own[0]) for place, own in enumerate(shown) if bool(own[0].exceeds) == exceeds]
        scales = [1.0 if len(common) == 1 else 100 / each.limit.level.value for _, each in rows]
        x = [each.x * scale for (_, each), scale in zip(rows, scales, strict=True)]
        spread = [(each.expanded or 0) * scale for (_, each), scale in zip(rows, scales, strict=True)]
        if rows:
            axes.errorbar(
                x, [place for place, _ in rows], xerr=spread, fmt=marker, color=colour, capsize=2, label=label
            )
    limits = [each.limit for each in shown[0]] if len(common) == 1 else [shown[0][0].limit]
    for limit in (limit for limit in limits if limit.level.unit == limits[0].level.unit):
        style, colour, name = (
            (":", ORANGE, "action level") if limit.is_action_level else ("--", "black", "maximum level")
        )
        axes.axvline(limit.level.value if len(common) == 1 else 100, linestyle=style, color=colour, label=name)
    label_rows(axes, [own[0].scope.sample or "" for own in shown])
    unit = limits[0].level.unit if len(common) == 1 else "% of the limit"
    axes.set_xlabel(f"{short(limits[0].analyte, 50)} ({short(unit)})")
    axes.set_xlim(left=0)
    legend_above(axes)


def _height(own: Sequence[Decision]) -> float:
    return own[0].compared / own[0].limit.level.value


def intervals(decisions: Sequence[Decision]) -> Iterator[Figure]:
    """Of many samples or analytes, those that are highest against their limits."""
    ordered = sorted(decisions, key=lambda each: each.limit.is_action_level)
    analytes = list(grouped(ordered, lambda each: each.limit.analyte).values())
    if len(analytes) > _MOST_FIGURES:
        analytes.sort(key=lambda same: -max(each.x / each.limit.level.value for each in same))
    for same in analytes[:_MOST_FIGURES]:
        rows = list(grouped(same, lambda each: each.scope.sample).values())
        caption = f"{same[0].limit.analyte} as x ± U against the limit."
        if len(rows) > _MOST_ROWS:
            caption += f" These are the {_MOST_ROWS} of {len(rows)} samples that are highest against it."
            rows = sorted(rows, key=_height, reverse=True)[:_MOST_ROWS]
        margin = label_margin([own[0].scope.sample or "" for own in rows])
        yield chart(partial(_draw, rows), caption, 0.85 + 0.15 * len(rows), margin)
