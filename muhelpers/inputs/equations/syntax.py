"""Reads the right-hand side of an equation into a tree. Nothing here runs Python.

sum     = product (("+" | "-") product)*
product = signed (("*" | "/") signed)*
signed  = ("+" | "-") signed | atom (("^" | "**") signed)?
atom    = number | name | function "(" sum ")" | "(" sum ")"
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from muhelpers.errors import suggestion

MAX_LENGTH = 2000
MAX_NESTING = 30

FUNCTIONS = (
    *("sqrt", "abs", "exp", "ln", "log", "log10", "log2"),
    *("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"),
)
CONSTANTS = {"pi": math.pi}

# A raised digit counts as a letter to `re`, and x² must not be read as a name.
NAME = re.compile(r"(?![0-9])[^\W⁰¹²³⁴-⁹]+")
_TOKEN = re.compile(rf"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|(?P<name>{NAME.pattern})|\*\*|\S")
_TYPOGRAPHY = str.maketrans("×·⋅÷−", "***/-")
_REMEDIES = {
    ",": "Write decimals with a point; every function takes one argument",
    "=": "Write only the right-hand side, after the quantity's name and a colon",
    "%": "Write a percentage as a fraction, or make it an input",
    **dict.fromkeys("²³", "Write a power with ^"),
    **dict.fromkeys("[]{}", "Use round brackets"),
}


class EquationError(ValueError):
    """An equation that cannot be read, ordered or given a unit. `equation` is its name, where that is known."""

    def __init__(self, message: str, equation: str = "") -> None:
        super().__init__(message)
        self.equation = equation


@dataclass(frozen=True)
class Number:
    value: float


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Sum:
    """Terms, each with whether it is subtracted. A negation is a sum of one term."""

    terms: tuple[tuple[bool, Node], ...]


@dataclass(frozen=True)
class Product:
    """Factors, each with whether it divides. The first never does."""

    factors: tuple[tuple[bool, Node], ...]


@dataclass(frozen=True)
class Power:
    base: Node
    exponent: Node


@dataclass(frozen=True)
class Call:
    function: str
    argument: Node


@dataclass(frozen=True)
class Converted:
    """A change of unit. The dimension check inserts it; nobody types it."""

    operand: Node
    factor: float


Node = Number | Name | Sum | Product | Power | Call | Converted


def parse(text: str) -> Node:
    """The tree of an arithmetic expression."""
    if len(text) > MAX_LENGTH:
        raise EquationError(f"it is longer than {MAX_LENGTH} characters. Split it into intermediate quantities")
    parser = _Parser(text.translate(_TYPOGRAPHY))
    tree = parser.sum(0)
    if parser.next:
        raise parser.unexpected("an operator (+ - * / ^)")
    return tree


def walk(node: Node) -> Iterator[Node]:
    """The node and all below it, in reading order."""
    yield node
    match node:
        case Sum(parts) | Product(parts):
            for _, part in parts:
                yield from walk(part)
        case Power(base, exponent):
            yield from walk(base)
            yield from walk(exponent)
        case Call(_, operand) | Converted(operand, _):
            yield from walk(operand)


def names(node: Node) -> tuple[str, ...]:
    """The quantities in an expression, once each, in reading order."""
    found = (part.name for part in walk(node) if isinstance(part, Name))
    return tuple(name for name in dict.fromkeys(found) if name not in CONSTANTS)


class _Parser:
    def __init__(self, text: str) -> None:
        self.tokens = list(_TOKEN.finditer(text))
        self.position = 0

    @property
    def next(self) -> str:
        return self.tokens[self.position].group() if self.position < len(self.tokens) else ""

    def take(self) -> str:
        token = self.next
        self.position += 1
        return token

    def unexpected(self, wanted: str) -> EquationError:
        if not self.next:
            return EquationError(f"it ends where {wanted} should follow. Complete it")
        column = self.tokens[self.position].start() + 1
        remedy = _REMEDIES.get(self.next, f"Write {wanted} there")
        return EquationError(f"unexpected '{self.next}' at character {column}. {remedy}")

    def sum(self, depth: int) -> Node:
        terms = [(False, self.product(depth))]
        while self.next in ("+", "-"):
            terms.append((self.take() == "-", self.product(depth)))
        return Sum(tuple(terms)) if len(terms) > 1 else terms[0][1]

    def product(self, depth: int) -> Node:
        factors = [(False, self.signed(depth))]
        while self.next in ("*", "/"):
            factors.append((self.take() == "/", self.signed(depth)))
        return Product(tuple(factors)) if len(factors) > 1 else factors[0][1]

    def signed(self, depth: int) -> Node:
        if depth > MAX_NESTING:
            raise EquationError(f"it is nested more than {MAX_NESTING} deep. Split it into intermediate quantities")
        if self.next in ("+", "-"):
            negative = self.take() == "-"
            operand = self.signed(depth + 1)
            return Sum(((True, operand),)) if negative else operand
        base = self.atom(depth)
        if self.next in ("^", "**"):
            self.take()
            return Power(base, self.signed(depth + 1))
        return base

    def atom(self, depth: int) -> Node:
        if self.next == "(":
            return self.bracket(depth)
        kind = self.tokens[self.position].lastgroup if self.next else None
        if kind is None:
            raise self.unexpected("a number, a name or '('")
        word = self.take()
        if kind == "number":
            if not math.isfinite(float(word)):
                raise EquationError(f"the number {word} is too large. Correct it")
            return Number(float(word))
        if self.next != "(":
            return Name(word)
        if word not in FUNCTIONS:
            raise EquationError(f"'{word}' is not a function (a product needs its *). {suggestion(word, FUNCTIONS)}")
        return Call(word, self.bracket(depth))

    def bracket(self, depth: int) -> Node:
        self.take()
        inner = self.sum(depth + 1)
        if self.next != ")":
            raise self.unexpected("an operator or ')'")
        self.take()
        return inner
