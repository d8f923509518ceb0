"""The requirements that a method meets."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Conclusion, Paragraph
from muhelpers.document.checks import grouped
from muhelpers.document.text import listing
from muhelpers.report.viewing import Page, analyte_of, view
from muhelpers.report.views.uncertainty.target import target_formula
from muhelpers.uncertainty.conformity import Conformity


@view(Conformity)
def conformity(items: Sequence[Conformity], page: Page) -> Iterator[Block]:
    if met := [analyte_of(item) for item in items if item.is_met]:
        yield Conclusion([Paragraph(f"The method meets its requirements for {listing(met, 6)}.")])
    elif not any(any(item.requirement.criteria()) for item in items):
        yield Conclusion([Paragraph("No limit applies to this uncertainty, so its size is not judged.")])
    for target, same in grouped(items, lambda item: item.requirement.target).items():
        if target:
            yield target_formula(target, listing(map(analyte_of, same), 4))
