"""The budget: its table, bars and cause-and-effect diagram."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Conclusion, Formula, Paragraph, Table
from muhelpers.document.layout import in_panels
from muhelpers.document.numbers import fixed, number, percent, tex, tex_squares
from muhelpers.document.text import Text, listing, rich, styled
from muhelpers.report.budget_figures import budget_bars, cause_and_effect
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.uncertainty.semi_empirical import type_b
from muhelpers.sources import EURL
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR
from muhelpers.uncertainty.semi_empirical.combination import Budget

_SYMBOLS = {
    "precision": r"u_\mathrm{Rw}",
    "bias": r"u_\mathrm{bias}",
    "calibration": r"u_\mathrm{cal}",
    "drift": r"u_\mathrm{d}",
} | type_b.SYMBOLS


def _symbol(component: str) -> str:
    return _SYMBOLS.get(component, "u")


def _worked(item: Budget, page: Page) -> Iterator[Block]:
    rows: list[list[Text]] = [
        [
            name.capitalize(),
            styled("math", _symbol(name)),
            number(u),
            fixed(item.share(name), 1),
            "yes" if item.matters(name) else "no",
        ]
        for name, u in item.components.items()
    ]
    rows.append(["Combined", rich(r"$u_\mathrm{c}$"), number(item.u_c), "100.0", ""])
    headers: list[Text] = [
        "Component",
        "Symbol",
        rich("$u$ (%)"),
        "Share of the variance (%)",
        "Over a third of the largest",
    ]
    yield Table(headers, rows, f"The budget of {page.label(item)}", totals=1)
    drifts = "drift" in item.components
    general = rf"\sqrt{{{' + '.join(f'{_symbol(name)}^2' for name in item.components)}}}"
    numbers = rf"\sqrt{{{tex_squares(item.components.values())}}}"
    yield Formula(r"u_\mathrm{c}", general, numbers, percent(item.u_c, 4), EURL("eq. 37" if drifts else "eq. 36"))
    numbers = rf"{COVERAGE_FACTOR} \cdot {tex(item.u_c)}"
    yield Formula("U", r"k \cdot u_\mathrm{c}", numbers, percent(item.expanded), EURL("eq. 24"))
    if drifts:
        yield Paragraph(
            rich("With a calibration in every batch (option 1), $U$ would be {}.", percent(item.expanded_without_drift))
        )
    parts = {name.capitalize(): u for name, u in item.components.items()}
    caption = f"The budget of {page.label(item)}. Pale bars end before the dashed line, a third of the largest."
    yield budget_bars(parts, item.u_c, "Relative standard uncertainty (%)", caption, third=True)


def _overview(items: Sequence[Budget], page: Page) -> Table:
    names = list(dict.fromkeys(name for item in items for name in item.components))
    headers: list[Text] = [
        "Analyte",
        *(styled("math", _symbol(name)) for name in names),
        rich(r"$u_\mathrm{c}$"),
        rich("$U$"),
    ]
    rows: list[list[Text]] = []
    for item in items:
        cells = [(number(item.components.get(name)), name in item.components and item.matters(name)) for name in names]
        marked = (styled("strong", text) if matters else text for text, matters in cells)
        rows.append([page.label(item), *marked, number(item.u_c), number(item.expanded, 3)])
    return Table(headers, rows, "All budgets, in percent. Components over a third of the largest are bold.")


def _conclusion(items: Sequence[Budget], page: Page) -> Iterator[Block]:
    levels = [row.level for row in page.campaign.table("samples") if row.level > 0]
    span = " to ".join(dict.fromkeys(f"{end(levels):g}" for end in (min, max))) if levels else ""
    studied = f"The levels studied are {span} {page.unit}".strip() + "."
    if len(items) == 1:
        item = items[0]
        main = listing(sorted(filter(item.matters, item.components), key=item.share, reverse=True))
        template = "The expanded uncertainty of {} is $U$ = **{}** of the result ($k$ = 2). It comes mainly from {}. {}"
        yield Paragraph(rich(template, page.label(item), percent(item.expanded), main, studied))
        return
    low, high = (percent(end(item.expanded for item in items)) for end in (min, max))
    yield Paragraph(
        rich("The expanded uncertainty ($k$ = 2) is **{}** to **{}** of the result. {}", low, high, studied)
    )
    rows = [[page.label(item), number(item.expanded, 3)] for item in items]
    yield in_panels(Table(["Analyte", rich("$U$ (%)")], rows, keys=0), 1 if len(items) < 6 else 3)


@view(Budget)
def budget(items: Sequence[Budget], page: Page) -> Iterator[Block]:
    yield Conclusion(list(_conclusion(items, page)))
    for item in page.worked(items):
        yield from _worked(item, page)
    if len(items) > 1:
        yield _overview(items, page)
    causes = {name.capitalize(): sources for name, sources in items[0].sources.items()}
    yield cause_and_effect("Result", causes, "Cause and effect: what the budget covers.")
