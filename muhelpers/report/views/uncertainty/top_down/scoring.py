"""z and zeta scores, read together."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from matplotlib.axes import Axes

from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import exact, fixed, number, tex, tex_exact, tex_squares
from muhelpers.document.text import Text, styled
from muhelpers.report.figures import BLUE, GREY, chart
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.report.views.uncertainty.top_down.featured import MOST_ROWS, featured, worked
from muhelpers.sources import EURL
from muhelpers.uncertainty.top_down.scoring import Score, Z


def _signals(item: Score) -> bool:
    return any(score is not None and not Z.admits(score) for score in (item.z, item.zeta))


def _score(score: float | None) -> Text:
    return styled("text" if score is None or Z.admits(score) else "strong", fixed(score, 2))


def _formulas(item: Score, page: Page) -> Iterator[Formula]:
    error, label = f"{tex_exact(item.result)} - {tex_exact(item.assigned)}", page.label(item)
    if item.sigma_p:
        numbers = rf"\frac{{{error}}}{{{tex(item.sigma_p)}}}"
        yield Formula("z", r"\frac{x - x_a}{\sigma_p}", numbers, fixed(item.z, 2), EURL("eq. 39"), label)
    if item.zeta is not None:
        numbers = rf"\frac{{{error}}}{{\sqrt{{{tex_squares([item.u or 0.0, item.u_assigned or 0.0])}}}}}"
        general = r"\frac{x - x_a}{\sqrt{u^2 + u_a^2}}"
        yield Formula(r"\zeta", general, numbers, fixed(item.zeta, 2), EURL("eq. 40"), "" if item.sigma_p else label)


def _draw(scores: Sequence[tuple[float, float]], axes: Axes) -> None:
    for limit, style in ((2, ":"), (3, "--")):
        for line in (axes.axhline, axes.axvline):
            for sign in (-1, 1):
                line(sign * limit, color=GREY, linestyle=style, linewidth=0.7)
    axes.plot([z for z, _ in scores], [zeta for _, zeta in scores], "o", color=BLUE, mfc="none")
    axes.set(xlabel="z", ylabel="ζ")


@view(Score, lists_checks=True)
def scores(items: Sequence[Score], page: Page) -> Iterator[Block]:
    for item in worked(items, page):
        yield from _formulas(item, page)
    main = {item.scope for item in featured(items, page)}
    listed = [item for item in items if len(items) <= MOST_ROWS or item.scope in main or _signals(item)]
    others = "" if len(listed) == len(items) else f" The other {len(items) - len(listed)} results give no signal."
    yield tabulate(
        listed,
        [
            ("Analyte", analyte_of),
            ("Round", lambda item: item.scope.material or ""),
            ("$x$", lambda item: exact(item.result)),
            ("$x_a$", lambda item: exact(item.assigned)),
            (r"$\sigma_p$", lambda item: number(item.sigma_p, 3)),
            ("$u$", lambda item: number(item.u, 3)),
            ("$u_a$", lambda item: number(item.u_assigned, 3)),
            ("$z$", lambda item: _score(item.z)),
            (r"$\zeta$", lambda item: _score(item.zeta)),
            ("Reading", lambda item: item.reading),
        ],
        f"Scores; contents in {page.unit}. Those beyond ± 2 are bold.{others}",
        keys=2,
    )
    if both := [(item.z, item.zeta) for item in items if item.z is not None and item.zeta is not None]:
        caption = (
            "Both scores of each result. Above or below the dotted box the uncertainty was too small; "
            "beside it the error was too large."
        )
        yield chart(partial(_draw, both), caption)
