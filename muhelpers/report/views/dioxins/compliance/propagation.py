"""The uncertainty of each analysis."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.compliance.propagation import Contribution, Estimate
from muhelpers.document.blocks import Block, Fields, Formula, Table
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import NOTHING, exact, fixed, number, quantity, tex, tex_squares
from muhelpers.document.text import Text, rich
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.report.views.dioxins.compliance.bounds import amount_text, datum
from muhelpers.report.views.dioxins.compliance.samples import analysis_of, are_few, campaign_of, side_by_side, worked
from muhelpers.sources import EURL


def _route(item: Estimate) -> str:
    if item.u is None:
        return NOTHING
    if not item.content.is_sum:
        return "given, with the LOQ" if item.contributions[0].loq else "given"
    return {"given": "given for the sum", "congeners": "root sum of squares", "parts": "PCDD/F + DL-PCB"}[item.route]


def _percent_of(u: float | None, x: float) -> float | None:
    return 100 * u / x if x and u is not None else None


def _congeners(item: Estimate, page: Page) -> Table:
    rows: list[list[Text]] = [
        [
            each.term.congener,
            amount_text(each.term.amount),
            number(_percent_of(each.u_method, each.term.amount.value), 3),
            NOTHING if each.loq is None else datum(each.loq),
            number(each.u),
            number(each.u_rel, 3),
            exact(each.term.weight),
            number(each.weighted),
            fixed(100 * (each.weighted / item.u) ** 2 if item.u else None, 1),
        ]
        for each in item.contributions
    ]
    relative = number(_percent_of(item.u, item.content.upper), 3)
    rows.append(["Combined", "", "", "", "", relative, "", number(item.u), "100.0"])
    headers = [
        "Congener",
        "$x_i$",
        r"$u_\mathrm{c}$ (%)",
        "LOQ",
        "$u_i$",
        "$u_i$ (%)",
        "TEF",
        "TEF · $u_i$",
        "Variance (%)",
    ]
    caption = f"Uncertainty of {item.content.name} in {analysis_of(item)}, in {page.unit}"
    return Table([rich(header) for header in headers], rows, caption, totals=1)


def _loq_formula(each: Contribution, item: Estimate, page: Page) -> Formula:
    x = each.term.amount.value
    scaled = rf"({tex(each.u_method / x)} \cdot {tex(datum(x))})" if x else tex(each.u_method)
    general, numbers = r"u_\mathrm{c} \cdot x_i", scaled
    if each.loq:
        general, numbers = (
            rf"\sqrt{{({general})^2 + \mathrm{{LOQ}}^2}}",
            rf"\sqrt{{{scaled}^2 + {tex(datum(each.loq))}^2}}",
        )
    label = f"{analysis_of(item)}, {each.term.congener}"
    return Formula("u_i", general, numbers, quantity(each.u, page.unit), EURL("eq. 25"), label)


def _worked(item: Estimate, page: Page) -> Iterator[Block]:
    result, label = quantity(item.u, page.unit), f"{analysis_of(item)}, {item.content.name}"
    if item.route == "parts":
        numbers = " + ".join(tex(part.u or 0.0) for part in item.parts)
        yield Formula("u", r"u_\mathrm{PCDD/F} + u_\mathrm{PCB}", numbers, result, EURL("4.2.1"), label)
    elif item.route == "given":
        relative = _percent_of(item.u, item.content.upper) or 0.0
        numbers = rf"{tex(relative / 100)} \cdot {tex(item.content.upper)}"
        yield Formula("u", r"u_\mathrm{c} \cdot x", numbers, result, EURL("chapter 3"), label)
    else:
        yield _loq_formula(item.contributions[0], item, page)
        if item.content.is_sum:
            yield _congeners(item, page)
            numbers = rf"\sqrt{{{tex_squares(each.weighted for each in item.contributions)}}}"
            yield Formula("u", r"\sqrt{\sum (\mathrm{TEF}_i \cdot u_i)^2}", numbers, result, EURL("eq. 38"), label)


@view(Estimate)
def estimates(items: Sequence[Estimate], page: Page) -> Iterator[Block]:
    reports = [page.campaign.earlier_report(path) for path in campaign_of(page).uncertainty_from]
    if reports:
        yield Fields([(report.file, f"{report.notebook} report, SHA-256 {report.sha256}") for report in reports])
    known = [item for item in items if item.u is not None]
    for same in grouped(worked(known, page), lambda item: (item.scope.sample, item.scope.analyte)).values():
        yield from _worked(same[0], page)
    if known and are_few(items):
        yield tabulate(
            items,
            [
                ("Sample", analysis_of),
                ("Analyte", analyte_of),
                ("$x$", lambda item: number(item.content.upper)),
                ("$u$", lambda item: number(item.u)),
                ("$u$ (%)", lambda item: number(_percent_of(item.u, item.content.upper), 3)),
                ("From", _route),
                (
                    "$u$ if fully correlated",
                    lambda item: number(item.u_correlated if item.u_correlated != item.u else None),
                ),
            ],
            f"Standard uncertainties of all analyses, in {page.unit}",
            keys=2,
        )
    elif known:
        caption = f"Standard uncertainties of all analyses, in {page.unit}. results.xlsx has those of the congeners."
        yield side_by_side(items, [("", lambda item: number(item.u))], caption)
