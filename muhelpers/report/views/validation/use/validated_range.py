"""The working range, which is also the overview on the first page."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Conclusion, Formula, Paragraph, Table
from muhelpers.document.checks import span_text
from muhelpers.document.findings import lower_first
from muhelpers.document.numbers import NOTHING, exact, number, quantity, tex, tex_sum
from muhelpers.document.text import Text, listing, styled
from muhelpers.report.viewing import Page, analyte_of, view
from muhelpers.report.views.validation.plan.legal_limits import limit_text
from muhelpers.report.views.validation.showing import in_unit, scoped_table
from muhelpers.validation.use.validated_range import ROOM, Room, WorkingRange


@view(Room)
def room(items: Sequence[Room], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        numbers = tex_sum(rf"{tex(loq, 3)} \cdot (1 + {tex(expanded, 3)} / 100)" for loq, expanded in item.terms)
        symbol = r"\mathrm{LOQ} + U" if len(item.terms) == 1 else r"\sum (\mathrm{LOQ} + U)"
        yield Formula(symbol, "", numbers, quantity(item.total, page.unit, 3), ROOM.source, page.label(item))


def _ends(item: WorkingRange) -> Text:
    return styled("strong", " to ".join(dict.fromkeys(map(exact, item.ends))) if item.ends else "none")


def _loq(item: WorkingRange) -> str:
    return number(item.loq, 3) + " (estimate)" * bool(item.loq and not item.loq_verified)


def _obstacles(item: WorkingRange) -> str:
    titles = dict.fromkeys(lower_first(check.criterion.title) for check in item.obstacles)
    return listing(titles, 5) or ("below the LOQ, or no uncertainty" if item.outside else NOTHING)


def _overview(items: Sequence[WorkingRange], page: Page) -> Table:
    return scoped_table(
        sorted(items, key=lambda item: (bool(item.levels), not item.outside)) if len(items) > 6 else items,
        page,
        [
            ("Limit", lambda item: limit_text(item.limit)),
            (page.in_unit("Working range"), _ends),
            (page.in_unit("LOQ"), _loq),
            (r"$\mathrm{RSD}_\mathrm{WR}$ (%)", lambda item: span_text([own.u_rw for own in item.levels], "", 2)),
            ("$U$, $k = 2$ (%)", lambda item: span_text([own.expanded for own in item.levels], "", 2)),
        ],
        whole=True,
    )


@view(WorkingRange)
def working_range(items: Sequence[WorkingRange], page: Page) -> Iterator[Block]:
    yield Conclusion([_overview(items, page)])
    narrowed = [item for item in items if item.outside or not item.levels]
    if len(narrowed) < len(items):
        sound = listing(analyte_of(item) for item in items if item.levels and not item.outside)
        yield Paragraph(f"Every level studied lies within the working range of {sound}; see the first page.")
    if narrowed:
        yield scoped_table(
            narrowed,
            page,
            [
                ("Working range", _ends),
                ("Levels outside it", lambda item: listing(map(exact, item.outside)) or NOTHING),
                ("Failed or not assessed", _obstacles),
            ],
            in_unit(page),
            whole=True,
        )
