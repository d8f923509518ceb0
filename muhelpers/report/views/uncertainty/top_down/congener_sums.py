"""The rules of annex F beside the observed scatter of a sum."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from matplotlib.axes import Axes

from muhelpers.document.blocks import Block, Formula, Paragraph, Table
from muhelpers.document.numbers import exact, fixed, number, quantity, tex, tex_squares, tex_sum
from muhelpers.document.text import Text, rich
from muhelpers.report.figures import BLUE, multiples, short
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.sources import EURL
from muhelpers.uncertainty.top_down.congener_sums import TeqSpread

_TITLES = {"rss": "RSS", "sum": "Sum", "mean": "Mean", "median": "Median"}
_MOST_DRAWN = 6


def _worked(item: TeqSpread, page: Page) -> Iterator[Block]:
    rows: list[list[Text]] = [
        [name, exact(item.weights[name]), str(each.n), number(each.mean), number(each.sd), number(contribution)]
        for (name, each), contribution in zip(item.congeners.items(), item.contributions, strict=True)
    ]
    headers = ["Congener", "TEF", "$m$", "Mean", "$s_i$", "$c_i$ = TEF · $s_i$"]
    yield Table([rich(header) for header in headers], rows, f"{page.label(item)}, in {page.unit}")
    rules = item.rules
    numbers = rf"\sqrt{{{tex_squares(item.contributions)}}}"
    yield Formula(r"u_\mathrm{RSS}", r"\sqrt{\sum c_i^2}", numbers, quantity(rules["rss"], page.unit), EURL("eq. F.1"))
    numbers = tex_sum(map(tex, item.contributions))
    yield Formula(r"u_\mathrm{sum}", r"\sum c_i", numbers, quantity(rules["sum"], page.unit), EURL("eq. F.2"))
    if item.covariance is not None:
        general = r"\sqrt{\sum c_i^2 + 2 \sum_{i < j} c_i \, c_j \, r_{ij}}"
        numbers = rf"\sqrt{{{tex(rules['rss'])}^2 + 2 \cdot {tex((item.covariance**2 - rules['rss'] ** 2) / 2)}}}"
        yield Formula(r"u_\mathrm{cov}", general, numbers, quantity(item.covariance, page.unit), EURL("eq. F.3"))
    if item.ratio:
        how = "understates" if item.ratio < 1 else "overstates"
        yield Paragraph(
            f"Here the root sum of squares {how} the observed scatter by {fixed(100 * abs(1 - item.ratio), 0)}\u00a0%."
        )


def _draw(axes: Axes, item: TeqSpread) -> None:
    values = {_TITLES[name]: value for name, value in item.rules.items()}
    values |= {} if item.covariance is None else {"Eq. F.3": item.covariance}
    axes.bar(range(len(values)), list(values.values()), 0.6, color=BLUE)
    axes.set_xticks(range(len(values)), list(values))
    if item.observed:
        axes.axhline(item.observed, color="black", linestyle="--", linewidth=0.8)
    axes.set_title(short(f"{item.scope.analyte}, {item.scope.material}", 48))


@view(TeqSpread)
def teq_rules(items: Sequence[TeqSpread], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        yield from _worked(item, page)
    yield tabulate(
        items,
        [
            ("Analyte", analyte_of),
            ("Material", lambda item: item.scope.material or ""),
            ("Level", lambda item: number(item.mean, 3)),
            ("RSS", lambda item: number(item.rules["rss"], 3)),
            ("Sum", lambda item: number(item.rules["sum"], 3)),
            ("Mean", lambda item: number(item.rules["mean"], 3)),
            ("Median", lambda item: number(item.rules["median"], 3)),
            ("Eq. F.3", lambda item: number(item.covariance, 3)),
            ("Observed", lambda item: number(item.observed, 3)),
        ],
        f"The standard deviation of each sum by each rule, in {page.unit}",
        keys=2,
    )
    caption = "Each rule (bars) against the observed standard deviation (dashed)."
    yield from multiples(items[:_MOST_DRAWN], _draw, caption, "Rule", str(page.in_unit("s")), across=2)
