"""Works out a parsed expression on any kind of number: floats, uncertain numbers or arrays of draws."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any

from muhelpers.inputs.equations.syntax import CONSTANTS, Call, Converted, Name, Node, Number, Power, Product, Sum

Functions = Mapping[str, Callable[..., Any]]


def evaluate(node: Node, values: Mapping[str, Any], functions: Functions) -> Any:
    """The value of an expression. `functions` has every function the parser knows, and `pow` and `divide`."""
    match node:
        case Number(value):
            return value
        case Name(name):
            return values[name] if name in values else CONSTANTS[name]
        case Sum(((negative, first), *rest)):
            total = evaluate(first, values, functions)
            total = -total if negative else total
            for subtracted, term in rest:
                value = evaluate(term, values, functions)
                total = total - value if subtracted else total + value
            return total
        case Product(((_, first), *rest)):
            product = evaluate(first, values, functions)
            for divides, factor in rest:
                value = evaluate(factor, values, functions)
                product = functions["divide"](product, value) if divides else product * value
            return product
        case Power(base, exponent):
            return functions["pow"](evaluate(base, values, functions), evaluate(exponent, values, functions))
        case Call(function, argument):
            return functions[function](evaluate(argument, values, functions))
        case Converted(operand, factor):
            return evaluate(operand, values, functions) * factor
    raise TypeError(f"not an expression: {node!r}")
