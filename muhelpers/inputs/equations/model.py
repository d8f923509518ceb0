"""Named equations, given in any order, put into the order in which they can be worked out."""

from __future__ import annotations

import graphlib
import re
import unicodedata
from collections.abc import Collection, Mapping

from muhelpers.errors import suggestion
from muhelpers.inputs.equations.syntax import CONSTANTS, NAME, EquationError, Node, names

MAX_EQUATIONS = 100
MAX_INPUTS = 200
MAX_NAME_LENGTH = 60
_TYPESET = re.compile("LATIN|GREEK|MICRO")


def check_name(name: str) -> str:
    """The name, if an equation could refer to it."""
    if not NAME.fullmatch(name) or len(name) > MAX_NAME_LENGTH or not name.strip("_"):
        raise EquationError(
            f"'{name}' cannot be used in an equation. Choose a name of up to {MAX_NAME_LENGTH} letters, digits and "
            "underscores that does not start with a digit"
        )
    if any(not (letter.isascii() or _TYPESET.match(unicodedata.name(letter, ""))) for letter in name):
        raise EquationError(f"'{name}' cannot be typeset. Use Latin or Greek letters, and add words under descriptions")
    if name in CONSTANTS:
        raise EquationError(f"'{name}' is a mathematical constant. Choose another name")
    return name


def ordered(equations: Mapping[str, Node], inputs: Collection[str]) -> dict[str, Node]:
    """The equations, each after those it uses."""
    if len(equations) > MAX_EQUATIONS or len(inputs) > MAX_INPUTS:
        raise EquationError(
            f"a model has at most {MAX_EQUATIONS} equations and {MAX_INPUTS} inputs, and this one has "
            f"{len(equations)} and {len(inputs)}. Evaluate a part of it as a campaign of its own"
        )
    known = dict.fromkeys([*inputs, *equations])
    uses = {name: names(tree) for name, tree in equations.items()}
    for name, operands in uses.items():
        if unknown := next((operand for operand in operands if operand not in known), None):
            remedy = suggestion(unknown, known) if inputs else "Add it under inputs"
            raise EquationError(f"'{unknown}' is neither an input nor an equation. {remedy}", name)
    try:
        return {name: equations[name] for name in graphlib.TopologicalSorter(uses).static_order() if name in uses}
    except graphlib.CycleError as error:
        cycle = error.args[1][::-1]
        what = f"'{cycle[0]}' depends on itself ({' → '.join(cycle)}). Solve the equations for it first"
        raise EquationError(what, cycle[0]) from None


def needed_for(quantity: str, model: Mapping[str, Node]) -> set[str]:
    """The quantity and every name that it depends on."""
    needed, newest = {quantity}, {quantity}
    while newest := {used for name in newest if name in model for used in names(model[name])} - needed:
        needed |= newest
    return needed
