"""The table that the report opens with: every sample's results and its decision."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from muhelpers.dioxins.compliance.statements import WORST_FIRST, Statement, without_limit
from muhelpers.document.blocks import Block, Paragraph, Table
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import NOTHING
from muhelpers.document.text import Text, counted, joined, listing, rich, styled
from muhelpers.report.views.dioxins.compliance.samples import are_few, short_name, sums_first

RULES = {
    "EU": "the EU rule: a limit is exceeded only if $x - U$ is above it, and two analyses must confirm that",
    "simple": "simple acceptance (ILAC G8): a sample complies if $x$ is at most the limit",
    "guarded": "guarded acceptance (ILAC G8): a sample complies only if $x + U$ is at most the limit",
}


_NEED_ACTION = WORST_FIRST[:3]


class _Cell(NamedTuple):
    figures: str
    setting: str
    exceeds: bool = False
    remark: str = ""


def _cells(item: Statement) -> dict[str, _Cell]:
    cells = {mean.name: _Cell(without_limit(mean), item.unit) for mean in item.unlimited}
    for decision in sorted(item.decisions, key=lambda each: each.limit.is_action_level):
        name, level = decision.limit.analyte, decision.limit.level
        if not decision.limit.is_action_level:
            cells[name] = _Cell(decision.reported, f"ML\u00a0{level}", bool(decision.exceeds))
        elif decision.exceeds and not cells[name].exceeds:
            cells[name] = cells[name]._replace(remark="over AL")
    return cells


def _column(name: str, rows: Sequence[Mapping[str, _Cell]]) -> Iterator[Text]:
    """The header has the usual limit and unit; a cell has its own only where they differ."""
    usual = Counter(row[name].setting for row in rows if name in row).most_common(1)[0][0]
    yield joined([short_name(name), styled("quiet", usual)], " ")
    for row in rows:
        cell = row.get(name, _Cell(NOTHING, usual))
        figures = styled("strong" if cell.exceeds else "text", cell.figures.replace(" ", "\u00a0"))
        aside = ", ".join(filter(None, [cell.setting * (cell.setting != usual), cell.remark]))
        yield joined([figures, styled("quiet", aside)], " ") if aside else figures


def _table(items: Sequence[Statement], scheme: str) -> Table:
    rows = [_cells(item) for item in items]
    names = sorted(dict.fromkeys(name for row in rows for name in row), key=sums_first)
    samples = ["Sample", *(item.scope.sample or "" for item in items)]
    outcomes = (styled("strong" if item.outcome in _NEED_ACTION else "text", item.outcome) for item in items)
    headers, *body = zip(samples, ["Decision", *outcomes], *(_column(name, rows) for name in names), strict=True)
    caption = (
        "Upper bounds as x ± U (k = 2), in the unit of their limit. Those that exceed a maximum level (ML) are bold."
    )
    if any("TEQ" in name for name in names):
        caption += f" TEQs are by {scheme}."
    return Table(headers, body, caption + ("" if are_few(items) else " Samples that need action come first."), keys=2)


def overview(items: Sequence[Statement], scheme: str) -> Iterator[Block]:
    counts = Counter(item.outcome for item in items)
    if set(counts) != {"no limit"}:
        tally = listing(f"{counts[outcome]} {outcome}" for outcome in WORST_FIRST if counts[outcome])
        template = "{}: **{}**. The decision rule is " + RULES[items[0].rule] + "."
        yield Paragraph(rich(template, counted(len(items), "sample"), tally))
    by_outcome = grouped(items, lambda item: item.outcome)
    worst_first = [item for outcome in WORST_FIRST for item in by_outcome.get(outcome, ())]
    yield _table(items if are_few(items) else worst_first, scheme)
