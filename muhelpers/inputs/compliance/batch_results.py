"""The results of isotope_dilution reports, as rows of a results table."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from muhelpers.errors import InputError, Problem
from muhelpers.inputs.earlier_report import EarlierReport
from muhelpers.inputs.tables import Censored, Row, Table
from muhelpers.inputs.units import UnitError, convert
from muhelpers.records import Note, Scope

ROLE = "results_of_the_batches"
_COLUMNS = ("sample", "replicate", "analyte", "result", "loq", "blank_loq")
_OF_PEAKS = set("ITSP")
_PEAK_CHECK = re.compile(r"identification\.(?!label_)")
_NAMES = {f"quantification.{name}": name for name in ("upper_bound", "loq", "blank_loq", "status")}


def _by_sample(report: EarlierReport, name: str) -> dict[str, Any]:
    return {result.scope.sample or "": result.value for result in report.named(f"injection.{name}")}


def _quality(report: EarlierReport) -> dict[str, Any]:
    """A peak that only fails its identification is in the bounds already, so it does not spoil the whole analysis."""
    quality, kinds = _by_sample(report, "quality"), _by_sample(report, "type")
    flagged = {each.scope.sample for each in report.named("quantification.flags") if set(str(each.value)) - _OF_PEAKS}
    failed = [check for check in report.checks if check.get("verdict") == "fail"]
    grave = {check.get("sample") for check in failed if not _PEAK_CHECK.match(str(check.get("name")))}
    in_batch = any(kinds.get(name or "") != "sample" for name in {*grave, *(check.get("sample") for check in failed)})
    spoilt = {sample for sample in flagged if in_batch or sample in grave}
    return {name: "warning" if found == "fail" and name not in spoilt else found for name, found in quality.items()}


def _findings(report: EarlierReport, unit: str) -> dict[tuple[str, str], dict[str, Any]]:
    found: dict[tuple[str, str], dict[str, Any]] = {}
    samples = {name for name, kind in _by_sample(report, "type").items() if kind == "sample"}
    for result in report.results:
        if result.name in _NAMES and result.scope.sample in samples and result.scope.analyte:
            try:
                value = result.value if isinstance(result.value, str) else convert(result.value, result.unit, unit)
            except UnitError:
                what = f"its results are in {result.unit}, which does not convert to the campaign's '{unit}'"
                raise InputError(Problem(report.file, what, f"Write unit: {result.unit}")) from None
            found.setdefault((result.scope.sample or "", result.scope.analyte), {})[_NAMES[result.name]] = value
    if not found:
        raise InputError(Problem(report.file, "the report holds no results of samples", "Name one that does"))
    return found


def _result(finding: dict[str, Any]) -> float | Censored:
    value = finding.get("upper_bound")
    if not isinstance(value, float):
        return Censored("not measured")
    return value if finding.get("status") == "quantified" else Censored("below limit", value)


def _notes(findings: dict[tuple[str, str], dict[str, Any]]) -> Iterator[Note]:
    for (sample, analyte), finding in findings.items():
        if finding.get("status") == "maximum possible":
            text = (
                "Not identified. Its maximum possible concentration counts in the upper bound, and zero in the lower."
            )
            yield Note("warning", text, Scope(analyte, sample=sample))


def batch_results(reports: Sequence[EarlierReport], unit: str) -> Table:
    """A sample with a second portion, or in several reports, was analysed several times. Raises InputError."""
    rows: list[Row] = []
    notes: list[Note] = []
    analysed: Counter[str] = Counter()
    for report in reports:
        findings = _findings(report, unit)
        facts = {name: _by_sample(report, name) for name in ("duplicate_of", "fat", "dry_matter")}
        facts["quality"] = _quality(report)
        portions: dict[str, dict[str, Any]] = {}
        for portion in dict.fromkeys(portion for portion, _ in findings):
            sample = facts["duplicate_of"].get(portion, portion)
            analysed[sample] += 1
            portions[portion] = {name: values.get(portion) for name, values in facts.items()}
            portions[portion] |= {"sample": sample, "replicate": str(analysed[sample])}
        for (portion, analyte), finding in findings.items():
            cells = {name: finding.get(name) for name in ("loq", "blank_loq", "status")}
            cells |= {"analyte": analyte, "result": _result(finding), **portions[portion]}
            rows.append(Row(cells, f"{report.file}, sample {portion}"))
        notes += _notes(findings)
    understood = tuple((report.file, (("SHA-256", report.sha256),)) for report in reports)
    return Table(ROLE, tuple(rows), _COLUMNS, understood=understood, notes=tuple(dict.fromkeys(notes)))
