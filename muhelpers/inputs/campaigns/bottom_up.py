"""The campaign of a bottom-up budget: a measurement equation and its inputs (EURL 2017, chapter 7; JCGM 100)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Annotated, ClassVar, Literal

from pydantic import BeforeValidator, Field, WithJsonSchema

from muhelpers.errors import InputError, Problem, suggestion
from muhelpers.inputs.campaign import Campaign, Outline
from muhelpers.inputs.criteria import Adjustable
from muhelpers.inputs.equations.cases import LINE_NAMES, Case, CaseError, Draft, resolved
from muhelpers.inputs.equations.keys import BudgetKeys, QuantityName, Scenario
from muhelpers.inputs.equations.unit_algebra import Unit
from muhelpers.inputs.numbers import parse_number
from muhelpers.inputs.schema import Percent
from muhelpers.inputs.tables import Column, Layout
from muhelpers.inputs.units import UnitError

MAX_SCENARIOS = 30

CALIBRATION = Layout(
    "The standards of a straight calibration line, with standard uncertainties in both axes.",
    (
        Column("concentration", "number", "The standard's concentration."),
        Column("u_concentration", "spread", "Its standard uncertainty, absolute or in %; zero if left out.", False),
        Column("response", "number", "The mean response."),
        Column("u_response", "spread", "Its standard uncertainty, absolute or in %."),
    ),
)


def _whole_number(least: int, most: int) -> BeforeValidator:
    def read(written: object) -> int:
        number = parse_number(written)
        if not (number.is_integer() and least <= number <= most):
            raise ValueError(f"'{written}' cannot be used. Give a whole number from {least} to {most}")
        return int(number)

    return BeforeValidator(read, int | str)


def _coverage_factor(written: object) -> object:
    try:
        if written == "student" or 1 <= (written := parse_number(written)) <= 100:
            return written
    except ValueError:
        pass
    raise ValueError("this is no coverage factor. Give a number from 1 to 100, or the word student")


CoverageFactor = Annotated[
    float | Literal["student"], BeforeValidator(_coverage_factor), WithJsonSchema({"type": ["number", "string"]})
]


class BottomUp(BudgetKeys, Campaign):
    OUTLINE: ClassVar[Outline] = Outline(
        "Measurement uncertainty, bottom-up approach",
        passed="",
        failed="The budget cannot be used as it stands for {}",
        required={"gum.U": "Expanded uncertainty"},
        subject_word="measurand",
    )
    TABLES: ClassVar[Mapping[str, Layout]] = {"calibration": CALIBRATION}
    CRITERIA: ClassVar[Mapping[str, Adjustable]] = {
        "gum.observations": Adjustable("minimum", "", "Observations behind a type A input"),
        "calibration.chi_squared": Adjustable("maximum", "", "χ² of the calibration line"),
    }

    descriptions: dict[QuantityName, str] = Field(default_factory=dict)
    """What each input or calculated quantity is, in words."""
    scenarios: dict[str, Scenario] = Field(default_factory=dict)
    """Further budgets, shown side by side. The campaign itself is one too if it has a model."""
    coverage_factor: CoverageFactor = 2.0
    """k, or `student` for Student's t at 95 % and the effective degrees of freedom."""
    target_uncertainty: Percent | None = None
    """The largest relative expanded uncertainty that is fit for the purpose."""
    draws: Annotated[int, _whole_number(10_000, 100_000_000)] = 1_000_000
    """The number of Monte Carlo draws."""
    seed: Annotated[int, _whole_number(0, 2**32 - 1)] = 1
    """The seed of the draws: the same seed gives the same report."""

    def cases(self) -> list[Case]:
        """The budgets to evaluate. Raises InputError."""
        cases: list[Case] = []
        problems: list[Problem] = []
        drafts: dict[str | None, Draft] = {}
        name: str | None
        for name, scenario in [(None, None), *self.scenarios.items()]:
            try:
                if name is None or scenario is None:
                    drafts[None] = Draft().extended(self, self.unit, ())
                elif scenario.based_on in drafts:
                    drafts[name] = drafts[scenario.based_on].extended(scenario, scenario.unit, ("scenarios", name))
                elif not problems:
                    what = f"'{scenario.based_on}' is no earlier scenario"
                    remedy = suggestion(scenario.based_on or "", filter(None, drafts))
                    raise CaseError(("scenarios", name, "based_on"), f"{what}. {remedy}")
                if name in drafts and (scenario or self.model or not self.scenarios):
                    what_if = bool(scenario and scenario.what_if)
                    cases.append(resolved(drafts[name], name, self._line_units(drafts[name]), what_if))
            except CaseError as error:
                elsewhere = name is not None and error.key[:2] != ("scenarios", name)
                known = self.problem(error.key, str(error))
                if known not in problems:
                    problems.append(self.problem(error.key, f"in scenario '{name}', {error}") if elsewhere else known)
        if problems:
            raise InputError(*problems)
        return cases

    def axis_units(self, case: Case | Draft) -> tuple[str, str]:
        """The units of the calibration's concentrations and responses."""
        headers = self.table("calibration").units
        parts: list[BudgetKeys] = [self, *self.scenarios.values()]
        has_units = any(stated.unit for part in parts for stated in part.inputs.values())
        concentration = case.line.concentration_unit or headers.get("concentration") or self.unit * has_units
        return concentration, case.line.response_unit or headers.get("response", "")

    def _line_units(self, draft: Draft) -> dict[str, Unit]:
        if "calibration" not in self.data:
            return {}
        headers = self.table("calibration").units
        try:
            x, y = map(Unit.parse, self.axis_units(draft))
            for column, unit in (("concentration", x), ("response", y)):
                for header in (column, f"u_{column}"):
                    relative = header != column and headers.get(header) == "%"
                    if header in headers and not relative and Unit.parse(headers[header]) != unit:
                        what = f"the column {header} is in {headers[header]}, and the line's axis in '{unit}'"
                        raise UnitError(f"{what}. Give both in one unit")
        except UnitError as error:
            raise CaseError(("data", "calibration"), str(error)) from None
        return {"intercept": y, "slope": y * x**-1}

    def problems(self) -> Iterable[Problem]:
        if len(self.scenarios) > MAX_SCENARIOS:
            yield self.problem(("scenarios",), f"there are more than {MAX_SCENARIOS}", "Split the campaign")
            return
        yield from self._calibration_problems()
        parts: list[BudgetKeys] = [self, *self.scenarios.values()]
        known = [name for part in parts for name in (*part.model, *part.inputs)] + list(LINE_NAMES)
        for name in self.descriptions:
            if name not in known:
                yield self.problem(("descriptions", name), "no quantity has this name", suggestion(name, known))
        for name in self.worked_examples:
            if name not in self.scenarios:
                yield self.problem(("worked_examples",), f"'{name}' is no scenario", suggestion(name, self.scenarios))
        self.cases()

    def _calibration_problems(self) -> Iterator[Problem]:
        if self.calibration and "calibration" not in self.data:
            yield self.problem(("calibration",), "there is no table to fit", "Name it under data, as calibration")
        for name in LINE_NAMES if "calibration" in self.data else ():
            if name in self.inputs or name in self.model:
                key = ("inputs" if name in self.inputs else "model", name)
                yield self.problem(key, f"the calibration table gives '{name}' too", "Remove or rename this one")
        table = self.table("calibration")
        for row in table:
            if row.u_response.absolute(row.response) <= 0:
                yield Problem(row.where, "u_response is not above zero", "Give the response's standard uncertainty")
            if row.u_concentration is None and "u_concentration" in table.columns:
                yield Problem(row.where, "u_concentration is empty", "Give it, as 0 if the concentration is exact")
            elif row.u_concentration is not None and row.u_concentration.value < 0:
                yield Problem(row.where, "u_concentration is negative", "Give its size, without a sign")


SCHEMA = BottomUp
