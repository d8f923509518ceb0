"""The campaign for a matrix that has no validation (EURL 2017, 9.5)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import ClassVar

from muhelpers.errors import Problem
from muhelpers.inputs.campaign import Outline
from muhelpers.inputs.requirements import WithRequirements
from muhelpers.inputs.tables import ANALYTE, CAMPAIGN_UNIT, RESULT, Column, Layout

SAMPLES = Layout(
    "Six full analyses of the sample, and two of the sample once fortified.",
    (ANALYTE, Column("level", "number", "The amount added; 0 for the sample itself.", unit=CAMPAIGN_UNIT), RESULT),
    congeners=True,
)
RELATED = Layout(
    "The performance of the established method that this one was adapted from.",
    (
        ANALYTE,
        Column("u_rw", "percent", "Its relative intermediate precision.", synonyms=("s_rw",)),
        Column("u_bias", "percent", "The relative standard uncertainty of its bias."),
    ),
    congeners=True,
)


@dataclass(frozen=True)
class Related:
    """Standard uncertainties in percent. `u_c` may hold more than the other two."""

    u_rw: float
    u_bias: float
    u_c: float


class AdHoc(WithRequirements):
    OUTLINE: ClassVar[Outline] = Outline(
        "Measurement uncertainty of an ad hoc method",
        passed="",
        failed="The method does not meet its requirements for {}",
        required={"uncertainty.U": "Expanded uncertainty"},
    )
    TABLES: ClassVar[Mapping[str, Layout]] = {"samples": SAMPLES, "related": RELATED}

    related_report: str | None = None
    """A top_down or semi_empirical report on the related method, in place of the related table."""

    @property
    def related(self) -> dict[str, Related]:
        if not self.related_report:
            return {r.analyte: Related(r.u_rw, r.u_bias, math.hypot(r.u_rw, r.u_bias)) for r in self.table("related")}
        report = self.earlier_report(self.related_report, "top_down", "semi_empirical")
        precision = report.by_analyte("precision.rsd_pooled") | report.by_analyte("uncertainty.u_rw")
        bias, combined = report.by_analyte("uncertainty.u_bias"), report.by_analyte("uncertainty.u_c")
        whole = (name for name in combined if precision.get(name) and name in bias)
        return {name: Related(precision[name], bias[name], combined[name]) for name in whole}

    def problems(self) -> Iterable[Problem]:
        samples = self.table("samples")
        if "samples" not in self.data:
            yield self.problem(("data",), "there are no results", "Name a samples table")
        if self.related_report and "related" in self.data:
            yield self.problem(("related_report",), "the related method is given twice", "Keep the report or the table")
        elif (
            (self.related or self.related_report) and samples and not self.related.keys() & samples.distinct("analyte")
        ):
            key = ("related_report",) if self.related_report else ("data", "related")
            yield self.problem(key, "the related method has none of the samples' analytes", "Give them the same names")
        for rows in samples.groups("analyte").values():
            levels = [level for level in rows.distinct("level") if level]
            if len(levels) > 1 or any(level < 0 for level in levels):
                where = next(row.where for row in rows if row.level == min(levels))
                yield Problem(
                    where, "the fortified analyses need one level, above zero", "Correct it, or exclude the row"
                )
        for rows in self.table("related").groups("analyte").values():
            row = rows.rows[-1]
            if len(rows) > 1:
                yield Problem(row.where, f"{row.analyte} is given twice", "Keep one row")
            if row.u_rw <= 0 or row.u_bias < 0:
                yield Problem(row.where, "u_rw must be above zero, and u_bias not below", "Correct it")


SCHEMA = AdHoc
