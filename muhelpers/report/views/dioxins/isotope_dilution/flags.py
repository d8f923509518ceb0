"""The map of all quality flags: congeners down, extracts across."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap

from muhelpers.dioxins.isotope_dilution.flags import FLAGS, QualityMap, flags_of, worst
from muhelpers.dioxins.isotope_dilution.injections import Injection
from muhelpers.document.blocks import Block
from muhelpers.records import Check
from muhelpers.report.figures import RED, chart, label_margin, label_rows, short
from muhelpers.report.viewing import Page, view

_EXTRACTS_ACROSS = 24
_WHOLE = "Extract as a whole"
# From light to dark, so that they keep their order in grey.
_SHADES = {"absent": "white", "pass": "#eef1f4", "warning": "#f5d38a", "incomplete": "#9aa3ad", "fail": RED}


def key_to(checks: Iterable[Check]) -> str:
    """What the flags of these checks stand for."""
    return "; ".join(f"{flag}: {FLAGS[flag][0]}" for flag in flags_of(checks))


def _draw(flags: QualityMap, extracts: Sequence[Injection], axes: Axes) -> None:
    natives: list[str | None] = [None, *flags.batch.labels]
    shades = [[0] * len(extracts) for _ in natives]
    for column, extract in enumerate(extracts):
        measured = {None, *flags.batch.natives_in(extract)}
        for row, native in enumerate(natives):
            checks = flags.findings[extract.name].get(native, ())
            standing = worst(checks) if native in measured else "absent"
            shades[row][column] = list(_SHADES).index(standing)
            if checks:
                colour = "white" if standing == "fail" else "black"
                axes.text(column, row, flags_of(checks), ha="center", va="center_baseline", color=colour, size=6.5)
    x, y = ([place - 0.5 for place in range(len(side) + 1)] for side in (extracts, natives))
    colours = ListedColormap(list(_SHADES.values()))
    axes.pcolormesh(x, y, shades, cmap=colours, vmin=-0.5, vmax=len(_SHADES) - 0.5, edgecolors="white", linewidth=0.6)
    label_rows(axes, [native or _WHOLE for native in natives])
    names = [short(extract.name, 20) for extract in extracts]
    axes.set_xticks(range(len(extracts)), names, rotation=40, ha="right", rotation_mode="anchor", color="black")
    axes.set_xlim(-0.5, max(len(extracts), _EXTRACTS_ACROSS // 4) - 0.5)
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)


@view(QualityMap)
def quality_maps(items: Sequence[QualityMap], page: Page) -> Iterator[Block]:
    for flags in items:
        extracts, natives = flags.batch.extracts, list(flags.batch.labels)
        for start in range(0, len(extracts), _EXTRACTS_ACROSS):
            part = extracts[start : start + _EXTRACTS_ACROSS]
            key = key_to(check for extract in part for check in flags.of(extract))
            shading = (
                "An empty cell has no finding. A letter on dark red fails, on grey is not assessed, on yellow warns"
            )
            caption = f"Quality flags. {shading}. {key}." if key else "Quality flags: none is raised."
            bottom = 0.2 + 0.04 * max(len(short(extract.name, 20)) for extract in part)
            height = 0.4 + bottom + 0.125 * len(natives)
            yield chart(partial(_draw, flags, part), caption, height, label_margin([_WHOLE, *natives]), bottom)
