"""The inputs: how each is stated, and its standard uncertainty."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from muhelpers.document.blocks import Block, Formula, Paragraph, Table
from muhelpers.document.numbers import NOTHING, exact, number, quantity, tex, tex_exact, with_unit
from muhelpers.document.text import Text, joined, rich
from muhelpers.inputs.equations.keys import Scenario
from muhelpers.report.viewing import Columns, Page, tabulate, view
from muhelpers.report.views.uncertainty.bottom_up.scenarios import description, has_scenarios, is_worked, title
from muhelpers.report.views.uncertainty.bottom_up.typesetting import shown, symbol
from muhelpers.report.views.uncertainty.standard_uncertainty import DISTRIBUTIONS, divisor_text, stated_text
from muhelpers.rounding import decimals_for
from muhelpers.sources import GUM, GUM_MONTE_CARLO
from muhelpers.uncertainty.bottom_up.input_estimates import Estimate, Inputs

_DISTRIBUTIONS = DISTRIBUTIONS | {"observations": "Student's t", "fitted": "normal", "assumed": "rectangular"}
_CLAUSES = {
    "standard": GUM("4.3.1"),
    "expanded": GUM("4.3.3"),
    "observations": GUM("4.2.3"),
    "rectangular": GUM("4.3.7"),
    "triangular": GUM("4.3.9"),
    "arcsine": GUM_MONTE_CARLO("6.4.6"),
}


def calculated_text(value: float, u: float) -> str:
    """Four digits, or as many more as reach the second digit of its uncertainty."""
    needed = decimals_for(u, 2) - decimals_for(value, 1) + 1 if u and value else 0
    return number(value, min(max(4, needed), 12))


def value_text(estimate: Estimate) -> str:
    given = exact(estimate.value)
    is_calculated = estimate.form in ("fitted", "observations", "exact") and len(given) > 10
    return calculated_text(estimate.value, estimate.u or abs(estimate.value) * 1e-7) if is_calculated else given


def uncertainty_text(estimate: Estimate) -> str:
    """As it is stated, before the divisor. The unit is that of the value, and is not repeated."""
    if estimate.stated and estimate.unit == "%" and not estimate.stated.is_relative:
        return stated_text(replace(estimate.stated, unit="points"))
    if estimate.stated:
        return stated_text(replace(estimate.stated, unit=""))
    if estimate.limits:
        return " to ".join(map(exact, estimate.limits))
    return "fitted" if estimate.form == "fitted" else NOTHING


def distribution_text(estimate: Estimate) -> str:
    return _DISTRIBUTIONS.get(estimate.form, estimate.form)


def divisor_of(estimate: Estimate) -> str:
    return divisor_text(estimate.stated) if estimate.stated else NOTHING


def dof_text(dof: float) -> str:
    return exact(dof) if math.isinf(dof) or float(dof).is_integer() else number(dof, 3)


def _table(estimates: Sequence[Estimate], page: Page, caption: Text) -> Table:
    columns: Columns[Estimate] = [
        ("Input", lambda each: shown(each.name)),
        *[("What it is", lambda each: description(each.name, page))]
        * any(description(e.name, page) for e in estimates),
        ("Value", lambda each: with_unit(value_text(each), each.unit)),
        ("Stated", uncertainty_text),
        ("Distribution", distribution_text),
        ("Divisor", divisor_of),
        ("$u$", lambda each: number(each.u)),
        (r"$\nu$", lambda each: dof_text(each.dof)),
    ]
    return tabulate(estimates, columns, caption)


def _conversion(estimate: Estimate) -> Iterator[Block]:
    if not (stated := estimate.stated) or (stated.form == "standard" and not stated.is_relative):
        return
    figure = tex(stated.figure, 5) if stated.form == "observations" else tex_exact(stated.figure)
    if stated.is_relative:
        figure = rf"{tex(exact(abs(estimate.value)))} \cdot {figure} / 100"
    divisor = divisor_text(stated)
    below = rf"\sqrt{{{divisor[1:]}}}" if divisor.startswith("√") else divisor
    general = {"standard": "", "expanded": r"\frac{U}{k}", "observations": r"\frac{s}{\sqrt{n}}"}
    numbers = figure if stated.form == "standard" else rf"\frac{{{figure}}}{{{below}}}"
    clause = _CLAUSES[stated.form]
    formula = general.get(stated.form, rf"\frac{{a}}{{{below}}}")
    yield Formula(f"u({symbol(estimate.name)})", formula, numbers, quantity(estimate.u, estimate.unit), clause)


def _observations(estimates: Sequence[Estimate]) -> Iterator[Block]:
    for each in estimates:
        if each.stated and (readings := each.stated.stated.observations):
            yield Paragraph(rich("The observations of {}: {}.", shown(each.name), "; ".join(map(str, readings))))


def _lineage(page: Page) -> Iterator[Table]:
    scenarios: Mapping[str, Scenario] = getattr(page.campaign, "scenarios", {})
    rows: list[list[Text]] = [
        [
            name,
            keys.based_on or "the campaign",
            *(joined(map(shown, own), ", ") for own in ([*keys.model, *keys.inputs, *keys.assumed], keys.exact)),
        ]
        for name, keys in scenarios.items()
    ]
    if rows:
        yield Table(["Scenario", "Starts from", "Adds or replaces", "Takes as exact"], rows, "The scenarios")


@view(Inputs)
def inputs(items: Sequence[Inputs], page: Page) -> Iterator[Block]:
    listed: set[Estimate] = set()
    yield from _lineage(page)
    for item in items:
        used = dict.fromkeys([*item.calculated.estimates.values(), *item.system.estimates.values()])
        new = [each for each in used if each not in listed]
        listed.update(new)
        caption = "The inputs"
        if has_scenarios(page):
            caption = f"{title(item)}: " + ("the inputs not listed above" if len(new) < len(used) else "the inputs")
        if new:
            yield _table(new, page, caption)
        yield from _observations(new)
        if is_worked(item, items, page):
            yield from (block for each in used for block in _conversion(each))
        if pairs := item.system.correlations:
            rows: list[list[Text]] = [[joined(map(shown, pair), " and "), number(r)] for pair, r in pairs.items()]
            where = f"{title(item)}: correlations" if has_scenarios(page) else "Correlations"
            yield Table(["Inputs", rich("$r$")], rows, where)
