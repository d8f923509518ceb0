"""What is wrong with the rows of a validation study, once each cell is sound."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

from muhelpers.errors import Problem, suggestion
from muhelpers.inputs.quality_control import summary_problems
from muhelpers.inputs.tables import Row, Table

SAMPLE_ROLES = ("samples", "lod_samples", "loq_samples")
_NOT_NEGATIVE = ("concentration", "level", "time", "observed")
_POSITIVE = ("dilution", "certified", "k", "assigned", "standard", "laboratories")
_SPREADS = ("sd", "U", "u", "tolerance", "u_assigned", "s_R", "sigma_p")
_REFERENCE_UNCERTAINTIES = ("U", "u", "tolerance")


def row_problems(tables: Mapping[str, Table]) -> Iterator[Problem]:
    for role, table in tables.items():
        yield from _signs(table)
        if role in SAMPLE_ROLES:
            yield from _samples(table, tables.get("calibration", Table("calibration")))
        if role in _BY_ROLE:
            yield from _BY_ROLE[role](table)
    yield from _materials_named_twice(tables)
    samples = tables.get("samples", Table("samples"))
    levels = {(row.analyte, row.level) for row in (*samples, *samples.excluded)}
    for row in tables.get("interferents", ()) if samples else ():
        if (row.analyte, row.level) not in levels:
            what = f"the samples table has no level {row.level:g} of '{row.analyte}' to compare with"
            yield Problem(row.where, what, "Add the interferent at one of its levels")


def _materials_named_twice(tables: Mapping[str, Table]) -> Iterator[Problem]:
    """A bias is reported under its material's name, whichever table it comes from."""
    first: dict[tuple[str, str], str] = {}
    for role in ("reference", "proficiency", "comparison"):
        for key, rows in tables.get(role, Table(role)).groups("analyte", "material").items():
            if first.setdefault(key, role) != role:
                what = f"the material '{key[1]}' is also in the {first[key]} table"
                yield Problem(rows.rows[0].where, what, "Give it another name here")


def _signs(table: Table) -> Iterator[Problem]:
    for name in table.columns:
        for row in table if name in (*_NOT_NEGATIVE, *_POSITIVE, *_SPREADS) else ():
            if (cell := row.cells[name]) is None:
                continue
            if name in _POSITIVE and cell <= 0:
                yield Problem(row.where, f"the value of {name} is not above zero", "Correct it")
            elif (cell.value if name in _SPREADS else cell) < 0:
                yield Problem(row.where, f"the value of {name} is negative", "Correct it")
    if {"sd", "n"} & set(table.columns):
        yield from summary_problems(table)
        for row in (row for row in table if row.sd is not None and row.result is None):
            yield Problem(row.where, "sd and n summarise results, and the row has none", "Give the mean result")


def _has_internal_standard(rows: Table) -> bool:
    return any(row.internal_standard is not None for row in rows)


def _samples(table: Table, calibration: Table) -> Iterator[Problem]:
    if table and not {"result", "response"} & set(table.columns):
        yield Problem(table.rows[0].where, "the table has neither a result nor a response column", "Add one")
    standards = calibration.groups("analyte")
    to_read = table.keeping(row for row in table if row.result is None and row.response is not None)
    for analyte, rows in to_read.groups("analyte").items():
        if analyte not in standards:
            continue
        if _has_internal_standard(rows) != _has_internal_standard(standards[analyte]):
            what = f"only one of the calibration and {table.role} tables gives an internal standard for '{analyte}'"
            yield Problem(rows.rows[0].where, what, "Give it in both, or in neither")
        known = standards[analyte].distinct("series")
        for series, own in rows.groups("series").items() if "series" in calibration.columns else ():
            if series not in known:
                what = f"series '{series}' of '{analyte}' has no calibration to read its responses off"
                yield Problem(own.rows[0].where, what, suggestion(series, known))


