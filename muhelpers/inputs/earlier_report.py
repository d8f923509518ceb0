"""The results.json of an earlier report, as the input of a later one."""

from __future__ import annotations

import json
from dataclasses import dataclass, fields
from typing import Any

from muhelpers.errors import InputError, MuhelpersError, Problem
from muhelpers.inputs.files import Files, sha256
from muhelpers.records import FORMAT, Result, Scope


def refuse_newer_format(content: dict[str, Any], named: str) -> None:
    if content["format"] != FORMAT:
        what = f"this is report format {content['format']}, and this muhelpers reads format {FORMAT}"
        raise InputError(Problem(named, what, "Install a newer muhelpers"))


@dataclass(frozen=True)
class EarlierReport:
    """`checks` are as results.json has them."""

    file: str
    sha256: str
    notebook: str
    verdict: str
    results: tuple[Result, ...]
    checks: tuple[dict[str, Any], ...]

    def named(self, name: str) -> list[Result]:
        return [result for result in self.results if result.name == name]

    def by_analyte(self, name: str) -> dict[str, float]:
        """The numeric results of this name whose scope is an analyte and nothing more."""
        return {
            result.scope.analyte: result.value
            for result in self.named(name)
            if result.scope.analyte
            and result.scope == Scope(result.scope.analyte)
            and not isinstance(result.value, str)
        }


def read_earlier_report(path: str, files: Files, notebooks: tuple[str, ...]) -> EarlierReport:
    """`path` is a report folder or its results.json, made by one of `notebooks`. Raises InputError."""
    named = path if path.lower().endswith(".json") else path.rstrip("/\\") + "/results.json"
    raw = files.read(named)
    try:
        content = json.loads(raw)
        refuse_newer_format(content, named)
        results = tuple(
            Result(r["name"], r["value"], r.get("unit", ""), Scope(*(r.get(key.name) for key in fields(Scope))))
            for r in content["results"]
        )
        checks = tuple(dict(check) for check in content["checks"])
        report = EarlierReport(named, sha256(raw), content["notebook"], content["verdict"], results, checks)
    except InputError:
        raise
    except (ValueError, KeyError, TypeError, RecursionError, MuhelpersError):
        what = "this is not the results.json of a muhelpers report"
        raise InputError(Problem(named, what, "Name a report folder or its results.json")) from None
    if notebooks and report.notebook not in notebooks:
        what = f"this is a {report.notebook} report"
        raise InputError(Problem(named, what, f"Name one made by {' or '.join(notebooks)}"))
    return report
