"""The window, the matrix group and the major changes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Fields, Paragraph, Table
from muhelpers.document.text import Text, counted
from muhelpers.inputs.campaigns.top_down import BIAS_TABLES
from muhelpers.inputs.matrix_groups import matrix_group
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.uncertainty.top_down.featured import day
from muhelpers.uncertainty.top_down.selection import Evidence


def _window(item: Evidence) -> Iterator[tuple[Text, Text]]:
    window, period = item.period.window, item.period
    rows = {
        role: [row for each in table.values() for own in each.values() for row in own]
        for role, table in item.rows.items()
    }
    older = sum(row.date < period.oldest_bias for role in BIAS_TABLES for row in rows[role] if row.date)
    yield "Data", f"{day(item.dates[0])} to {day(period.newest)}"
    yield "Precision", f"the newest {window.qc} results of each material" if window.qc else "all results"
    values = f"the newest {window.bias} usable values" if window.bias else "all usable values"
    since = f" since {day(period.oldest_bias)}; {counted(older, 'older row')} left out" if older else ""
    yield "Bias", values + since
    if undated := [role for role, own in rows.items() if any(row.date is None for row in own)]:
        yield "Without dates", f"{', '.join(undated)}: all such rows count"
    yield "Next evaluation", f"{day(item.next_evaluation)}, or at the next major change"


@view(Evidence)
def evidence(items: Sequence[Evidence], page: Page) -> Iterator[Block]:
    for item in items:
        fields = list(_window(item)) if item.dates else []
        if item.campaign.matrix_group:
            group = matrix_group(item.campaign.matrix_group)
            fields.append(("Matrix group", group.label + f" ({group.members})" * bool(group.members)))
        if fields:
            yield Fields(fields)
        if not item.dates:
            yield Paragraph("The results have no dates, so all of them count, and no next evaluation can be set.")
        if changes := sorted(item.period.changes, key=lambda change: change.date):
            caption = "Major changes. Data from before the last of them no longer count."
            yield Table(["Date", "Change"], [[day(change.date), change.what] for change in changes], caption)
