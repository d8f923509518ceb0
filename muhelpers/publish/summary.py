"""The first page, derived from the records that the notebook's steps showed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Bullets, Callout, Paragraph, Table
from muhelpers.document.checks import (
    WORST_FIRST,
    criteria_text,
    grouped,
    scope_text,
    scopes_text,
    span_text,
    values_text,
)
from muhelpers.document.findings import lower_first
from muhelpers.document.numbers import NOTHING
from muhelpers.document.text import Text, counted, joined, listing, styled, verdict
from muhelpers.publish.collection import Collected
from muhelpers.records import Check, Result

_MOST_FAILURES = 8
_MOST_HEADLINES = 3
_MEANING = {
    "pass": "No acceptance criterion fails, and everything required was assessed.",
    "fail": "At least one acceptance criterion is not met.",
    "incomplete": "No criterion fails, but something required could not be assessed.",
}


def subject_word(found: Collected) -> str:
    outline = found.campaign["outline"]
    return str(outline["subject_word"] or outline["subject"])


def subjects_of(found: Collected) -> list[str]:
    """The analytes, samples or materials that the report is about."""
    subject = found.campaign["outline"]["subject"]
    records: list[Check | Result] = [*found.checks, *found.results]
    return list(filter(None, dict.fromkeys(getattr(record.scope, subject) for record in records)))


def first_page(found: Collected) -> Iterator[Block]:
    yield Callout(found.verdict, _MEANING[found.verdict])  # type: ignore[arg-type]
    if found.edited:
        yield Callout("warning", "This report was made with an edited notebook, not with the one that muhelpers ships.")
    yield from _sentences(found)
    yield from found.conclusions
    if rows := [*_headline_rows(found), *_check_rows(found)]:
        yield Table(["Characteristic", "Result", "Criterion", "Verdict"], rows, keys=0)
    warnings = sum(check.verdict == "warning" for check in found.checks)
    kinds = [kind for kind, _ in dict.fromkeys((note.kind, note.text) for note in found.notes)]
    counts = {"warning": warnings + kinds.count("warning")} | {k: kinds.count(k) for k in ("exclusion", "departure")}
    if listed := listing(counted(count, kind) for kind, count in counts.items() if count):
        yield Paragraph(styled("quiet", f"The findings at the end list {listed}."))


def _sentences(found: Collected) -> Iterator[Block]:
    outline, unit = found.campaign["outline"], found.campaign["unit"]
    subjects = subjects_of(found)
    failures = [check for check in found.checks if check.verdict == "fail"]
    gaps = [check for check in found.checks if check.required and check.verdict == "not assessed"]

    def touched(checks: Sequence[Check]) -> list[str]:
        names = {getattr(check.scope, outline["subject"]) for check in checks}
        return [subject for subject in subjects if subject in names or None in names]

    def named(names: Sequence[str]) -> str:
        return f"all {len(names)} {subject_word(found)}s" if len(names) == len(subjects) > 4 else listing(names, 8)

    doubtful = set(touched([*failures, *gaps]))
    if outline["passed"] and (sound := [subject for subject in subjects if subject not in doubtful]):
        yield Paragraph(outline["passed"].replace("{}", named(sound), 1) + outline["setting"] + ".")
    if failures and outline["failed"]:
        yield Paragraph(outline["failed"].replace("{}", named(touched(failures)) or "this campaign", 1) + ":")
        yield Bullets(list(_failure_lines(failures, unit)))
    if gaps:
        by_title = grouped(gaps, lambda check: check.criterion.title)
        places = {title: scopes_text((check.scope for check in same), unit, 3) for title, same in by_title.items()}
        parts = [lower_first(title) + f" ({where})" * bool(where) for title, where in places.items()]
        yield Paragraph(f"Required, and not assessed or short of what is demanded: {listing(parts, 8)}.")


def _failure_lines(failures: Sequence[Check], unit: str) -> Iterator[Text]:
    few = len(failures) <= _MOST_FAILURES
    for same in [[check] for check in failures] if few else grouped(failures, lambda c: c.criterion.title).values():
        where = scopes_text((check.scope for check in same), unit, 4)
        what = f"{where}: {lower_first(same[0].criterion.title)}" if where else same[0].criterion.title
        found = "" if same[0].value is None else f" is {values_text(same)}"
        reason = f"; {same[0].reason}" if len(same) == 1 and same[0].reason else ""
        yield f"{what}{found} (criterion: {criteria_text(same)}){reason}."


def _titled(title: str, where: str) -> Text:
    return joined([title, styled("quiet", where)], " ") if where else title


def _headline_rows(found: Collected) -> Iterator[list[Text]]:
    headlines = (result for result in found.results if result.headline)
    for (title, unit), same in grouped(headlines, lambda result: (result.headline, result.unit)).items():
        for part in [[result] for result in same] if len(same) <= _MOST_HEADLINES else [same]:
            where = scope_text(part[0].scope, found.campaign["unit"]) if len(part) == 1 else f"{len(part)} values"
            yield [_titled(title, where), styled("strong", span_text([r.value for r in part], unit)), NOTHING, ""]


def _check_rows(found: Collected) -> Iterator[list[Text]]:
    """A row for each criterion, with its worst cases. Diagnostic tests appear only if they warn."""
    warned = {check.criterion.title for check in found.checks if check.verdict == "warning"}
    telling = (
        check
        for check in found.checks
        if check.required
        or (check.verdict != "not assessed" and (check.criterion.severity == "fail" or check.criterion.title in warned))
    )
    for title, same in grouped(telling, lambda check: check.criterion.title).items():
        worst = min((check.verdict for check in same), key=WORST_FIRST.index)
        cases = [check for check in same if check.verdict == worst]
        count = f"{len(cases)} of {len(same)}" if len(same) > 1 else ""
        yield [title, values_text(cases), criteria_text(cases), joined([verdict(worst), styled("quiet", count)], " ")]
