"""results.json and results.xlsx: every result and check, unrounded."""

from __future__ import annotations

import io
import json
from dataclasses import fields
from typing import Any

from muhelpers.document.checks import criterion_text
from muhelpers.publish.collection import Collected
from muhelpers.records import FORMAT, Check, Scope

SCOPE_KEYS = tuple(field.name for field in fields(Scope))
_SHEETS = {
    "results": ("name", *SCOPE_KEYS, "value", "unit"),
    "checks": ("name", "title", *SCOPE_KEYS, "verdict", "value", "unit", "criterion", "source", "reason"),
    "notes": ("kind", *SCOPE_KEYS, "text", "source"),
}


def _scope(scope: Scope) -> dict[str, Any]:
    return {key: value for key in SCOPE_KEYS if (value := getattr(scope, key)) is not None}


def _check(check: Check) -> dict[str, Any]:
    criterion = check.criterion
    extras = {"unit": criterion.unit, "reason": check.reason, "required": check.required}
    return {
        "name": check.name,
        **_scope(check.scope),
        "verdict": check.verdict,
        "value": check.value,
        "criterion": criterion_text(check).replace("\u00a0", " "),
        "source": criterion.source,
        "title": criterion.title,
        **{key: value for key, value in extras.items() if value},
    }


def results_content(found: Collected) -> dict[str, Any]:
    """Holds no date, path or version, so the same inputs give the same bytes."""
    return {
        "format": FORMAT,
        "notebook": found.campaign["kind"],
        "title": found.campaign["title"],
        "unit": found.campaign["unit"],
        "verdict": found.verdict,
        "results": [{"name": r.name, **_scope(r.scope), "value": r.value, "unit": r.unit} for r in found.results],
        "checks": [_check(check) for check in found.checks],
        "notes": [{"kind": n.kind, **_scope(n.scope), "text": n.text, "source": n.source} for n in found.notes],
    }


def results_json(content: dict[str, Any]) -> bytes:
    """One record to a line, which suits both a reader and a diff."""
    dump = json.JSONEncoder(ensure_ascii=False, allow_nan=False).encode

    def written(value: Any) -> str:
        return "[" + ",".join(f"\n  {dump(item)}" for item in value) + "]" if isinstance(value, list) else dump(value)

    text = "{" + ",".join(f"\n {dump(key)}: {written(value)}" for key, value in content.items()) + "\n}\n"
    return text.encode("utf-8", "backslashreplace")


def results_xlsx(content: dict[str, Any]) -> bytes:
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": content["title"]})
        bold = book.add_format({"bold": True, "bottom": 1})
        for name, columns in _SHEETS.items():
            records = content[name]
            used = [key for key in columns if key not in SCOPE_KEYS or any(key in record for record in records)]
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, used, bold)
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, len(records), len(used) - 1)
            for column, key in enumerate(used):
                cells = [record.get(key) for record in records]
                sheet.set_column(
                    column, column, min(60, 3 + max([len(key), *(len(str(c or "")) for c in cells[:200])]))
                )
                for row, cell in enumerate(cells, 1):
                    # Never `write`, which makes a formula of text that starts with "=".
                    if cell not in (None, ""):
                        (sheet.write_string if isinstance(cell, str) else sheet.write_number)(row, column, cell)
        about = book.add_worksheet("about")
        about.set_column(0, 1, 24)
        for row, key in enumerate(("title", "notebook", "verdict")):
            about.write_string(row, 0, key)
            about.write_string(row, 1, content[key])
    return file.getvalue()
