"""The equations, typeset."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Conclusion, Formula, Paragraph
from muhelpers.document.checks import grouped
from muhelpers.document.findings import note_callouts
from muhelpers.document.text import joined, listing
from muhelpers.inputs.equations.syntax import Converted, walk
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.uncertainty.bottom_up.scenarios import description, heading, title
from muhelpers.report.views.uncertainty.bottom_up.typesetting import latex, symbol
from muhelpers.uncertainty.bottom_up.measurement_model import Model


@view(Model)
def models(items: Sequence[Model], page: Page) -> Iterator[Block]:
    # Each of these may mean a wrong result, so the first page has them too.
    yield Conclusion(list(note_callouts([note for item in items for note in item.notes], page.unit)))
    for first, *others in grouped(items, lambda item: tuple(item.case.equations.items())).values():
        yield from heading(first, page)
        if others:
            yield Paragraph(f"Also the model of: {listing((title(other) for other in others), len(others))}.")
        for name, tree in reversed(list(first.case.equations.items())):
            unit = first.case.units[name]
            label = joined(filter(None, [description(name, page) or name, unit and f"in {unit}"]), ", ")
            yield Formula(symbol(name), latex(tree), label=label)
    nodes = (node for item in items for tree in item.case.equations.values() for node in walk(tree))
    if any(isinstance(node, Converted) for node in nodes):
        yield Paragraph("A factor in square brackets converts units. It follows from those of the inputs.")
