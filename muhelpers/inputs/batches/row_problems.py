"""What can be wrong with the rows of a batch's tables."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from muhelpers.errors import Problem, suggestion
from muhelpers.inputs import congener_names
from muhelpers.inputs.batches.compounds import PeakName, peak_name
from muhelpers.inputs.batches.layouts import SOLUTIONS, amount_in, number_in, unreadable
from muhelpers.inputs.congeners import BY_NAME
from muhelpers.inputs.tables import Censored, Row, Table

SHARE_COLUMNS = {"dry matter": "dry_matter", "fat": "fat"}
"""For each basis, the column of the injections table that holds its share of the mass."""


def _not_positive(row: Row, *columns: str) -> Iterator[Problem]:
    for column in columns:
        if (value := number_in(row.cells[column])) is not None and value <= 0:
            yield Problem(f"{row.where}, column {column}", f"{value:g} is not above zero", "Correct it")


def injection_problems(injections: Table, peaks: Table, basis: str) -> Iterator[Problem]:
    named: dict[str, Row] = {}
    measured = set(peaks.distinct("sample"))
    share = SHARE_COLUMNS.get(basis)
    shares_given = share is not None and any(row.cells[share] is not None for row in injections)
    for row in injections:
        if named.setdefault(row.sample, row) is not row:
            what = f"'{row.sample}' is listed already, in {named[row.sample].where}"
            yield Problem(row.where, what, "Give each injection its own name")
        if row.sample not in measured:
            yield Problem(row.where, f"'{row.sample}' has no peaks", "Add them, or give a reason in an exclude column")
        if row.mass is None and row.type not in SOLUTIONS:
            remedy = "Give a nominal one, as of a usual sample" if row.type == "blank" else "Give the mass extracted"
            yield Problem(row.where, f"'{row.sample}' has no mass", remedy)
        if share and shares_given and row.type in ("sample", "reference") and row.cells[share] is None:
            what = f"'{row.sample}' has no {basis} content, while other rows have one"
            yield Problem(row.where, what, f"Give it, or 100 % if the mass is that of the {basis}")
        yield from _not_positive(row, "resolution", *["mass"] * (row.type not in SOLUTIONS))
        yield from _percentage_problems(row, basis)
    for row in injections:
        yield from _duplicate_problems(row, named)


def _percentage_problems(row: Row, basis: str) -> Iterator[Problem]:
    yield from _not_positive(row, *SHARE_COLUMNS.values())
    for column in (*SHARE_COLUMNS.values(), "valley"):
        if row.cells[column] is not None and not 0 <= row.cells[column] <= 100:
            yield Problem(f"{row.where}, column {column}", "this is not between 0 and 100 %", "Correct it")
    if not basis and (row.dry_matter is not None or row.fat is not None):
        what = "the table gives a dry matter or fat content, and the unit names no basis"
        yield Problem("key unit", what, "Write it like ng/kg dry matter, pg/g fat or pg/g wet weight")


def _duplicate_problems(row: Row, named: dict[str, Row]) -> Iterator[Problem]:
    if row.duplicate_of is None:
        return
    first = named.get(row.duplicate_of)
    if first is None:
        yield Problem(row.where, f"'{row.duplicate_of}' is not an injection", suggestion(row.duplicate_of, named))
    elif first.duplicate_of is not None:
        yield Problem(row.where, f"'{first.sample}' is itself marked as a duplicate", "Name the first portion")
    elif first.type != row.type or row.type not in ("sample", "reference"):
        yield Problem(row.where, "only two samples, or two reference samples, can be duplicates", "Correct the type")


def peak_problems(peaks: Table, injections: Table) -> Iterator[Problem]:
    types = {row.sample: row.type for row in injections}
    excluded = {row.sample for row in injections.excluded}
    for sample, rows in peaks.groups("sample").items():
        if sample not in types and sample not in excluded:
            what = f"the injection '{sample}' is not in the injections table"
            yield Problem(rows.rows[0].where, what, f"List it there, or correct the name. {suggestion(sample, types)}")
    for analyte, rows in peaks.groups("analyte").items():
        if peak_name(analyte) is None:
            near = congener_names.suggestion(analyte)
            remedy = "Correct it, or give a reason in an exclude column" + f". Did you mean '{near}'?" * bool(near)
            what = f"'{analyte}' is not one congener, a 13C standard or a tetra to hepta total of PCDD or PCDF"
            yield Problem(rows.rows[0].where, what, remedy)
    seen: dict[tuple[str, PeakName], Row] = {}
    for row in peaks:
        if row.sample in types and (name := peak_name(row.analyte)):
            if (first := seen.setdefault((row.sample, name), row)) is not row:
                what = f"{row.sample} has this peak already, in {first.where}"
                yield Problem(row.where, what, "Keep one, or give the second injection its own name")
            yield from _amount_problems(row, name, types[row.sample] in SOLUTIONS)
            yield from _signal_problems(row, name, types[row.sample] in SOLUTIONS)


def _amount_problems(row: Row, name: PeakName, in_solution: bool) -> Iterator[Problem]:
    needed = name.role == "label" or (name.role == "native" and in_solution)
    if row.amount is not None and row.concentration is not None and row.volume is not None:
        yield Problem(row.where, "the amount is given twice", "Keep either amount, or concentration and volume")
    elif needed and amount_in(row) is None:
        what = f"{row.analyte} in {row.sample} has no amount"
        yield Problem(row.where, what, "Give the amount in pg, or concentration and volume")
    if needed:
        yield from _not_positive(row, "amount", "concentration", "volume")


def _is_upper_limit(area: float | Censored) -> bool:
    return isinstance(area, Censored) and not unreadable(area) and area.limit is not None


def _signal_problems(row: Row, name: PeakName, in_solution: bool) -> Iterator[Problem]:
    areas = [number_in(row.area1) or 0, number_in(row.area2) or 0]
    if min(areas) < 0:
        yield Problem(row.where, "an area is negative", "Integrate the peak again, or write n.d.")
    # The limit could be that of detection or of quantification. Read as n.d., it would be lost to the upper bound.
    if limited := [cell for cell in (row.area1, row.area2) if _is_upper_limit(cell)]:
        remedy = "Write n.d., and give in the column noise the area of a peak at S/N 1"
        yield Problem(row.where, f"the area '{limited[0]}' does not say how large the noise is", remedy)
    yield from _not_positive(row, "noise")
    if max(areas) <= 0 or in_solution or name.role not in ("native", "label"):
        return
    yield from _not_positive(row, "rt", "sn", "points")
    censored = isinstance(row.sn, Censored) and row.sn.kind != "not measured"
    if censored or (name.role == "label" and number_in(row.sn) is None):
        what = f"{row.analyte} in {row.sample} has an area, and no number for its signal-to-noise ratio"
        yield Problem(row.where, what, "Give it in the column sn: the limits of detection rest on it")


def reference_problems(reference: Table, injections: Table, sums: Collection[str]) -> Iterator[Problem]:
    seen: dict[tuple[str | None, str], Row] = {}
    for row in reference:
        if row.analyte not in BY_NAME and row.analyte not in sums:
            what = f"'{row.analyte}' is neither a congener nor a sum of this TEF scheme"
            yield Problem(row.where, what, suggestion(row.analyte, [*sums, *BY_NAME]))
        if (first := seen.setdefault((row.material, row.analyte), row)) is not row:
            yield Problem(row.where, f"{row.analyte} has a value already, in {first.where}", "Keep one")
        yield from _not_positive(row, "value")
        if row.tolerance is not None and row.tolerance.value <= 0:
            yield Problem(row.where, "the tolerance is not above zero", "Give its size, without a sign")
    materials = reference.distinct("material")
    for row in injections if reference else ():
        if row.type == "reference" and material_of(row, materials) not in materials:
            what = f"the reference table has no material '{row.material or row.sample}'"
            remedy = suggestion(row.material or row.sample, filter(None, materials))
            yield Problem(row.where, what, f"Name it in the column material. {remedy}")


def material_of(injection: Row, materials: Collection[str | None]) -> str | None:
    """The material that the injection names, or the only one, or the one of the injection's own name."""
    if len(materials) == 1 and (injection.material is None or None in materials):
        return next(iter(materials))
    return str(injection.material or injection.sample)


def blank_problems(blanks: Table) -> Iterator[Problem]:
    for row in blanks:
        if row.analyte not in BY_NAME:
            yield Problem(row.where, f"'{row.analyte}' is not a congener", suggestion(row.analyte, BY_NAME))
        if unreadable(row.amount) or (number_in(row.amount) or 0) < 0:
            yield Problem(row.where, f"the amount is {row.amount}", "Give the amount in pg, or n.d.")
