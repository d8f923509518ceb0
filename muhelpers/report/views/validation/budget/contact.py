"""The scatter of the migration step."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Conclusion, Formula, Paragraph
from muhelpers.document.checks import span_text
from muhelpers.document.numbers import number, percent, quantity, tex_squares
from muhelpers.document.text import listing
from muhelpers.report.viewing import Page, analyte_of, view
from muhelpers.report.views.validation.showing import in_unit, root, scoped_table, squared
from muhelpers.validation.budget.contact import MIGRATION, Migration

_TOTAL, _ANALYTICAL, _MIGRATION = r"s_\mathrm{total}", r"s_\mathrm{analytical}", r"s_\mathrm{migration}"


@view(Migration)
def migration(items: Sequence[Migration], page: Page) -> Iterator[Block]:
    if widened := {analyte_of(item): item.widened(item.u_c) for item in items if item.u_c}:
        whole = f"{span_text(list(widened.values()), '%', 2)} for {listing(widened, 4)}"
        yield Conclusion([Paragraph(f"U below is that of the analysis. With the migration step it is {whole}.")])
    for item in page.worked(items):
        general, numbers = (
            root(f"{_TOTAL}^2 - {_ANALYTICAL}^2"),
            root(f"{squared(item.s_total)} - {squared(item.s_analytical)}"),
        )
        result = quantity(item.s_migration, page.unit) if item.s_migration else "0, since the variance is not positive"
        yield Formula(_MIGRATION, general, numbers, result, MIGRATION.source, page.label(item))
        if item.u_c:
            general = "2 " + root(r"u_\mathrm{c}^2 + \mathrm{RSD}_\mathrm{migration}^2")
            numbers = "2 " + root(tex_squares([item.u_c, item.rsd]))
            yield Formula("U", general, numbers, percent(item.widened(item.u_c)), MIGRATION.source)
    yield scoped_table(
        items,
        page,
        [
            ("Specimens", lambda item: str(item.specimens)),
            ("Mean", lambda item: number(item.mean)),
            (f"${_TOTAL}$", lambda item: number(item.s_total)),
            (f"${_ANALYTICAL}$", lambda item: number(item.s_analytical)),
            ("From", lambda item: item.basis),
            (f"${_MIGRATION}$", lambda item: number(item.s_migration)),
            ("RSD (%)", lambda item: number(item.rsd, 3)),
            ("$U$ (%)", lambda item: number(item.widened(item.u_c) if item.u_c else None, 3)),
        ],
        in_unit(page, "U is that of the whole test. The migration's scatter includes the material's inhomogeneity."),
    )
