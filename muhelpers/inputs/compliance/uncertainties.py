"""The method's uncertainty for each analyte, from a table or from earlier reports."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from muhelpers.errors import InputError, Problem
from muhelpers.inputs.compliance.limits import analyte_name
from muhelpers.inputs.congener_names import identify
from muhelpers.inputs.earlier_report import EarlierReport
from muhelpers.inputs.tables import Spread, Table
from muhelpers.inputs.uncertainty_columns import standard_in, uncertainty_problems


@dataclass(frozen=True)
class Known:
    """The standard uncertainty and the intermediate precision of one analysis, and the file they are from."""

    u: Spread | None
    s_rw: Spread | None
    file: str


def _of_report(report: EarlierReport) -> Iterator[tuple[str, Known]]:
    precision = report.by_analyte("precision.rsd_pooled") | report.by_analyte("uncertainty.u_rw")
    combined = report.by_analyte("uncertainty.u_c")
    if not combined:
        raise InputError(Problem(report.file, "the report gives no uncertainty for any analyte", "Name one that does"))
    for analyte in (name for name in combined | precision if identify(name).bound in (None, "upper")):
        u, s_rw = (Spread(given[analyte], True) if analyte in given else None for given in (combined, precision))
        yield analyte_name(analyte), Known(u, s_rw, report.file)


def known_uncertainties(table: Table, reports: Sequence[EarlierReport]) -> dict[str, Known]:
    """The table fills what the reports leave open; two values for one analyte are an error. Raises InputError."""
    problems = [problem for row in table for problem in uncertainty_problems(row)]
    for row in table:
        if not (row.u or row.U or row.s_rw):
            problems.append(Problem(row.where, "the row has no uncertainty", "Give u, or U with k"))
        elif row.s_rw and row.s_rw.value <= 0:
            problems.append(Problem(row.where, "s_rw is not above zero", "Correct it, or leave it empty"))
    if problems:
        raise InputError(*problems)
    given = [pair for report in reports for pair in _of_report(report)]
    given += [(analyte_name(row.analyte), Known(standard_in(row), row.s_rw, row.where)) for row in table]
    known: dict[str, Known] = {}
    for analyte, new in given:
        old = known.get(analyte, Known(None, None, new.file))
        if (old.u and new.u) or (old.s_rw and new.s_rw):
            problems.append(Problem(new.file, f"{analyte} has an uncertainty in {old.file} already", "Keep one"))
        known[analyte] = Known(old.u or new.u, old.s_rw or new.s_rw, new.file if new.u else old.file)
    if problems:
        raise InputError(*problems)
    return known
