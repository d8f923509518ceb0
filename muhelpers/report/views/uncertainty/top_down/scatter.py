"""The intermediate precision, and what justifies pooling it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from matplotlib.axes import Axes

from muhelpers.document.blocks import Block, Formula, Table
from muhelpers.document.numbers import number, percent, tex, tex_squares, tex_sum
from muhelpers.report.figures import BLUE, GREY, ORANGE, multiples, short
from muhelpers.report.viewing import Columns, Page, analyte_of, tabulate, view
from muhelpers.report.views.uncertainty.top_down.featured import day, featured, worked
from muhelpers.sources import EURL
from muhelpers.uncertainty.top_down.scatter import Material, Precision

_U_RW = r"u_\mathrm{Rw}"


def _pooling(symbol: str, materials: Sequence[Material], result: float | None) -> Formula:
    squares = tex_sum(rf"{each.results.n - 1} \cdot {tex(each.results.rsd)}^2" for each in materials)
    numbers = rf"\sqrt{{\frac{{{squares}}}{{{sum(each.results.n - 1 for each in materials)}}}}}"
    general = r"\sqrt{\frac{\sum (m_i - 1) \, \mathrm{RSD}_i^2}{\sum (m_i - 1)}}"
    return Formula(symbol, general, numbers, percent(result, 4), EURL("eq. 8"))


def _formulas(item: Precision, page: Page) -> Iterator[Formula]:
    both = item.materials + item.pairs
    first = both[0].results
    numbers = rf"100 \cdot \frac{{{tex(first.sd)}}}{{{tex(first.mean)}}}"
    symbol, label = r"\mathrm{RSD}" if len(both) > 1 else _U_RW, f"{page.label(item)}, {both[0].name}"
    yield Formula(symbol, r"100 \cdot \frac{s}{\bar{x}}", numbers, percent(first.rsd, 4), EURL("eq. 7"), label)
    if item.added:
        yield _pooling(r"u_\mathrm{QC}", item.materials, item.u_qc)
        yield _pooling(r"u_\mathrm{dup}", item.pairs, item.u_duplicates)
        numbers = rf"\sqrt{{{tex_squares([item.u_qc or 0.0, item.u_duplicates or 0.0])}}}"
        yield Formula(_U_RW, r"\sqrt{u_\mathrm{QC}^2 + u_\mathrm{dup}^2}", numbers, percent(item.u_rel, 4))
    elif len(both) > 1:
        yield _pooling(_U_RW, both, item.u_rel)


def _materials(items: Sequence[Precision], page: Page) -> Table:
    return tabulate(
        [(item, each) for item in items for each in item.materials],
        [
            ("Analyte", lambda row: analyte_of(row[0])),
            ("Material", lambda row: row[1].name),
            *[("From", lambda row: day(row[1].first)), ("To", lambda row: day(row[1].last))]
            * any(each.first for item in items for each in item.materials),
            ("$m$", lambda row: str(row[1].results.n)),
            ("Mean", lambda row: number(row[1].results.mean)),
            ("$s$", lambda row: number(row[1].results.sd)),
            ("RSD (%)", lambda row: number(row[1].results.rsd)),
        ],
        f"Control results in the window, in {page.unit}",
        keys=2,
    )


def _pairs(item: Precision, page: Page) -> Table:
    return tabulate(
        item.pairs,
        [
            ("Sample", lambda pair: pair.name),
            ("Mean", lambda pair: number(pair.results.mean)),
            ("$s$", lambda pair: number(pair.results.sd)),
            ("RSD (%)", lambda pair: number(pair.results.rsd)),
        ],
        f"Duplicates of {page.label(item)}, in {page.unit}. The s of a pair is its difference over √2.",
    )


def _pooled(items: Sequence[Precision], page: Page) -> Table:
    duplicates: Columns[Precision] = [
        ("Control RSD (%)", lambda item: number(item.u_qc)),
        ("Pairs", lambda item: str(len(item.pairs))),
        ("Their RSD (%)", lambda item: number(item.u_duplicates)),
    ]
    tests: Columns[Precision] = [
        (r"Bartlett's $\chi^2$", lambda item: number(test.statistic if (test := item.test) else None, 3)),
        ("Critical", lambda item: number(test.critical if (test := item.test) else None, 3)),
        ("Slope of $s$ on level", lambda item: number(item.slope, 3)),
    ]
    return tabulate(
        [each for item in items for each in (item, *item.groups.values())],
        [
            ("Analyte", page.label),
            *(duplicates if any(item.pairs for item in items) else ()),
            (f"${_U_RW}$ (%)", lambda item: number(item.u_rel)),
            *(tests if any(len(item.materials) > 1 for item in items) else ()),
        ],
        "Pooled precision",
    )


def _draw(axes: Axes, item: Precision) -> None:
    top = 1.1 * max(each.results.mean for each in item.materials + item.pairs)
    axes.plot([0, top], [0, top * item.u_rel / 100], color=GREY, linewidth=0.7)
    for materials, marker, colour in ((item.materials, "o", BLUE), (item.pairs, "+", ORANGE)):
        axes.plot(
            [each.results.mean for each in materials], [each.results.sd for each in materials], marker, color=colour
        )
    axes.set(title=short(analyte_of(item)), xlim=(0, top))
    axes.set_ylim(bottom=0)


@view(Precision)
def precision(items: Sequence[Precision], page: Page) -> Iterator[Block]:
    if any(item.materials for item in items):
        yield _materials(items, page)
    for item in worked(items, page):
        if item.pairs:
            yield _pairs(item, page)
        yield from _formulas(item, page)
    if pooled := [item for item in items if len(item.materials + item.pairs) > 1]:
        yield _pooled(items, page)
        caption = (
            "Standard deviation against level, for materials (dots) and duplicates (crosses). "
            "Pooling presumes that they follow the line of the pooled RSD."
        )
        yield from multiples(featured(pooled, page), _draw, caption, str(page.in_unit("Mean")), str(page.in_unit("s")))
