"""The laboratory's own TEQs beside the recomputed ones."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.compliance.own_sums import OwnSum
from muhelpers.document.blocks import Block, Paragraph
from muhelpers.document.numbers import exact, number
from muhelpers.document.text import counted, verdict
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.report.views.dioxins.compliance.bounds import datum
from muhelpers.report.views.dioxins.compliance.samples import analysis_of, are_few


@view(OwnSum, lists_checks=True)
def own_sums(items: Sequence[OwnSum], page: Page) -> Iterator[Block]:
    differing = [item for item in items if item.check.verdict != "pass"]
    yield Paragraph(
        f"The results hold {counted(len(items), 'sum')} of the laboratory's own. Each is recomputed; "
        f"beyond half of its last digit it may differ by {exact(items[0].check.criterion.high)}\u00a0%. "
        + (
            f"That is not met by {len(differing)}; the decisions use the recomputed sums."
            if differing
            else "All agree."
        )
    )
    if listed := items if are_few(items) else differing:
        yield tabulate(
            listed,
            [
                ("Sample", analysis_of),
                ("Sum", analyte_of),
                ("Stated as", lambda item: item.scope.component or "(upper bound)"),
                ("Stated", lambda item: datum(item.stated)),
                ("Recomputed", lambda item: number(item.computed, 6)),
                ("Verdict", lambda item: verdict(item.check.verdict)),
            ],
            f"The laboratory's own sums, in {page.unit}",
            keys=2,
        )
