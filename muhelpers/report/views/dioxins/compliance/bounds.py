"""The sums at their three bounds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.compliance.bounds import Content
from muhelpers.dioxins.teq import Amount
from muhelpers.document.blocks import Block, Formula, Paragraph, Table
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import exact, number, quantity, tex, tex_sum
from muhelpers.document.text import Text, rich
from muhelpers.inputs.congeners import NDL_PCB_SUM, SCHEME_TITLES
from muhelpers.report.viewing import Page, tabulate, view
from muhelpers.report.views.dioxins.compliance.samples import analysis_of, are_few, campaign_of, side_by_side, worked
from muhelpers.rounding import to_significant
from muhelpers.sources import EURL


def datum(value: float) -> str:
    """As the laboratory wrote it; a computed one is cut to six digits."""
    return exact(float(to_significant(value, 6)))


def amount_text(amount: Amount) -> str:
    return f"<\u00a0{datum(amount.value)}" if amount.below_loq else datum(amount.value)


def _congeners(same: Sequence[Content], page: Page) -> Table:
    """One sum of one sample, with its analyses side by side."""
    headers: list[Text] = ["Congener", "Weight" if same[0].name == NDL_PCB_SUM else "TEF"]
    for content in same:
        of = f" ({content.scope.series})" if content.scope.series else ""
        headers += [rich("$x_i${}", of), "Lower bound", "Upper bound"]
    rows: list[list[Text]] = []
    for terms in zip(*(content.terms for content in same), strict=True):
        cells = (cell for term in terms for cell in (amount_text(term.amount), number(term.lower), number(term.upper)))
        rows.append([terms[0].congener, exact(terms[0].weight), *cells])
    rows.append(["Sum", "", *(cell for each in same for cell in ("", number(each.lower), number(each.upper)))])
    return Table(headers, rows, f"{same[0].name} of {same[0].scope.sample}, in {page.unit}", totals=1)


def _formula(content: Content, page: Page) -> Formula:
    if content.parts:
        general, terms = r"x_\mathrm{PCDD/F} + x_\mathrm{PCB}", [tex(part.upper) for part in content.parts]
    elif content.name == NDL_PCB_SUM:
        general, terms = r"\sum x_i", [tex(datum(term.amount.value)) for term in content.terms]
    else:
        general = r"\sum \mathrm{TEF}_i \cdot x_i"
        terms = [rf"{tex(exact(term.weight))} \cdot {tex(datum(term.amount.value))}" for term in content.terms]
    label = f"{analysis_of(content)}, {content.name}, upper bound"
    return Formula("x", general, tex_sum(terms), quantity(content.upper, page.unit), EURL("4.2.1"), label)


@view(Content)
def contents(items: Sequence[Content], page: Page) -> Iterator[Block]:
    sums = [item for item in items if item.is_sum]
    if any(item.name != NDL_PCB_SUM for item in sums):
        yield Paragraph(f"The toxic equivalency factors are those of {SCHEME_TITLES[campaign_of(page).tef]}.")
    for same in grouped(worked(sums, page), lambda item: (item.scope.sample, item.name)).values():
        if summed := [item for item in same if item.terms]:
            yield _congeners(summed, page)
        if same[0].terms or same[0].parts:
            yield _formula(same[0], page)
    if are_few(items):
        yield tabulate(
            items,
            [
                ("Sample", analysis_of),
                ("Analyte", lambda item: item.name),
                ("Lower bound", lambda item: number(item.lower)),
                ("Medium bound", lambda item: number(item.medium)),
                ("Upper bound", lambda item: number(item.upper)),
            ],
            f"All analyses, in {page.unit}",
            keys=2,
        )
    else:
        caption = (
            f"Lower (lb) and upper bounds (ub) of all analyses, in {page.unit}. results.xlsx has the medium bounds."
        )
        yield side_by_side(
            items, [("lb", lambda item: number(item.lower)), ("ub", lambda item: number(item.upper))], caption
        )
