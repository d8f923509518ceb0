"""The campaign of the top-down approach (EURL 2017, chapter 6)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Annotated, Any, ClassVar, Literal

from pydantic import AfterValidator, BeforeValidator, Field, WithJsonSchema

from muhelpers.errors import Problem
from muhelpers.inputs import quality_control
from muhelpers.inputs.campaign import Outline
from muhelpers.inputs.congeners import Scheme
from muhelpers.inputs.criteria import Adjustable
from muhelpers.inputs.earlier_report import EarlierReport
from muhelpers.inputs.matrix_groups import matrix_group
from muhelpers.inputs.requirements import WithRequirements
from muhelpers.inputs.schema import Count, Date, Section, listed
from muhelpers.inputs.tables import Layout, Row, Table

BIAS_TABLES = ("reference", "proficiency", "fortified")
_MOST_MONTHS = 1200


def _all_is_none(written: Any) -> Any:
    return None if written == "all" else written


def _group(written: object) -> str:
    return matrix_group(str(written)).label


def _sensible(months: int) -> int:
    if months > _MOST_MONTHS:
        raise ValueError(f"{months} months are more than a century. Give a number such as 12")
    return months


CountOrAll = Annotated[Count | None, BeforeValidator(_all_is_none), WithJsonSchema({"type": ["integer", "string"]})]


class Window(Section):
    """How many of the newest dated results count. Each may be `all`."""

    qc: CountOrAll = 20
    """Results of each control material, or pairs of duplicates."""
    bias: CountOrAll = 6
    """Usable bias values."""
    years: CountOrAll = 3
    """The greatest age of a bias value, counted back from the campaign's newest date."""


class Change(Section):
    """A major change of method, standards or instrument (EURL 2017, 9.4)."""

    date: Date
    """The first day of the new conditions. Older data no longer count."""
    what: str
    """What was changed."""


class TopDown(WithRequirements):
    OUTLINE: ClassVar[Outline] = Outline(
        "Measurement uncertainty, top-down approach",
        passed="",
        failed="The method does not meet its requirements for {}",
        required={"uncertainty.U": "Expanded uncertainty"},
    )
    TABLES: ClassVar[Mapping[str, Layout]] = {
        "qc": quality_control.QC,
        "duplicates": quality_control.DUPLICATES,
        "reference": quality_control.REFERENCE,
        "proficiency": quality_control.PROFICIENCY,
        "fortified": quality_control.FORTIFIED,
    }
    CRITERIA: ClassVar[Mapping[str, Adjustable]] = {
        **WithRequirements.CRITERIA,
        "precision.results": Adjustable("minimum", "", "Results of each control material"),
        "bias.values": Adjustable("minimum", "", "Bias values, or analyses of a single material"),
        "comparison.ratio": Adjustable("range", "", "This U over that of the semi-empirical report"),
    }

    tef: Scheme = "WHO2005"
    """The scheme of toxic equivalency factors."""
    matrix_group: Annotated[str, BeforeValidator(_group, json_schema_input_type=str | float)] | None = None
    """The group of annex A that the report is for. Control samples of other groups are left out."""
    window: Window = Field(default_factory=Window)
    """The moving window."""
    changes: Annotated[tuple[Change, ...], BeforeValidator(listed, json_schema_input_type=Change | list[Change])] = ()
    """Major changes, each of which restarts the window."""
    review_months: Annotated[Count, AfterValidator(_sensible)] = 12
    """The time from the newest datum to the next evaluation."""
    duplicate_term: Literal["pooled", "added"] | None = None
    """Where an analyte has both qc and duplicates: pooled if each covers the whole method between batches, added in
    quadrature if the control sample lacks the steps or the matrix that the duplicates cover."""
    compare_with: str | None = None
    """A semi_empirical report to compare the uncertainties with."""

    @property
    def comparison_report(self) -> EarlierReport | None:
        return self.earlier_report(self.compare_with, "semi_empirical") if self.compare_with else None

    def problems(self) -> Iterable[Problem]:
        if not any(table.rows or table.excluded for table in map(self.table, self.TABLES)):
            yield self.problem(("data",), "there are no data", f"Name at least one of: {', '.join(self.TABLES)}")
        for role in ("qc", "reference", "fortified"):
            yield from quality_control.summary_problems(self.table(role))
        yield from quality_control.duplicate_problems(self.table("duplicates"))
        yield from quality_control.reference_problems(self.table("reference"))
        yield from quality_control.proficiency_problems(self.table("proficiency"))
        yield from quality_control.level_problems(self.table("fortified"))
        for role in self.TABLES:
            yield from self._date_problems(self.table(role))
            yield from _group_problems(self.table(role))
        yield from self._shared_names()
        both = set(self.table("qc").distinct("analyte")) & set(self.table("duplicates").distinct("analyte"))
        if both and not self.duplicate_term:
            remedy = "Add duplicate_term: pooled if each covers the whole method between batches, or else added"
            yield self.problem(("data", "duplicates"), "both qc and duplicates give a precision", remedy)
        if (report := self.comparison_report) and not report.by_analyte("uncertainty.U"):
            yield self.problem(("compare_with",), "that report gives no uncertainty", "Name one that does")

    def _date_problems(self, table: Table) -> Iterable[Problem]:
        undated = [row for row in table if row.date is None]
        if undated and self.changes:
            what = "the row has no date, so it is not known to be from after the change"
            yield Problem(undated[0].where, what, f"Date every row of the {table.role} table")
        elif undated:
            for rows in table.groups("analyte", "sample" if table.role == "duplicates" else "material").values():
                if len({row.date is None for row in rows}) > 1:
                    where = next(row.where for row in rows if row.date is None)
                    yield Problem(where, "the row has no date, and others of its material do", "Date all or none")

    def _shared_names(self) -> Iterable[Problem]:
        roles: dict[tuple[str, str], str] = {}
        for role in BIAS_TABLES:
            for row in self.table(role):
                if (other := roles.setdefault((row.analyte, row.material), role)) != role:
                    what = f"'{row.material}' is in the {other} table too, so its bias would count twice"
                    yield Problem(row.where, what, "Remove one, or give different materials different names")


def _group_problems(table: Table) -> Iterable[Problem]:
    first: dict[str, Row] = {}
    seen = set()
    for row in table:
        name = row.cells.get("material") or row.sample
        if (name, row.group) in seen:
            continue
        seen.add((name, row.group))
        try:
            groups = {each.group and _group(each.group) for each in (first.setdefault(name, row), row)}
        except ValueError as error:
            yield Problem(row.where, str(error))
            continue
        if len(groups) > 1 or (row.group is None and "group" in table.columns):
            yield Problem(row.where, f"'{name}' does not have one group in all its rows", "Give it in every row")


SCHEMA = TopDown
