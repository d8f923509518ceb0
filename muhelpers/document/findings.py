"""Notes and unassessed checks as sentences. The same finding for many analytes is said once."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from muhelpers.document.blocks import Callout
from muhelpers.document.checks import grouped, scopes_text
from muhelpers.document.text import joined, listing, styled
from muhelpers.records import Check, Note

_MOST_SCOPES = 40


def lower_first(title: str) -> str:
    """A title inside a sentence. Abbreviations and the names of tests keep their capital."""
    first = title.split(" ")[0]
    named = not first[1:].islower() or first.endswith(("'s", "s'")) or first in ("Horwitz", "Monte", "Mandel", "Youden")
    return title if named else title[:1].lower() + title[1:]


def unassessed_callouts(checks: Iterable[Check], unit: str) -> Iterator[Callout]:
    unassessed = (check for check in checks if check.verdict == "not assessed")
    for reason, same in grouped(unassessed, lambda check: check.reason).items():
        by_title = grouped(same, lambda check: check.criterion.title)
        places = {title: scopes_text((c.scope for c in own), unit, _MOST_SCOPES) for title, own in by_title.items()}
        for where, titles in grouped(places, places.__getitem__).items():
            what = listing([titles[0], *map(lower_first, titles[1:])])
            yield Callout("not assessed", f"{what}{f' ({where})' * bool(where)}: {reason}.")


def note_callouts(notes: Sequence[Note], unit: str) -> Iterator[Callout]:
    for (kind, text, source), same in grouped(notes, lambda note: (note.kind, note.text, note.source)).items():
        where = scopes_text((note.scope for note in same), unit, _MOST_SCOPES)
        yield Callout(
            kind, joined([f"{where}: {text}" if where else text, *[styled("quiet", f"({source})")] * bool(source)], " ")
        )
