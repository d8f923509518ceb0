"""The budgets: equation by equation, then the result over its primary inputs, and the scenarios side by side."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Conclusion, Formula, Paragraph
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import exact, number, percent, quantity, tex, tex_sum, with_unit
from muhelpers.document.text import joined, rich
from muhelpers.inputs.equations.model import needed_for
from muhelpers.inputs.equations.syntax import names
from muhelpers.report.budget_figures import budget_bars, cause_and_effect
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.uncertainty.bottom_up import comparison
from muhelpers.report.views.uncertainty.bottom_up.budget_table import budget_table, combined_formula, value_text
from muhelpers.report.views.uncertainty.bottom_up.input_estimates import calculated_text, dof_text
from muhelpers.report.views.uncertainty.bottom_up.scenarios import description, has_scenarios, heading, is_worked, title
from muhelpers.report.views.uncertainty.bottom_up.typesetting import latex, shown, symbol
from muhelpers.sources import GUM
from muhelpers.uncertainty.bottom_up.combination import Budget, Combination, EquationBudgets

_MOST_BARS = 15


def _substituted(step: Combination, item: EquationBudgets) -> Formula:
    tree, values = item.inputs.system.equations[step.name], {term.name: tex(value_text(term)) for term in step.terms}
    result = with_unit(calculated_text(step.value, step.u_c), step.unit)
    return Formula(symbol(step.name), latex(tree), latex(tree, values.__getitem__), result, GUM.short)


@view(EquationBudgets)
def equation_budgets(items: Sequence[EquationBudgets], page: Page) -> Iterator[Block]:
    listed: dict[Combination, str] = {}
    for item in items:
        worked = is_worked(item, items, page)
        new = [step for step in item.steps if worked or step not in listed]
        listed = dict.fromkeys(new, title(item)) | listed
        yield from heading(item, page)
        if repeated := [rich("{} is as in “{}”.", shown(s.name), listed[s]) for s in item.steps if s not in new]:
            yield Paragraph(joined(repeated, " "))
        if worked and len(item.steps) == 1:
            yield _substituted(item.steps[0], item)
            yield Paragraph("The budget of this one equation is that of the result, in the next step.")
            continue
        for step in new:
            if worked:
                yield _substituted(step, item)
            caption = joined(
                filter(None, [rich("The budget of {}", shown(step.name)), description(step.name, page)]), ": "
            )
            yield budget_table(step, page, caption)
            if worked:
                yield combined_formula(step)


def _expansion(item: Budget) -> Iterator[Block]:
    result = item.result
    if math.isfinite(item.dof):
        terms = tex_sum(
            rf"\frac{{{tex(u)}^4}}{{{dof_text(dof)}}}" for u, dof in item.independent if u and dof < math.inf
        )
        general, numbers = (
            r"\frac{u_\mathrm{c}^4}{\sum (c_i u_i)^4 / \nu_i}",
            rf"\frac{{{tex(result.u_c)}^4}}{{{terms}}}",
        )
        yield Formula(r"\nu_\mathrm{eff}", general, numbers, number(item.dof), GUM("eq. G.2b"))
    else:
        yield Paragraph("No contribution has finite degrees of freedom, so the effective ones are infinite.")
    if item.student:
        yield Formula("k", r"t_{0.975}(\nu_\mathrm{eff})", "", number(item.k), GUM("G.4.1"))
    numbers = rf"{tex(number(item.k) if item.student else exact(item.k))} \cdot {tex(result.u_c)}"
    expanded, relative = quantity(item.expanded, result.unit), result.relative(item.expanded)
    said = expanded if relative is None else f"{expanded}, or {percent(relative)}"
    yield Formula("U", r"k \cdot u_\mathrm{c}", numbers, said, GUM("6.2"))


def _figures(item: Budget, page: Page) -> Iterator[Block]:
    result, system = item.result, item.inputs.system
    of = title(item) if has_scenarios(page) else result.name
    ranked = sorted((term for term in result.terms if term.u), key=lambda term: -abs(term.contribution))
    parts = {term.name: abs(term.contribution) for term in ranked[:_MOST_BARS]}
    caption = f"{of}: the {'largest ' * (len(ranked) > _MOST_BARS)}contributions of the primary inputs."
    yield budget_bars(parts, result.u_c, "|c · u|" + f" ({result.unit})" * bool(result.unit), caption)
    causes = {
        operand: [term.name for term in ranked if term.name in needed_for(operand, system.equations) - {operand}]
        for operand in names(system.equations[result.name])
        if operand in system.equations or system.estimates[operand].u
    }
    if causes:
        yield cause_and_effect(result.name, causes, f"{of}: cause and effect.")


@view(Budget)
def budgets(items: Sequence[Budget], page: Page) -> Iterator[Block]:
    yield Conclusion(list(comparison.conclusion(items, page)))
    for item in items:
        if is_worked(item, items, page):
            yield from heading(item, page)
            yield budget_table(
                item.result, page, rich("The budget of {} over its primary inputs", shown(item.result.name))
            )
            if cancelled := [shown(term.name) for term in item.result.terms if term.u and not term.contribution]:
                yield Paragraph(rich("No effect on the result to first order: {}.", joined(cancelled, ", ")))
            yield combined_formula(item.result)
            yield from _expansion(item)
            yield from _figures(item, page)
    if len(items) > 1:
        yield from comparison.side_by_side(
            list(grouped(items, lambda i: (i.result.name, i.result.unit)).values()), page
        )
