"""Both outlier policies side by side."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Paragraph, Table
from muhelpers.document.numbers import NOTHING, number
from muhelpers.document.text import Text, joined, rich, styled, verdict
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.validation.showing import abridged, in_unit
from muhelpers.validation.accuracy.policies import Outcome, PolicyComparison


def _cells(outcome: Outcome) -> list[Text]:
    own = outcome.precision
    figures = [number(own.overall.n), number(own.overall.mean), number(own.rsd_r, 3)] if own else [NOTHING] * 3
    judged = zip((own.rsd_wr if own else None, outcome.recovery), outcome.verdicts, strict=True)
    return [*figures, *(joined([number(value), verdict(word)], " ") for value, word in judged)]


@view(PolicyComparison)
def policies(items: Sequence[PolicyComparison], page: Page) -> Iterator[Block]:
    rows: list[list[Text]] = []
    levels, more = abridged([level for item in items for level in item.levels], page)
    for level in levels:
        for name, outcome, used in (
            ("retained", level.retained, not level.remove),
            ("removed", level.removed, level.remove),
        ):
            rows.append([page.label(level), styled("strong", f"{name} (used)") if used else name, *_cells(outcome)])
    if not rows:
        why = "Grubbs' test flags no result" if items[0].screened else "No series could be tested"
        yield Paragraph(f"{why}, so the two policies do not differ.")
        return
    headers = map(rich, ("$N$", "Mean", r"$\mathrm{RSD}_r$ (%)", r"$\mathrm{RSD}_\mathrm{WR}$ (%)", "Recovery (%)"))
    yield Table(
        ["Level", "Outliers", *headers], rows, in_unit(page, "The levels with an outlier, both ways.") + more, 2
    )
