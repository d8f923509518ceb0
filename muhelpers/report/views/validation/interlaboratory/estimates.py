"""Repeatability and reproducibility."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from muhelpers.document.blocks import Block, Conclusion, Formula, Paragraph, Table
from muhelpers.document.numbers import NOTHING, number, quantity, tex
from muhelpers.document.text import Text, listing, rich
from muhelpers.report.viewing import Columns, Page, view
from muhelpers.report.views.validation.interlaboratory.shared import by_case
from muhelpers.sources import HORIZONTAL, ISO_5725
from muhelpers.stats.anova import Anova
from muhelpers.validation.interlaboratory.estimates import LIMIT_FACTOR, Estimate, Precision

_MOST_ON_FIRST_PAGE = 12


def _anova_formulas(table: Anova, unit: str, label: str) -> Iterator[Formula]:
    source, between, within = ISO_5725("7.4"), tex(table.ms_between), tex(table.ms_within)
    yield Formula(
        "s_r",
        r"\sqrt{\frac{\sum (n_i - 1) \, s_i^2}{N - p}}",
        rf"\sqrt{{\frac{{{tex(table.ss_within)}}}{{{table.n} - {table.groups}}}}}",
        quantity(table.s_within, unit),
        source,
        label,
    )
    numbers = rf"\frac{{{tex(table.ss_between)}}}{{{table.groups} - 1}}"
    yield Formula("s_d^2", r"\frac{\sum n_i (\bar{y}_i - m)^2}{p - 1}", numbers, number(table.ms_between), source)
    squares = sum(n * n for n in table.counts)
    numbers = rf"\frac{{{table.n} - {squares} / {table.n}}}{{{table.groups} - 1}}"
    yield Formula(r"\bar{n}", r"\frac{N - \sum n_i^2 / N}{p - 1}", numbers, number(table.n0), source)
    yield Formula(
        "s_L",
        r"\sqrt{\max \left( 0; \; \frac{s_d^2 - s_r^2}{\bar{n}} \right)}",
        rf"\sqrt{{\max \left( 0; \; \frac{{{between} - {within}}}{{{tex(table.n0)}}} \right)}}",
        quantity(table.s_between, unit),
        source,
    )
    numbers = rf"\sqrt{{{tex(table.s_within)}^2 + {tex(table.s_between)}^2}}"
    yield Formula("s_R", r"\sqrt{s_r^2 + s_L^2}", numbers, quantity(table.s_total, unit), source)


def _formulas(item: Precision, page: Page) -> Iterator[Block]:
    figures = item.estimate.figures
    if item.estimate.anova:
        yield from _anova_formulas(item.estimate.anova, page.unit, page.label(item))
    else:
        general = r"\sqrt{\frac{\sum (y_i - m)^2}{p - 1}}"
        yield Formula("s_R", general, "", quantity(figures["s_R"], page.unit), label=page.label(item))
    for limit in (symbol for symbol in "rR" if symbol in figures):
        numbers = rf"{LIMIT_FACTOR} \cdot {tex(figures[f's_{limit}'])}"
        result = quantity(figures[limit], page.unit)
        yield Formula(limit, rf"{LIMIT_FACTOR} \, s_{limit}", numbers, result, HORIZONTAL("table D.2"))


def _figure(symbol: str, digits: int = 4) -> Callable[[Precision], str]:
    return lambda item: number(item.estimate.figures.get(symbol), digits)


def _of_anova(figure: Callable[[Anova], float]) -> Callable[[Precision], str]:
    return lambda item: number(figure(item.estimate.anova)) if item.estimate.anova else NOTHING


_VARIANCES: Columns[Precision] = [
    ("$p$", lambda item: str(len(item.estimate.cells))),
    ("$N$", lambda item: str(item.estimate.used)),
    ("Mean $m$", _figure("mean", 5)),
    ("$s_d^2$", _of_anova(lambda table: table.ms_between)),
    (r"$\bar{n}$", _of_anova(lambda table: table.n0)),
    *((f"${symbol}$", _figure(symbol)) for symbol in ("s_r", "s_L", "s_R")),
]
_OUTCOME: Columns[Precision] = [
    ("Mean", _figure("mean")),
    ("$s_r$ (%)", lambda item: number(item.estimate.relative("s_r"), 3)),
    ("$s_R$ (%)", lambda item: number(item.estimate.relative("s_R"), 3)),
    ("$r$", _figure("r", 3)),
    ("$R$", _figure("R", 3)),
    ("$p$", lambda item: str(len(item.estimate.cells))),
]
_OUTLIERS: Columns[Precision] = [("Outliers", lambda item: listing(item.outliers, 4) or "none")]
_COUNTS: Columns[Precision] = [
    ("Outliers", lambda item: str(len(item.outliers))),
    ("Results used", lambda item: str(item.estimate.used)),
    ("Below detection", lambda item: str(item.study.below_detection)),
    ("In all", lambda item: str(item.study.total)),
]


def _other_rsd(item: Precision) -> str:
    return number(item.other.relative("s_R") if item.other else None, 3)


def _both_policies(items: Sequence[Precision]) -> Table:
    def pair(symbol: str) -> tuple[Text, Callable[[Precision], str]]:
        def cell(item: Precision) -> str:
            both: list[Estimate | None] = [item.estimate, item.other]
            shown = [number(each.figures.get(symbol) if each else None) for each in both]
            return "\u00a0→\u00a0".join(reversed(shown) if item.removed else shown)

        return "Mean" if symbol == "mean" else rich(f"${symbol}$"), cell

    columns: Columns[Precision] = [
        ("Outliers", lambda item: listing(item.outliers)),
        *map(pair, ("mean", "s_r", "s_R")),
    ]
    return by_case(items, columns, "With the outliers → without them")


@view(Precision)
def precision(items: Sequence[Precision], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        yield from _formulas(item, page)
    unit, policy = f", in {page.unit}" * bool(page.unit), "removed" if items[0].removed else "retained"
    yield by_case(items, _VARIANCES, f"The standard deviations{unit}")
    caption = f"Precision{unit}; outliers are {policy}"
    yield by_case(items, [*_OUTCOME, *_COUNTS], caption)
    if doubtful := [item for item in items if item.outliers]:
        yield _both_policies(doubtful)
    else:
        yield Paragraph("There is no outlier, so retaining and removing them give the same figures.")
    if len(items) <= _MOST_ON_FIRST_PAGE:
        other: Columns[Precision] = [(f"$s_R$ (%) {'with' if items[0].removed else 'without'} them", _other_rsd)]
        yield Conclusion([by_case(items, [*_OUTCOME, *_OUTLIERS, *(other if doubtful else ())], caption)])
    else:
        yield Conclusion(
            [Paragraph(f"The precision of all {len(items)} cases is tabulated below; outliers are {policy}.")]
        )
