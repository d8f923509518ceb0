"""The keys that describe one budget: at the top of a bottom-up campaign, and again in each of its scenarios."""

from __future__ import annotations

from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, WithJsonSchema, model_validator

from muhelpers.inputs.equations.model import check_name
from muhelpers.inputs.equations.syntax import parse
from muhelpers.inputs.equations.unit_algebra import Unit
from muhelpers.inputs.numbers import parse_number
from muhelpers.inputs.schema import Names, Number, Section
from muhelpers.inputs.stated import Stated


def _equation(text: str) -> str:
    parse(text)
    return text


def _unit(text: str) -> str:
    Unit.parse(text)
    return text


def _exact_if_bare(written: Any) -> Any:
    return {"value": written, "u": 0} if isinstance(written, str | int | float) else written


def _estimate(stated: Stated) -> Stated:
    if stated.value is None and stated.observations is None:
        raise ValueError("the input has no value. Add value; that of a correction is 0, that of a factor 1")
    if stated.is_relative and stated.value and not stated.value.value:
        raise ValueError("a value of zero has no relative uncertainty. Give the uncertainty in the value's unit")
    if stated.dof is not None and stated.dof < 1:
        raise ValueError("there is less than one degree of freedom. Give 1 or more")
    Unit.parse(stated.unit)
    return stated


def _correlation(written: Any) -> tuple[str, str, float]:
    if not isinstance(written, list | tuple) or len(written) != 3:
        raise ValueError("a correlation is two inputs and their coefficient. Write [first, second, 0.5]")
    first, second, r = str(written[0]), str(written[1]), parse_number(written[2])
    if first == second or abs(r) > 1:
        raise ValueError("this is no correlation. Give two different inputs and a coefficient from −1 to 1")
    return first, second, r


QuantityName = Annotated[str, AfterValidator(check_name)]
UnitText = Annotated[str, AfterValidator(_unit)]
Equation = Annotated[str, AfterValidator(_equation)]
Input = Annotated[Stated, BeforeValidator(_exact_if_bare, Stated | str | float), AfterValidator(_estimate)]
Correlation = Annotated[
    tuple[str, str, float],
    BeforeValidator(_correlation),
    WithJsonSchema({"type": "array", "minItems": 3, "maxItems": 3}),
]


class Assumed(Section):
    """A plain number, such as the extraction efficiency, that is only checked against a range and then replaced."""

    value: Number = 1.0
    """The value that enters the result."""
    low: Number
    """The lowest value accepted."""
    high: Number
    """The highest value accepted."""

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if not (self.low <= self.value <= self.high and self.low < self.high):
            raise ValueError("the value is not within a range from low to high. Correct them; 50 % is written 0.5")
        return self


class Line(Section):
    """How the calibration table is fitted. Its line enters the model as `slope` and `intercept`."""

    through_origin: bool = False
    """Force the line through the origin."""
    concentration_unit: UnitText | None = None
    """The unit of the concentrations, unless their header has it; otherwise the campaign's, if inputs have units."""
    response_unit: UnitText | None = None
    """The unit of the responses, unless their header has it."""


class BudgetKeys(Section):
    measurand: QuantityName | None = None
    """The equation that gives the result; may be left out if only one is used by no other."""
    model: dict[QuantityName, Equation] = Field(default_factory=dict)
    """Each calculated quantity with its equation, in any order."""
    inputs: dict[QuantityName, Input] = Field(default_factory=dict)
    """Each input with its value and uncertainty. A value alone is an exact constant."""
    correlations: tuple[Correlation, ...] = ()
    """Pairs of inputs with their correlation coefficient: [first, second, r]."""
    calibration: Line | None = None
    """How the calibration table is fitted."""
    exact: Names = ()
    """Inputs whose uncertainty is set to zero, to see what remains."""
    assumed: dict[QuantityName, Assumed] = Field(default_factory=dict)
    """Quantities that are checked against an acceptance range, and then taken as a fixed value."""


class Scenario(BudgetKeys):
    """A budget of its own. It has the campaign's keys, or those of `based_on`, and adds to or replaces them."""

    based_on: str | None = None
    """An earlier scenario to start from."""
    unit: str | None = None
    """The unit of its result."""
    what_if: bool = False
    """It is only there for comparison: its checks warn, and cannot fail the report."""
