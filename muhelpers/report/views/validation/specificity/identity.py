"""The confirmatory criteria."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block
from muhelpers.document.checks import criterion_text, values_text
from muhelpers.document.numbers import exact
from muhelpers.document.text import verdict
from muhelpers.report.viewing import Page, tabulate, view
from muhelpers.report.views.validation.showing import abridged
from muhelpers.validation.specificity.identity import CONFIRMATION, Confirmation


@view(Confirmation, lists_checks=True)
def confirmation(items: Sequence[Confirmation], page: Page) -> Iterator[Block]:
    listed, more = abridged(items, page)
    names = {item.scope for item in listed}
    yield tabulate(
        [m for item in items for m in item.matches if item.scope in names or m.check.verdict != "pass"],
        [
            ("Analyte", lambda match: match.check.scope.analyte or ""),
            ("Sample", lambda match: match.check.scope.sample or ""),
            ("Parameter", lambda match: f"{match.parameter} {match.label}".strip()),
            ("Standard", lambda match: exact(match.standard)),
            ("Sample's", lambda match: exact(match.observed)),
            ("Judged", lambda match: values_text([match.check])),
            ("Criterion", lambda match: criterion_text(match.check)),
            ("Verdict", lambda match: verdict(match.check.verdict)),
        ],
        f"Percentages are of the standard. Tolerances for {items[0].instrument}: {CONFIRMATION.source}."
        + (more and f"{more} Every failure is listed."),
        keys=3,
    )
