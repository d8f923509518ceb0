"""A parsed equation as LaTeX. Names hold only letters, digits and underscores, so none can become markup."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable

from muhelpers.document.numbers import tex_exact
from muhelpers.document.text import Text, styled
from muhelpers.inputs.equations.syntax import CONSTANTS, Call, Converted, Name, Node, Number, Power, Product, Sum

_GREEK = re.compile(
    "alpha|beta|gamma|delta|epsilon|zeta|eta|theta|kappa|lambda|mu|nu|xi|pi|rho|sigma|tau|phi|chi|psi|omega"
    "|Gamma|Delta|Theta|Lambda|Sigma|Phi|Psi|Omega"
)
_FUNCTIONS = {"log": r"\ln", "log10": r"\log_{10}", "log2": r"\log_{2}"} | {
    f"a{name}": rf"\arc{name}" for name in ("sin", "cos", "tan")
}
_TIMES = r" \cdot "


def symbol(name: str) -> str:
    """rho_cal is ρ with the subscript "cal", and x0 is x with the subscript 0."""
    head, *rest = filter(None, name.split("_"))
    if not rest and (numbered := re.fullmatch(r"(\D+)([0-9]+)", head)):
        head, rest = numbered[1], [numbered[2]]
    letter = head if len(head) == 1 else f"\\{head}" if _GREEK.fullmatch(head) else rf"\mathrm{{{head}}}"
    return rf"{letter}_\mathrm{{{','.join(rest)}}}" if rest else letter


def shown(name: str) -> Text:
    """A name in a table or sentence."""
    return styled("math", symbol(name))


def latex(node: Node, leaf: Callable[[str], str] = symbol) -> str:
    """`leaf` writes a quantity: as its symbol, or as its value."""

    def bracketed(part: Node, *kinds: type) -> str:
        return f"\\left({latex(part, leaf)}\\right)" if isinstance(part, kinds) else latex(part, leaf)

    def multiplied(parts: Iterable[Node]) -> str:
        factors = list(parts)
        return latex(factors[0], leaf) if len(factors) == 1 else _TIMES.join(bracketed(f, Sum) for f in factors)

    match node:
        case Number(value):
            return tex_exact(value)
        case Name(name):
            return symbol(name) if name in CONSTANTS else leaf(name)
        case Sum(terms):
            signed = (f"{'-' if negative else '+'} {bracketed(term, Sum)}" for negative, term in terms)
            return " ".join(signed).removeprefix("+ ")
        case Product(factors):
            above = multiplied(factor for divides, factor in factors if not divides)
            below = [factor for divides, factor in factors if divides]
            return rf"\frac{{{above}}}{{{multiplied(below)}}}" if below else above
        case Power(base, exponent):
            return f"{{{bracketed(base, Sum, Product, Power, Converted, Call)}}}^{{{latex(exponent, leaf)}}}"
        case Call("sqrt", argument):
            return rf"\sqrt{{{latex(argument, leaf)}}}"
        case Call("abs", argument):
            return rf"\left|{latex(argument, leaf)}\right|"
        case Call(function, argument):
            operator = _FUNCTIONS.get(function, f"\\{function}")
            return rf"{operator}\left({latex(argument, leaf)}\right)"
        case Converted(operand, factor):
            return rf"{bracketed(operand, Sum)}{_TIMES}[{tex_exact(factor).strip('()')}]"
    raise TypeError(f"not an expression: {node!r}")
