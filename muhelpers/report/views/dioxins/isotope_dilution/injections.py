"""The run list of a batch."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.isotope_dilution.injections import Batch, Injection
from muhelpers.document.blocks import Block, Formula, Paragraph
from muhelpers.document.numbers import exact, number, quantity, tex_exact
from muhelpers.document.text import counted, listing
from muhelpers.inputs.batches.compounds import GROUPS
from muhelpers.inputs.units import split_basis
from muhelpers.report.viewing import Columns, Page, tabulate, view
from muhelpers.report.views.dioxins.isotope_dilution.shared import labelled


def _given(value: float | None) -> str:
    return exact(value) if value else ""


_COLUMNS: Columns[Injection] = [
    ("Injection", lambda each: each.name),
    ("Type", lambda each: f"duplicate of {each.duplicate_of}" if each.duplicate_of else each.type),
    ("Date", lambda each: each.date.isoformat() if each.date else ""),
    ("Weighed (g)", lambda each: _given(each.weighed)),
    ("Dry matter (%)", lambda each: _given(each.dry_matter)),
    ("Fat (%)", lambda each: _given(each.fat)),
    ("$m$ (g)", lambda each: "" if each.share is None else number(each.mass, 5)),
    ("Resolution", lambda each: _given(each.resolution)),
    ("Valley (%)", lambda each: "" if each.valley is None else exact(each.valley)),
]


def _basis(batch: Batch, page: Page) -> Iterator[Block]:
    basis = split_basis(page.unit)[1]
    converted = next((each for each in batch.extracts if each.share is not None), None)
    if converted and converted.share:
        yield Formula(
            "m",
            r"m_\mathrm{weighed} \cdot \frac{w}{100}",
            rf"{tex_exact(converted.weighed)} \cdot \frac{{{tex_exact(converted.share)}}}{{100}}",
            quantity(converted.mass, f"g {basis}", 5),
            label=f"{converted.name}, with its {basis} content",
        )
    elif basis:
        yield Paragraph(f"Results are in {page.unit}. The masses are taken to be on that basis as they are given.")
    else:
        yield Paragraph(f"Results are in {page.unit} of the mass weighed; the unit names no other basis.")


@view(Batch)
def batches(items: Sequence[Batch], page: Page) -> Iterator[Block]:
    for batch in items:
        columns = [(header, cell) for header, cell in _COLUMNS if any(map(cell, batch.injections))]
        if len({each.series for each in batch.extracts}) > 1:
            columns.insert(2, ("Series", lambda each: each.series))
        yield tabulate(batch.injections, columns, "The injections, in the order in which they were run")
        counts = {group: sum(name in batch.labels for name in names) for group, names in GROUPS.items()}
        held = listing(counted(count, f"{group} congener") for group, count in counts.items() if count)
        borrowed = [f"{native} against {labelled(label)}" for native, label in batch.labels.items() if native != label]
        exceptions = f", except {listing(borrowed, 35)}" if borrowed else ""
        yield Paragraph(f"The batch covers {held}. Each is measured against its own labelled analogue{exceptions}.")
        yield from _basis(batch, page)
