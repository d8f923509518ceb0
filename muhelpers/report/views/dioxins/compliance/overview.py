"""The table that the report opens with: every sample's results and its decision."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from muhelpers.dioxins.compliance.cautions import MARGINAL
from muhelpers.dioxins.compliance.statements import WORST_FIRST, Statement, without_limit
from muhelpers.document.blocks import Block, Paragraph, Table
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


def _unbroken(text: str) -> str:
    return text.replace(" ", "\u00a0")


def _with_aside(text: str, strong: bool, aside: str) -> Text:
    main = styled("strong" if strong else "text", text)
    return joined([main, styled("quiet", aside)], " ") if aside else main


def _column(name: str, rows: Sequence[Mapping[str, _Cell]]) -> Iterator[Text]:
    """The header has the usual limit and unit; a cell has its own only where they differ."""
    usual = Counter(row[name].setting for row in rows if name in row).most_common(1)[0][0]
    yield _with_aside(short_name(name), False, _unbroken(usual))
    for row in rows:
        cell = row.get(name, _Cell(NOTHING, usual))
        aside = ", ".join(filter(None, [cell.setting * (cell.setting != usual), cell.remark]))
        yield _with_aside(_unbroken(cell.figures), cell.exceeds, aside)


def _table(items: Sequence[Statement], scheme: str) -> Table:
    rows = [_cells(item) for item in items]
    names = sorted(dict.fromkeys(name for row in rows for name in row), key=sums_first)
    samples = ["Sample", *(item.scope.sample or "" for item in items)]
    outcomes = (_with_aside(item.outcome, item.outcome in _NEED_ACTION, "; ".join(item.remarks)) for item in items)
    headers, *body = zip(samples, ["Decision", *outcomes], *(_column(name, rows) for name in names), strict=True)
    caption = (
        "Upper bounds as x ± U (k = 2), in the unit of their limit. Those that exceed a maximum level (ML) are bold."
    )
    if any(MARGINAL in item.remarks for item in items):
        caption += " A marginal decision would differ with a more cautious U."
    if any("TEQ" in name for name in names):
        caption += f" TEQs are by {scheme}."
    return Table(headers, body, caption + ("" if are_few(items) else " Samples that need action come first."), keys=2)


def overview(items: Sequence[Statement], scheme: str) -> Iterator[Block]:
    counts = Counter(item.outcome for item in items)
    if set(counts) != {"no limit"}:
        tally = listing(f"{counts[outcome]} {outcome}" for outcome in WORST_FIRST if counts[outcome])
        template = "{}: **{}**. The decision rule is " + RULES[items[0].rule] + "."
        yield Paragraph(rich(template, counted(len(items), "sample"), tally))
    gaps = Counter(limit.analyte for item in items for limit in item.unmeasured if not limit.is_action_level)
    if gaps:
        parts = (f"{short_name(name)} in {counted(count, 'sample')}" for name, count in gaps.items())
        yield Paragraph(f"Not analysed, so not judged against its limit: {listing(parts, 6)}.")
    worst_first = sorted(items, key=lambda item: (WORST_FIRST.index(item.outcome), not item.remarks))
    yield _table(items if are_few(items) else worst_first, scheme)
