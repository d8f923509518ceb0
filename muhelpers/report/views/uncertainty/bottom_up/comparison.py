"""The results on the first page, and the scenarios side by side (PCB-air, table 6)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from matplotlib.axes import Axes

from muhelpers.document.blocks import Block, Figure, Heading, Paragraph, Table
from muhelpers.document.numbers import NOTHING, exact, fixed, number, percent, plus_minus
from muhelpers.document.text import Text, joined, rich, styled
from muhelpers.report.figures import BLUE, chart, label_margin, label_rows
from muhelpers.report.viewing import Page, tabulate
from muhelpers.report.views.uncertainty.bottom_up.input_estimates import calculated_text, dof_text
from muhelpers.report.views.uncertainty.bottom_up.scenarios import has_scenarios, title
from muhelpers.report.views.uncertainty.bottom_up.typesetting import shown
from muhelpers.uncertainty.bottom_up.combination import Budget


def _k(item: Budget) -> str:
    return number(item.k, 3) if item.student else exact(item.k)


def _stated(item: Budget) -> Text:
    result = item.result
    return rich("{} = **{}**", shown(result.name), plus_minus(result.value, item.expanded, result.unit))


def _largest(item: Budget) -> Text:
    term = max(item.result.terms, key=lambda each: abs(each.contribution), default=None)
    if term is None or not term.contribution:
        return NOTHING
    # Beside correlations, a share of the variance can pass 100 % and would only puzzle here.
    share = None if item.result.covariance else item.result.share(term.contribution**2)
    return joined([shown(term.name), "" if share is None else f" ({fixed(share, 0)}\u00a0% of the variance)"])


def conclusion(items: Sequence[Budget], page: Page) -> Iterator[Block]:
    if has_scenarios(page):
        yield tabulate(
            items,
            [
                ("Scenario", lambda i: joined([title(i), styled("quiet", " (what if)" * i.inputs.case.what_if)])),
                ("Result ± $U$", _stated),
                ("$k$", _k),
                ("$U$ (%)", lambda i: number(i.result.relative(i.expanded), 3)),
                ("Largest contribution", _largest),
            ],
        )
        return
    for item in items:
        sentences = [rich("{}, with the expanded uncertainty at $k$ = {}.", _stated(item), _k(item))]
        if (relative := item.result.relative(item.expanded)) is not None:
            sentences.append(rich("That is {} of the result.", percent(relative)))
        if item.result.u_c:
            sentences.append(rich("The largest contribution comes from {}.", _largest(item)))
        yield Paragraph(joined(sentences, " "))


def _contributions(same: Sequence[Budget], page: Page) -> Table:
    columns = [{term.name: term.contribution for term in item.result.terms} for item in same]
    names = dict.fromkeys(name for item in same for term in item.result.terms if term.u for name in [term.name])
    rows: list[list[Text]] = [[shown(name), *(number(column.get(name)) for column in columns)] for name in names]
    if any(item.result.covariance for item in same):
        rows.append(["Correlations add to the variance", *(number(item.result.covariance) for item in same)])
    totals: list[list[Text]] = [
        [rich(r"$u_\mathrm{c}$"), *(number(item.result.u_c) for item in same)],
        [rich(r"$\nu_\mathrm{eff}$"), *(dof_text(item.dof) for item in same)],
        [rich("$k$"), *map(_k, same)],
        [rich("$U$"), *(number(item.expanded) for item in same)],
        ["Result", *(calculated_text(item.result.value, item.result.u_c) for item in same)],
        [rich("$U$ (%)"), *(number(item.result.relative(item.expanded), 3) for item in same)],
    ]
    first = same[0].result
    caption = joined([rich("{}: the ", shown(first.name)), page.in_unit(r"contributions $c \cdot u$", first.unit)])
    return Table(["Input", *map(title, same)], rows + totals, caption, totals=len(totals))


def _intervals(same: Sequence[Budget]) -> Figure:
    labels, first = [title(item) for item in same], same[0].result

    def draw(axes: Axes) -> None:
        values, expanded = [item.result.value for item in same], [item.expanded for item in same]
        axes.errorbar(values, range(len(same)), xerr=expanded, fmt="o", color=BLUE, capsize=2)
        label_rows(axes, labels)
        axes.set_xlabel(first.name + f" ({first.unit})" * bool(first.unit))

    return chart(draw, "The results with their expanded uncertainties.", 0.75 + 0.2 * len(same), label_margin(labels))


def side_by_side(groups: Sequence[Sequence[Budget]], page: Page) -> Iterator[Block]:
    """`groups` are the scenarios of one measurand each."""
    yield Heading("The scenarios side by side")
    for same in groups:
        yield _contributions(same, page)
        if len(same) > 1:
            yield _intervals(same)
