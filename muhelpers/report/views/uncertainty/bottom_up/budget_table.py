"""A budget as a table (PCB-air, table 3), and its sum with the numbers in."""

from __future__ import annotations

from muhelpers.document.blocks import Formula, Table
from muhelpers.document.numbers import NOTHING, fixed, number, quantity, tex, tex_squares, with_unit
from muhelpers.document.text import Text, rich
from muhelpers.report.viewing import Page
from muhelpers.report.views.uncertainty.bottom_up import input_estimates as inputs
from muhelpers.report.views.uncertainty.bottom_up.typesetting import shown, symbol
from muhelpers.sources import GUM
from muhelpers.uncertainty.bottom_up.combination import Combination, Term


def value_text(term: Term) -> str:
    return inputs.value_text(term.estimate) if term.estimate else inputs.calculated_text(term.value, term.u)


def _row(term: Term, whole: Combination) -> list[Text]:
    stated: list[Text] = [NOTHING, "calculated", NOTHING]
    if estimate := term.estimate:
        stated = [inputs.uncertainty_text(estimate), inputs.distribution_text(estimate), inputs.divisor_of(estimate)]
    figures = map(number, (term.u, term.sensitivity, term.contribution))
    share = fixed(whole.share(term.contribution**2), 1)
    return [shown(term.name), with_unit(value_text(term), term.unit), *stated, *figures, share]


def budget_table(whole: Combination, page: Page, caption: Text) -> Table:
    headers = [
        *("Quantity", "Value", "Stated", "Distribution", "Divisor", rich("$u$"), rich("$c$")),
        page.in_unit(r"$c \cdot u$", whole.unit),
        "Share (%)",
    ]
    rows = [_row(term, whole) for term in whole.terms]
    for first, second, r in whole.correlated:
        share = fixed(whole.share(2 * first.contribution * second.contribution * r), 1)
        rows.append(
            [rich("$r$({}, {})", shown(first.name), shown(second.name)), number(r), "", "correlation", *[""] * 4, share]
        )
    value = with_unit(inputs.calculated_text(whole.value, whole.u_c), whole.unit)
    rows.append([shown(whole.name), value, *[""] * 5, number(whole.u_c), fixed(whole.share(whole.u_c**2), 1)])
    return Table(headers, rows, caption, totals=1)


def combined_formula(whole: Combination) -> Formula:
    general = r"\sum (c_i u_i)^2"
    numbers = tex_squares(abs(term.contribution) for term in whole.terms if term.contribution) or "0"
    if whole.covariance:
        general += r" + 2 \sum_{i<j} c_i u_i \, c_j u_j \, r_{ij}"
        numbers += f" {'-' if whole.covariance < 0 else '+'} {tex(abs(whole.covariance))}"
    roots = (rf"\sqrt{{{part}}}" for part in (general, numbers))
    clause = GUM("5.2" if whole.covariance else "eq. 10")
    return Formula(f"u({symbol(whole.name)})", next(roots), next(roots), quantity(whole.u_c, whole.unit), clause)
