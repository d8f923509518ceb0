"""The design that the level demands, against the data."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Table
from muhelpers.document.checks import criteria_text, grouped, values_text
from muhelpers.document.text import Text, joined, styled, verdict
from muhelpers.report.viewing import Page, view
from muhelpers.validation.plan.audit import Design


@view(Design, lists_checks=True)
def design(items: Sequence[Design], page: Page) -> Iterator[Block]:
    rows: list[list[Text]] = []
    for same in grouped((check for item in items for check in item.checks), lambda check: check.name).values():
        criterion, short = same[0].criterion, sum(check.verdict != "pass" for check in same)
        count = styled("quiet", f"{short} of {len(same)}" * (short > 0 and len(same) > 1))
        outcome = joined([verdict("incomplete" if short else "pass"), count], " ")
        demanded = criteria_text(same) if criterion.low else "yes"
        rows.append([criterion.title, demanded, values_text(same), outcome, styled("quiet", criterion.source)])
    caption = "Where levels differ, the poorest is counted; a range is over the analytes."
    yield Table(["Design", "Demanded", "Found", "Verdict", "Clause"], rows, caption)
