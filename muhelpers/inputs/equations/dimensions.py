"""Gives each equation its unit, refuses mismatched dimensions, and writes every change of unit into the equation."""

from __future__ import annotations

import math
import operator
from collections.abc import Mapping
from fractions import Fraction

from muhelpers.inputs.equations.arithmetic import evaluate
from muhelpers.inputs.equations.syntax import (
    Call,
    Converted,
    EquationError,
    Name,
    Node,
    Number,
    Power,
    Product,
    Sum,
    names,
)
from muhelpers.inputs.equations.unit_algebra import PLAIN, Unit

_LARGEST_POWER = 12


def _described(unit: Unit) -> str:
    return str(unit) or "a plain number"


def _converted(node: Node, unit: Unit, wanted: Unit) -> Node:
    try:
        factor = unit.factor_to(wanted)
    except OverflowError:
        factor = math.inf
    if not 0 < factor < math.inf:
        raise EquationError("its units have powers too large to convert. Correct the equation")
    if isinstance(node, Converted):
        factor, node = float(f"{node.factor * factor:.14g}"), node.operand
    return node if factor == 1 else Converted(node, factor)


def _plain(node: Node, units: Mapping[str, Unit], role: str) -> Node:
    inner, unit = with_unit(node, units)
    if unit.dimension:
        raise EquationError(f"{role} is in {unit}, and must be a plain number. Divide it by a quantity of that unit")
    return _converted(inner, unit, PLAIN)


def _sum(node: Sum, units: Mapping[str, Unit]) -> tuple[Node, Unit]:
    terms = [(negative, *with_unit(term, units)) for negative, term in node.terms]
    first = terms[0][2]
    for _, _, unit in terms:
        if unit.dimension != first.dimension or (unit.kinds and first.kinds and not unit.kinds & first.kinds):
            raise EquationError(
                f"{_described(first)} and {_described(unit)} cannot be added or subtracted. Correct the equation or "
                "the units; a constant that has a unit belongs under inputs, and °C never converts to K"
            )
    if any(term == Number(100) for _, term, _ in terms) and any(str(unit) == "%" for _, _, unit in terms):
        raise EquationError("a percentage counts as a fraction, so the whole is 1. Write 1 in place of every such 100")
    common = PLAIN if any(unit == PLAIN for _, _, unit in terms) else first
    return Sum(tuple((negative, _converted(term, unit, common)) for negative, term, unit in terms)), common


def _power(node: Power, units: Mapping[str, Unit]) -> tuple[Node, Unit]:
    base, unit = with_unit(node.base, units)
    exponent = _plain(node.exponent, units, "an exponent")
    if unit != PLAIN and not names(exponent):
        try:
            fixed = evaluate(exponent, {}, {"divide": operator.truediv})
            power = Fraction(fixed).limit_denominator(_LARGEST_POWER)
            if math.isclose(power, fixed) and abs(power) <= _LARGEST_POWER:
                return Power(base, exponent), unit**power
        except (KeyError, ArithmeticError, ValueError):
            pass  # not a simple fraction
    if unit.dimension:
        raise EquationError(
            f"{unit} can only be raised to a fixed simple fraction. Divide it by a quantity of that unit"
        )
    return Power(_converted(base, unit, PLAIN), exponent), PLAIN


def with_unit(node: Node, units: Mapping[str, Unit]) -> tuple[Node, Unit]:
    """The expression with its conversions written in, and its unit."""
    match node:
        case Name(name):
            return node, units.get(name, PLAIN)
        case Sum():
            return _sum(node, units)
        case Product(factors):
            parts = [(divides, *with_unit(factor, units)) for divides, factor in factors]
            unit = math.prod((own ** (-1 if divides else 1) for divides, _, own in parts), start=PLAIN)
            simple = unit.simplified()
            return _converted(Product(tuple((divides, part) for divides, part, _ in parts)), unit, simple), simple
        case Power():
            return _power(node, units)
        case Call("sqrt" | "abs" as function, argument):
            inner, unit = with_unit(argument, units)
            return Call(function, inner), unit ** Fraction(1, 2 if function == "sqrt" else 1)
        case Call(function, argument):
            return Call(function, _plain(argument, units, f"the argument of {function}")), PLAIN
        case Number():
            return node, PLAIN
    raise TypeError(f"not an expression as written: {node!r}")


def in_unit(node: Node, unit: Unit, wanted: Unit, inputs: Unit) -> Node:
    """A result converted to the unit that the campaign asks for. `inputs` has the symbols of all inputs."""
    # Where no input has a basis, that of the result only says what was weighed.
    target = wanted.without_basis if inputs == inputs.without_basis else wanted
    of_another_kind = not target.dimension and not target.kinds <= (unit.kinds or inputs.kinds)
    if unit.dimension != target.dimension or of_another_kind:
        raise EquationError(
            f"the equation gives {_described(unit)}, which does not convert to {wanted}. "
            "Correct the equation or the key unit, and give every input its unit"
        )
    return _converted(node, unit, target)
