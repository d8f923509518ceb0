"""How often blanks and reference samples were run."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.isotope_dilution.frequency import CarryOver, Series
from muhelpers.document.blocks import Block
from muhelpers.document.numbers import NOTHING, number
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.report.views.dioxins.isotope_dilution.shared import sample_of


@view(Series)
def series(items: Sequence[Series], page: Page) -> Iterator[Block]:
    yield tabulate(
        items,
        [
            ("Series", lambda item: item.scope.series or "the whole batch"),
            ("Samples", lambda item: str(item.samples)),
            ("Blanks", lambda item: str(item.blanks)),
            ("Reference samples", lambda item: str(item.references)),
        ],
    )


@view(CarryOver)
def carry_over(items: Sequence[CarryOver], page: Page) -> Iterator[Block]:
    yield tabulate(
        items,
        [
            ("Sample", sample_of),
            ("Sum", lambda item: analyte_of(item.total)),
            ("Upper bound", lambda item: number(item.total.teq.upper)),
            ("Average", lambda item: number(item.average)),
            ("Ratio", lambda item: number(item.ratio, 3)),
            ("Next extract", lambda item: item.following.name if item.following else NOTHING),
        ],
        f"For each sample, the sum that stands highest above its average, in {page.unit}",
    )
