"""What every campaign has. A notebook's own keys and tables are in a subclass under `campaigns`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, ClassVar, Literal

from pydantic import Field, PrivateAttr

from muhelpers.errors import InputError, Problem, suggestion
from muhelpers.inputs.criteria import Adjustable
from muhelpers.inputs.data_source import DataSources
from muhelpers.inputs.earlier_report import EarlierReport, read_earlier_report
from muhelpers.inputs.files import Files
from muhelpers.inputs.schema import Date, Names, Section
from muhelpers.inputs.tables import Layout, Table
from muhelpers.inputs.units import Quantity, UnitError
from muhelpers.records import Bounds


class ReportFields(Section):
    """What ISO/IEC 17025, 7.8 asks a report to state. What is not given is printed as a line to fill in."""

    laboratory: str | None = None
    """The laboratory's name."""
    address: str | None = None
    """Its address."""
    location: str | None = None
    """Where the work was done."""
    number: str | None = None
    """The report number, printed on every page."""
    customer: str | None = None
    """The customer's name and contact."""
    method: str | None = None
    """The analytical method."""
    items: str | None = None
    """The items tested and their condition."""
    received: Date | None = None
    """When the items were received."""
    started: Date | None = None
    """When the work began."""
    finished: Date | None = None
    """When the work ended."""
    issued: Date | None = None
    """When the report is issued."""
    deviations: Names | None = None
    """Deviations from the method."""
    analyst: str | None = None
    """Who did the work."""
    approver: str | None = None
    """Who authorises the report."""


@dataclass(frozen=True)
class Outline:
    """How the first page words a notebook's outcome, which is derived from the checks that were shown.

    `passed` and `failed` start a sentence about the analytes or samples (the `subject`) in their `{}`; an empty
    `passed` leaves the sentence out. `required` maps the name of a result or check to its title: if no step shows it,
    as when an analyst drops that step, the report is incomplete. `setting` ends the `passed` sentence.
    `subject_word` is what the page calls a subject, if not by the name of its scope.
    """

    kind: str
    passed: str = "Every criterion that was assessed is met for {}"
    failed: str = "A criterion is not met for {}"
    subject: Literal["analyte", "sample", "material"] = "analyte"
    required: Mapping[str, str] = field(default_factory=dict)
    setting: str = ""
    subject_word: str = ""


@dataclass
class Origin:
    """Where a campaign came from: its `file`, or else the `parameters` that a notebook received."""

    files: Files
    file: str | None = None
    parameters: Mapping[str, Any] = field(default_factory=dict)
    lines: Mapping[tuple[str | int, ...], int] = field(default_factory=dict)

    def where(self, *key: str | int) -> str:
        line = next((self.lines[key[:depth]] for depth in range(len(key), 0, -1) if key[:depth] in self.lines), None)
        path = " > ".join(f"item {part + 1}" if isinstance(part, int) else part for part in key)
        return ", ".join(
            filter(None, [self.file or "parameters", f"line {line}" if line else "", path and f"key {path}"])
        )


class Campaign(Section):
    """A campaign, validated, with its tables read."""

    OUTLINE: ClassVar[Outline] = Outline("Report")
    TABLES: ClassVar[Mapping[str, Layout]] = {}
    CRITERIA: ClassVar[Mapping[str, Adjustable]] = {}

    notebook: str = ""
    """The kind of report, or the path of your own .ipynb."""
    title: str = ""
    """The report's title."""
    matrix: str = ""
    """The matrix or simulant."""
    unit: str = ""
    """The unit of results and levels, with its basis: mg/kg, pg/g fat."""
    data: dict[str, DataSources] = Field(default_factory=dict)
    """For each table's role, its file or files."""
    report: ReportFields = Field(default_factory=ReportFields)
    """The laboratory, report number, customer, people and dates."""
    criteria: dict[str, Any] = Field(default_factory=dict)
    """The laboratory's own acceptance limits, by the name of the check."""
    worked_examples: Names = ()
    """The analytes or samples whose numbers are substituted into the formulas; the first if not given."""
    custom: dict[str, Any] = Field(default_factory=dict)
    """Values for the steps of your own notebook."""
    custom_data: dict[str, DataSources] = Field(default_factory=dict)
    """Tables for the steps of your own notebook."""

    _origin: Origin = PrivateAttr(default_factory=lambda: Origin(Files(Path())))
    _tables: dict[str, Table] = PrivateAttr(default_factory=dict)
    _earlier: dict[str, EarlierReport] = PrivateAttr(default_factory=dict)

    def table(self, role: str) -> Table:
        """The table of this role; an empty one if the campaign does not name it."""
        if role not in self.TABLES and role not in self._tables:
            remedy = suggestion(role, [*self.TABLES, *self.custom_data])
            raise InputError(self.problem(("custom_data",), f"there is no table '{role}'", remedy))
        return self._tables.get(role, Table(role))

    @property
    def tables(self) -> Mapping[str, Table]:
        return self._tables

    @property
    def origin(self) -> Origin:
        return self._origin

    @property
    def overrides(self) -> dict[str, Bounds]:
        """The limits under `criteria`, for `Criterion.judge`."""
        return {name: self.CRITERIA[name].bounds(written) for name, written in self.criteria.items()}

    def earlier_report(self, path: str, *notebooks: str) -> EarlierReport:
        """A report that the campaign names. Call it in `problems` too, so that it is checked, hashed and stored."""
        if path not in self._earlier:
            self._earlier[path] = read_earlier_report(path, self._origin.files, notebooks)
        return self._earlier[path]

    def attach(self, tables: Iterable[Table], origin: Origin | None = None) -> None:
        """Give the campaign its tables: read by the loader, or made by `Table.of`."""
        self._tables = {table.role: table for table in tables}
        self._origin = origin or self._origin

    def outline(self) -> Outline:
        return replace(self.OUTLINE, setting=f" in {self.matrix}" if self.matrix else "")

    def problems(self) -> Iterable[Problem]:
        """For subclasses: what is wrong between keys and tables, once each is sound. May also raise InputError."""
        return ()

    def named_analytes(self) -> Iterable[str]:
        """For subclasses: the analytes that keys such as `limits` name, for tables without an analyte column."""
        return ()

    def problem(self, key: tuple[str | int, ...], what: str, remedy: str = "") -> Problem:
        """A problem located at a key of the campaign file, with its line."""
        return Problem(self._origin.where(*key), what, remedy)

    def unit_problems(self, key: tuple[str | int, ...], quantity: Quantity | None) -> Iterable[Problem]:
        """A problem if `quantity` does not convert to the campaign's unit."""
        if quantity and quantity.unit and not self.unit:
            yield self.problem(key, f"'{quantity}' has a unit, and the campaign has none", "Add the key unit")
        elif quantity:
            try:
                quantity.to(self.unit)
            except UnitError as mismatch:
                yield self.problem(key, str(mismatch))