def _at_one_level(table: Table) -> Iterator[Problem]:
    for rows in table.groups("analyte").values():
        for row in rows:
            if row.level == 0:
                yield Problem(row.where, f"the {table.role} table holds no blanks", "Move the row to samples")
            elif row.level != max(rows.distinct("level")):
                yield Problem(row.where, "a limit is verified at one level, and there are several", "Keep one")


def _repeated(table: Table, *columns: str) -> Iterator[Problem]:
    for same in table.groups(*columns).values():
        if len(same) > 1:
            what = f"the row has the same {', '.join(columns)} as {same.rows[0].where}"
            yield Problem(same.rows[1].where, what, "Keep one row, or give them different names")


def _calibration(table: Table) -> Iterator[Problem]:
    for rows in table.groups("analyte").values() if "curve" in table.columns else ():
        if any(row.curve is not None for row in rows):
            yield from (Problem(r.where, "the curve is not named", "Fill it in") for r in rows if r.curve is None)


def _ruggedness(table: Table) -> Iterator[Problem]:
    for row in table:
        if not 0 <= row.trial <= 8:
            yield Problem(row.where, f"there is no trial {row.trial}", "Use 1 to 8, or 0 for the unchanged method")


def _confirmation(table: Table) -> Iterator[Problem]:
    yield from _repeated(table, "analyte", "sample", "parameter", "label")
    for row in table:
        if row.standard is None and row.parameter != "ion signal to noise":
            yield Problem(row.where, f"the standard's {row.parameter} is missing", "Fill in the column standard")
        elif row.parameter == "ion intensity" and row.standard > 100:
            yield Problem(row.where, "an ion intensity is above 100", "Give it in percent of the base peak")


def _stated(rows: Table, column: str) -> list[object]:
    """The different values that the rows of one material give in a column."""
    return [cell for cell in rows.distinct(column) if cell is not None]


def _reference(table: Table) -> Iterator[Problem]:
    for (analyte, material), rows in table.groups("analyte", "material").items():
        where, which = rows.rows[0].where, f"'{analyte}' in '{material}'"
        given = {name: _stated(rows, name) for name in ("kind", "certified", "k", *_REFERENCE_UNCERTAINTIES)}
        if several := [name for name, cells in given.items() if len(cells) > 1]:
            yield Problem(where, f"the rows of {which} differ in {several[0]}", "Give one value")
        elif not given["certified"]:
            yield Problem(where, f"{which} has no reference value", "Fill in the column certified")
        elif sum(bool(given[name]) for name in _REFERENCE_UNCERTAINTIES) != 1:
            what = f"{which} needs exactly one uncertainty of its reference value"
            yield Problem(where, what, "Give U with k, or u, or tolerance")
        elif bool(given["U"]) != bool(given["k"]):
            remedy = "Give both; a ± without a coverage factor goes in the column tolerance"
            yield Problem(where, f"U and k belong together, and {which} has only one", remedy)


def _has_one_uncertainty(row: Row) -> bool:
    return (row.u_assigned is None) != (row.s_R is None) and (row.s_R is None or row.laboratories is not None)


def _proficiency(table: Table) -> Iterator[Problem]:
    yield from _repeated(table, "analyte", "material")
    for row in table:
        if not _has_one_uncertainty(row):
            what = "the assigned value needs exactly one uncertainty"
            yield Problem(row.where, what, "Give u_assigned, or s_R with laboratories")


def _comparison(table: Table) -> Iterator[Problem]:
    for (analyte, material), rows in table.groups("analyte", "material").items():
        if len(set(rows.distinct("by")) - {"this method"}) > 1:
            what = f"'{analyte}' in '{material}' has both a reference method and a reference laboratory"
            yield Problem(rows.rows[0].where, what, "Give the two comparisons different material names")


_BY_ROLE: Mapping[str, Callable[[Table], Iterator[Problem]]] = {
    "calibration": _calibration,
    "lod_samples": _at_one_level,
    "loq_samples": _at_one_level,
    "ruggedness": _ruggedness,
    "confirmation": _confirmation,
    "reference": _reference,
    "proficiency": _proficiency,
    "comparison": _comparison,
    "results": lambda table: _repeated(table, "analyte", "sample"),
}
