"""The whole report in the order of its pages, ready for HTML and PDF."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from muhelpers.document.blocks import Block, Bullets, Fields, Heading, Paragraph, Table
from muhelpers.document.checks import check_table
from muhelpers.document.findings import note_callouts, unassessed_callouts
from muhelpers.document.text import Text, listing, styled
from muhelpers.publish.collection import Collected
from muhelpers.publish.summary import first_page, subject_word, subjects_of
from muhelpers.sources import PUBLICATIONS

_PARTICULARS = {
    "laboratory": "Laboratory",
    "address": "Address",
    "location": "Place of work",
    "number": "Report number",
    "customer": "Customer",
    "method": "Method",
    "items": "Items and their condition",
    "received": "Items received",
    "started": "Work begun",
    "finished": "Work finished",
    "issued": "Report issued",
    "deviations": "Deviations from the method",
}
_SIGNATURE = ("Date and signature", None)
_FINDINGS = {"exclusion": "Exclusions", "warning": "Warnings", "departure": "Departures from the publications"}


@dataclass(frozen=True)
class Document:
    """The contents list stands between `particulars` and `body`."""

    title: str
    kind: str
    number: str | None
    first_page: tuple[Block, ...]
    particulars: tuple[Block, ...]
    body: tuple[Block, ...]


def assemble(found: Collected) -> Document:
    campaign = found.campaign
    given = {key: "\n".join(value) if isinstance(value, list) else value for key, value in campaign["report"].items()}
    subjects = subjects_of(found)
    studied = [
        (subject_word(found).capitalize() + "s" * (len(subjects) > 1), listing(subjects, 6)),
        ("Matrix", campaign["matrix"]),
        ("Laboratory", given["laboratory"]),
    ]
    return Document(
        title=campaign["title"] or campaign["outline"]["kind"],
        kind=campaign["outline"]["kind"],
        number=given["number"],
        first_page=(Fields([field for field in studied if field[1]]), Heading("Conclusion"), *first_page(found)),
        particulars=(
            Heading("Particulars"),
            Fields([(label, given[key]) for key, label in _PARTICULARS.items()]),
            Paragraph("The results relate only to the items tested."),
        ),
        body=(
            *found.steps,
            *_findings(found),
            *([Heading("Raw data", 1), *found.raw_data] if found.raw_data else ()),
            *_provenance(found),
            Heading("Authorisation", 1),
            Fields([("Analyst", given["analyst"]), _SIGNATURE, ("Approved by", given["approver"]), _SIGNATURE]),
        ),
    )


def _findings(found: Collected) -> Iterator[Block]:
    unit = found.campaign["unit"]
    yield Heading("Findings", 1)
    for kind, title in _FINDINGS.items():
        lines = [callout.text for callout in note_callouts([note for note in found.notes if note.kind == kind], unit)]
        warnings = [check for check in found.checks if check.verdict == kind]
        yield Heading(title)
        if warnings:
            yield check_table(warnings, unit)
        if lines or not warnings:
            yield Bullets(lines) if lines else Paragraph("None.")
    if gaps := [callout.text for callout in unassessed_callouts(found.checks, unit)]:
        yield Heading("Not assessed")
        yield Bullets(gaps)
    if own := [check for check in found.checks if check.criterion.guideline and check.verdict != "not assessed"]:
        yield Heading("Limits set by the laboratory")
        yield check_table(own, unit)


def _provenance(found: Collected) -> Iterator[Block]:
    campaign = found.campaign
    notebook = f"notebook {campaign['kind']}{' (edited)' * found.edited}"
    hashes: list[list[Text]] = [[name, styled("code", digest)] for name, digest in campaign["hashes"].items()]
    yield Heading("Traceability", 1)
    yield Table(["Input", "SHA-256"], [*hashes, [notebook, styled("code", found.source_hash)]], keys=0)
    seed = "" if campaign["seed"] is None else f" Random numbers start from the seed {campaign['seed']}."
    yield Paragraph(f"Computed with {listing(f'{name} {v}' for name, v in campaign['versions'].items())}.{seed}")
    sources = {check.criterion.source for check in found.checks} | {note.source for note in found.notes}
    prose = (str(getattr(block, "source", None) or getattr(block, "text", "")) for block in found.steps)
    cited = " ".join([*sources, *prose])
    if references := [(each.short, each.reference) for each in PUBLICATIONS if each.short in cited]:
        yield Heading("Publications cited")
        yield Fields(references)
