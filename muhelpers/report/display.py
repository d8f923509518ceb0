"""From result objects to one output of a notebook cell."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from muhelpers.document.blocks import Block, Callout, Paragraph, Table
from muhelpers.document.checks import check_table, grouped, scope_text
from muhelpers.document.findings import note_callouts, unassessed_callouts
from muhelpers.document.html import STYLESHEET, Html, escape
from muhelpers.document.numbers import quantity
from muhelpers.document.text import Rich
from muhelpers.document.transport import MIME_TYPE, encoded
from muhelpers.errors import RunError
from muhelpers.inputs.campaign import Campaign
from muhelpers.records import FORMAT, Check, Note, Record, Reportable, Result, records_of
from muhelpers.report.foreign import foreign_block
from muhelpers.report.viewing import Page, view_of

# In JupyterLab it is MathJax that typesets; a dollar sign in an element of its own starts no formula.
_IN_JUPYTER = Html(
    math=lambda latex, inline: rf"\({'' if inline else chr(92) + 'displaystyle '}{escape(latex)}\)",
    literal=lambda text: escape(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>"),
)
_MOST_NOTES = 8
_open_pages: list[Page] = []


def open_page(campaign: Campaign) -> None:
    _open_pages[:] = [Page(campaign)]


def show(*things: object) -> None:
    """Show result objects, or lists and dicts of them, as one step of the report.

    Also takes text, a `Formula`, a `Table`, a `Result`, a `Check`, a `Note`, a DataFrame or a matplotlib figure.
    """
    if not _open_pages:
        raise RunError("The report has not begun. Run the cell with report.begin(campaign) first.")
    publish(*composed(things, _open_pages[0]))


def composed(things: Iterable[object], page: Page) -> tuple[list[Block], list[Record]]:
    items = list(_flattened(things))
    blocks: list[Block] = []
    records: list[Record] = []
    unlisted: list[Record] = []
    for same in grouped(items, lambda item: type(item) if isinstance(item, Reportable) else id(item)).values():
        own = list(records_of([item for item in same if isinstance(item, Reportable)]))
        draw, lists_checks = view_of(type(same[0])) or (_plain_view, False)
        blocks += draw(same, page)
        records += own
        unlisted += [r for r in own if not (lists_checks and isinstance(r, Check) and r.verdict != "not assessed")]
    return [*blocks, *_findings(unlisted, page.unit)], records


def _flattened(things: Iterable[object]) -> Iterator[object]:
    for thing in things:
        if isinstance(thing, Mapping):
            yield from _flattened(thing.values())
        elif isinstance(thing, list | tuple | Iterator):
            yield from _flattened(thing)
        elif thing is not None:
            yield thing


def _plain_view(same: Sequence[Any], page: Page) -> Iterator[Block]:
    first = same[0]
    if not isinstance(first, Reportable):
        yield (
            first
            if isinstance(first, Block)
            else Paragraph(first)
            if isinstance(first, str | Rich)
            else foreign_block(first)
        )
    elif results := [record for record in records_of(same) if isinstance(record, Result)]:
        rows = [
            [
                result.headline or result.name.rpartition(".")[2].replace("_", " "),
                scope_text(result.scope, page.unit),
                result.value if isinstance(result.value, str) else quantity(result.value, result.unit),
            ]
            for result in results
        ]
        yield Table(["Result", "For", "Value"], rows)


def _findings(records: Sequence[Record], unit: str) -> Iterator[Table | Callout]:
    checks = [record for record in records if isinstance(record, Check)]
    if assessed := [check for check in checks if check.verdict != "not assessed"]:
        yield check_table(assessed, unit)
    yield from unassessed_callouts(checks, unit)
    notes = note_callouts([record for record in records if isinstance(record, Note)], unit)
    for kind, same in grouped(notes, lambda callout: callout.kind).items():
        if len(same) > _MOST_NOTES:
            more = len(same) - _MOST_NOTES + 1
            same[_MOST_NOTES - 1 :] = [Callout(kind, f"There are {more} more. The findings at the end list them all.")]
        yield from same


@cache
def _style() -> str:
    return f"<style>{STYLESHEET.read_text(encoding='utf-8')}</style>"


def bundle(blocks: Sequence[Block], records: Sequence[Record] = (), **more: Any) -> dict[str, Any]:
    """One output: JSON for the exporters, and HTML for JupyterLab."""
    payload = {"format": FORMAT, "blocks": encoded(blocks), "records": encoded(records), **more}
    return {
        MIME_TYPE: payload,
        "text/html": f'{_style() * bool(more)}<div class="muhelpers">{_IN_JUPYTER.blocks(blocks)}</div>',
    }


def publish(blocks: Sequence[Block], records: Sequence[Record], **more: Any) -> None:
    from IPython.display import display

    display(bundle(blocks, records, **more), raw=True)
