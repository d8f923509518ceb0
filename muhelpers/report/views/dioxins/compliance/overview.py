"""The table that the report opens with: every sample's results and its decision."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from muhelpers.dioxins.compliance.statements import WORST_FIRST, Statement, without_limit
from muhelpers.document.blocks import Block, Paragraph, Table
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import NOTHING
from muhelpers.document.text import Text, counted, joined, listing, rich, styled
from muhelpers.report.views.dioxins.compliance.samples import are_few

RULES = {
    "EU": "the EU rule: a limit is exceeded only if $x - U$ is above it, and two analyses must confirm that",
    "simple": "simple acceptance (ILAC G8): a sample complies if $x$ is at most the limit",
    "guarded": "guarded acceptance (ILAC G8): a sample complies only if $x + U$ is at most the limit",
}


def _cells(item: Statement) -> dict[str, tuple[str, str, str, list[str]]]:
    """For each analyte: x ± U, its unit, its maximum level, and remarks."""
    cells: dict[str, tuple[str, str, str, list[str]]] = {
        mean.name: (without_limit(mean), item.unit, "", []) for mean in item.unlimited
    }
    for decision in sorted(item.decisions, key=lambda each: each.limit.is_action_level):
        name, level = decision.limit.analyte, decision.limit.level
        if not decision.limit.is_action_level:
            cells[name] = (decision.reported, level.unit, f"{level.digits:f}", [])
        if decision.exceeds is not False:
            cells[name][3].append(decision.outcome)
    return cells


def _table(items: Sequence[Statement]) -> Table:
    rows = [_cells(item) for item in items]
    means = (mean for item in items for mean in (*(each.mean for each in item.decisions), *item.unlimited))
    names = sorted(dict.fromkeys(mean.name for mean in means), key=lambda name: ("TEQ" not in name, "F-PCB" in name))
    headers: list[Text] = ["Sample"]
    columns: list[list[Text]] = []
    for name in names:
        settings = {row[name][1:3] for row in rows if name in row}
        units = {unit for unit, _ in settings}
        unit, limit = next(iter(settings))
        common = [unit] * (len(units) == 1) + [f"ML\u00a0{limit}"] * bool(len(settings) == 1 and limit)
        headers.append(joined([name, styled("quiet", ", ".join(common))], " "))
        column: list[Text] = []
        for row in rows:
            figures, unit, limit, remarks = row.get(name, (NOTHING, "", "", []))
            own = [unit] * (len(units) > 1) + [f"ML\u00a0{limit}"] * bool(len(settings) > 1 and limit)
            figures = figures.replace(" ", "\u00a0")
            exceeded = [remark for remark in remarks if remark in WORST_FIRST[:3]]
            aside = ", ".join(filter(None, [*own, *(remark for remark in remarks if remark not in exceeded)]))
            shown = styled("strong", figures) if exceeded else figures
            column.append(joined([shown, styled("quiet", aside)], " ") if aside else shown)
        columns.append(column)
    outcomes = [styled("strong", item.outcome) if item.outcome in WORST_FIRST[:3] else item.outcome for item in items]
    body = zip([item.scope.sample or "" for item in items], *columns, outcomes, strict=True)
    order = "" if are_few(items) else " Samples that need action come first."
    return Table([*headers, "Decision"], list(body), f"Upper bounds as x ± U (k = 2). Exceedances are bold.{order}")


def overview(items: Sequence[Statement]) -> Iterator[Block]:
    counts = Counter(item.outcome for item in items)
    if set(counts) != {"no limit"}:
        tally = listing(f"{counts[outcome]} {outcome}" for outcome in WORST_FIRST if counts[outcome])
        template = "{}: **{}**. The decision rule is " + RULES[items[0].rule] + "."
        yield Paragraph(rich(template, counted(len(items), "sample"), tally))
    by_outcome = grouped(items, lambda item: item.outcome)
    yield _table(items if are_few(items) else [item for outcome in WORST_FIRST for item in by_outcome.get(outcome, ())])
