"""index.html: every report of a batch with its verdict."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote

from muhelpers.document.html import Html, escape
from muhelpers.document.text import listing, verdict
from muhelpers.errors import InputError, Problem, RunError
from muhelpers.publish.batch import Outcome
from muhelpers.publish.html_page import page_head

_TITLE = "muhelpers reports"


def check_index(folder: Path) -> None:
    """Refuse to overwrite a page of the user's own."""
    index = folder / "index.html"
    if index.is_file() and f"<title>{_TITLE}</title>".encode() not in index.read_bytes():
        raise InputError(Problem(str(index), "this is not an index of reports", "Choose another folder with -o"))


def tally(outcomes: Sequence[Outcome]) -> str:
    counts = Counter(outcome.report.verdict if outcome.report else "without a report" for outcome in outcomes)
    return listing(f"{count} {word}" for word, count in counts.items())


def _row(outcome: Outcome) -> str:
    if report := outcome.report:
        files = [name for name in ("report.html", "report.pdf", "results.xlsx") if (report.folder / name).exists()]
        links = " ".join(
            f'<a href="./{quote(report.folder.name)}/{name}">{name.split(".")[1].upper()}</a>' for name in files
        )
        cells = [escape(report.title), Html(lambda *_: "").text(verdict(report.verdict)), links]
    else:
        cells = [f"<p>{escape(outcome.error)}</p>", '<span class="verdict fail">no report</span>', ""]
    return "<tr>" + "".join(f"<td>{cell}</td>" for cell in [escape(str(outcome.campaign)), *cells]) + "</tr>"


def write_index(folder: Path, outcomes: Sequence[Outcome]) -> Path:
    header = "".join(f"<th>{title}</th>" for title in ("Campaign", "Title", "Verdict", "Files"))
    rows = "".join(map(_row, outcomes))
    table = f'<div class="table"><table><thead><tr>{header}</tr></thead><tbody>{rows}</tbody></table></div>'
    body = f'<body class="muhelpers index"><h1>{_TITLE}</h1><p>{len(outcomes)} campaigns: {tally(outcomes)}.</p>{table}'
    draft = folder / ".index.partial"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        draft.write_text(f"{page_head(_TITLE)}{body}</body></html>\n", encoding="utf-8")
        return draft.replace(folder / "index.html")
    except OSError as error:
        raise RunError(f"{folder}: the index cannot be written ({error.strerror}). Choose another folder.") from None
