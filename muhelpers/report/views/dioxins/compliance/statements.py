"""The decisions: each limit, each interval against it, and the congeners behind it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.compliance.decision import SIDES, Decision
from muhelpers.dioxins.compliance.statements import Statement
from muhelpers.document.blocks import Block, Conclusion, Formula, Paragraph, Table
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import NOTHING, exact, fixed, number, quantity, tex, with_unit
from muhelpers.document.text import Text, listing, rich, styled
from muhelpers.inputs.compliance.limits import Limit
from muhelpers.inputs.congeners import SCHEME_TITLES
from muhelpers.inputs.maximum_levels import LOW_FAT_PERCENT, REGULATION
from muhelpers.report.viewing import Page, tabulate, view
from muhelpers.report.views.dioxins.compliance.bounds import datum
from muhelpers.report.views.dioxins.compliance.drivers import drivers
from muhelpers.report.views.dioxins.compliance.intervals import intervals
from muhelpers.report.views.dioxins.compliance.overview import RULES, overview
from muhelpers.report.views.dioxins.compliance.samples import are_few, campaign_of, short_name, worked
from muhelpers.sources import EURL


def _kind(limit: Limit) -> str:
    return "AL" if limit.is_action_level else "ML"


def _source(limit: Limit) -> str:
    if limit.entry is None:
        return limit.source or "the campaign"
    low_fat = f"; under {LOW_FAT_PERCENT} % fat, so × 0.02 on the product" if limit.low_fat else ""
    return f"{REGULATION}, {limit.entry.number}: {limit.entry.food}{low_fat}"


def _limits(decisions: Sequence[Decision]) -> Table:
    same = grouped(
        decisions, lambda each: (each.limit.analyte, _kind(each.limit), str(each.limit.level), _source(each.limit))
    )
    rows = [[*key, listing((each.scope.sample or "" for each in own), 3)] for key, own in same.items()]
    return Table(["Analyte", "Type", "Limit", "Source", "Samples"], rows, "Maximum levels (ML) and action levels (AL)")


def _formulas(item: Decision, page: Page) -> Iterator[Formula]:
    unit, side, label = item.limit.level.unit, SIDES[item.rule], f"{page.label(item.mean)}, {_kind(item.limit)}"
    change = item.conversion
    if change.factor != 1:
        ratios = [rf"\frac{{{exact(a)}}}{{{exact(b)}}}" for a, b in zip(change.times, change.over, strict=True)]
        numbers = r" \cdot ".join([tex(item.mean.upper), *[tex(exact(change.scale))] * (change.scale != 1), *ratios])
        what = f"{label}: from {page.unit} to the limit's unit" + ", by the stated content in percent" * bool(ratios)
        yield Formula("x", "", numbers, quantity(item.x, unit), "", what)
    if side and item.expanded is not None:
        sign, relation = "+" if side > 0 else "-", ">" if item.exceeds else "≤"
        result = f"{quantity(item.compared, unit)} {relation} {with_unit(f'{item.limit.level.digits:f}', unit)}"
        yield Formula(f"x {sign} U", "", f"{tex(item.x)} {sign} {tex(item.expanded)}", result, EURL("4.1"), label)
    if item.bounds and item.mean.lower is not None:
        upper = tex(item.mean.upper)
        general = r"100 \cdot \frac{x_\mathrm{ub} - x_\mathrm{lb}}{x_\mathrm{ub}}"
        numbers = rf"100 \cdot \frac{{{upper} - {tex(item.mean.lower)}}}{{{upper}}}"
        yield Formula(
            r"\mathrm{gap}", general, numbers, f"{fixed(item.mean.gap, 1)}\u00a0%", item.bounds.criterion.source
        )


def _outcome(item: Decision) -> Text:
    if item.outcome == "not confirmed":
        return rich("**{}** {}", item.outcome, styled("quiet", listing(item.doubts)))
    return styled("strong" if item.exceeds else "text", item.outcome.removeprefix("action level "))


def _decisions(decisions: Sequence[Decision], caption: str) -> Table:
    compared = {-1: "$x - U$", 0: "Compared", 1: "$x + U$"}[SIDES[decisions[0].rule]]
    converted = [("Factor", lambda each: datum(each.conversion.factor))]
    return tabulate(
        decisions,
        [
            ("Sample", lambda each: each.scope.sample or ""),
            ("Analyte", lambda each: short_name(each.limit.analyte)),
            *converted * any(each.conversion.factor != 1 for each in decisions),
            ("$x$", lambda each: number(each.x)),
            ("$U$", lambda each: number(each.expanded)),
            (compared, lambda each: NOTHING if each.expanded is None else number(each.compared)),
            ("Limit", lambda each: f"{_kind(each.limit)}\u00a0{each.limit.level.digits:f}"),
            ("Case", lambda each: number(each.situation)),
            ("Gap", lambda each: fixed(each.mean.gap, 1)),
            ("Decision", _outcome),
        ],
        caption,
        keys=2,
    )


@view(Statement, lists_checks=True)
def statements(items: Sequence[Statement], page: Page) -> Iterator[Block]:
    yield Conclusion(list(overview(items, SCHEME_TITLES[campaign_of(page).tef])))
    decisions = [decision for item in items for decision in item.decisions]
    examples = worked(items, page)
    if not decisions:
        yield Paragraph("No result has a limit, so nothing is decided.")
    else:
        yield Paragraph(rich(f"The decision rule is {RULES[items[0].rule]}."))
        yield _limits(decisions)
        for decision in (decision for item in examples for decision in item.decisions):
            yield from _formulas(decision, page)
        caption = (
            "Each figure is in the unit of its limit. The case is the situation, 1 to 4. "
            "The gap between the bounds is in percent of the upper one."
        )
        if are_few(items):
            yield _decisions(decisions, caption)
        elif near := [decision for decision in decisions if decision.situation != 1]:
            yield _decisions(near, f"All results but those in situation 1, which the overview has. {caption}")
        yield from intervals(decisions)
    exceeding = [item for item in items if any(decision.exceeds for decision in item.decisions)]
    yield from drivers(items if are_few(items) else exceeding, examples)
