"""From a campaign's keys to the budgets that it asks for, each with its model ordered and its units resolved."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from muhelpers.errors import suggestion
from muhelpers.inputs.equations import dimensions
from muhelpers.inputs.equations.correlations import Correlations, correlated_groups, is_possible
from muhelpers.inputs.equations.keys import Assumed, BudgetKeys, Line
from muhelpers.inputs.equations.model import needed_for, ordered
from muhelpers.inputs.equations.syntax import EquationError, Node, names, parse
from muhelpers.inputs.equations.unit_algebra import PLAIN, Unit
from muhelpers.inputs.stated import Stated
from muhelpers.inputs.units import UnitError
from muhelpers.records import Scope

Key = tuple[str | int, ...]
LINE_NAMES = ("intercept", "slope")


class CaseError(ValueError):
    """What is wrong at one key of the campaign."""

    def __init__(self, key: Key, message: str) -> None:
        super().__init__(message)
        self.key = key


@dataclass(frozen=True)
class Draft:
    """The keys of a budget, gathered from the campaign and its scenarios. `places` has where each name is defined."""

    key: Key = ()
    measurand: str | None = None
    unit: str = ""
    line: Line = field(default_factory=Line)
    defined: Mapping[str, Node | Stated] = field(default_factory=dict)
    correlations: Correlations = field(default_factory=dict)
    exact: frozenset[str] = frozenset()
    assumed: Mapping[str, Assumed] = field(default_factory=dict)
    places: Mapping[str, Key] = field(default_factory=dict)

    def extended(self, keys: BudgetKeys, unit: str | None, key: Key) -> Draft:
        if both := next((name for name in keys.model if name in keys.inputs), None):
            raise CaseError((*key, "model", both), f"'{both}' is both an equation and an input. Remove or rename one")
        pairs = {(min(first, second), max(first, second)): r for first, second, r in keys.correlations}
        if len(pairs) < len(keys.correlations):
            raise CaseError((*key, "correlations"), "a pair of inputs is listed twice. Keep one")
        sections: dict[str, Collection[str]] = {"model": keys.model, "inputs": keys.inputs}
        return Draft(
            key,
            keys.measurand or self.measurand,
            self.unit if unit is None else unit,
            keys.calibration or self.line,
            {**self.defined, **{name: parse(text) for name, text in keys.model.items()}, **keys.inputs},
            {**self.correlations, **pairs},
            (self.exact - set(keys.inputs)) | set(keys.exact),
            {**self.assumed, **keys.assumed},
            {**self.places, **{name: (*key, section, name) for section, own in sections.items() for name in own}},
        )


@dataclass(frozen=True)
class Case:
    """One budget. `equations` are in working order, with their changes of unit; `fitted` come from the line."""

    scope: Scope
    measurand: str
    equations: Mapping[str, Node]
    inputs: Mapping[str, Stated]
    fitted: tuple[str, ...]
    line: Line
    units: Mapping[str, str]
    correlations: Correlations
    exact: frozenset[str]
    assumed: Mapping[str, Assumed]
    places: Mapping[str, Key]
    what_if: bool = False

    @property
    def unit(self) -> str:
        return self.units[self.measurand]

    @property
    def severity(self) -> Literal["fail", "warning"]:
        """Of its checks."""
        return "warning" if self.what_if else "fail"


def _measurand(draft: Draft, equations: Mapping[str, Node]) -> str:
    if not equations:
        raise CaseError((*draft.key, "model"), "there is no equation. Add one, such as model: {c: m / V}")
    used = {name for tree in equations.values() for name in names(tree)}
    last = [name for name in equations if name not in used] or list(equations)[:1]
    if draft.measurand is None and len(last) > 1:
        raise CaseError((*draft.key, "measurand"), f"the result is not named. {suggestion('', last)}")
    if (measurand := draft.measurand or last[0]) not in equations:
        raise CaseError((*draft.key, "measurand"), f"'{measurand}' has no equation. {suggestion(measurand, equations)}")
    return measurand


def _require_among(chosen: Collection[str], known: Collection[str], key: Key, what: str) -> None:
    for name in sorted(chosen):
        if name not in known:
            raise CaseError(key, f"'{name}' is not {what}. {suggestion(name, known)}")


def _with_units(
    equations: Mapping[str, Node], given: Mapping[str, Unit], measurand: str, wanted: str
) -> tuple[dict[str, Node], dict[str, Unit]]:
    """Where no input has a unit, that of the result is only a label."""
    symbols = Unit(tuple((symbol, Fraction(1)) for unit in given.values() for symbol, _ in unit.powers))
    trees, units = {}, dict(given)
    for name, tree in equations.items():
        try:
            trees[name], units[name] = dimensions.with_unit(tree, units)
            if name == measurand and wanted and symbols != PLAIN:
                trees[name] = dimensions.in_unit(trees[name], units[name], Unit.parse(wanted), symbols)
        except (EquationError, UnitError) as error:
            raise EquationError(str(error), name) from None
    return trees, units


def resolved(draft: Draft, name: str | None, line_units: Mapping[str, Unit], what_if: bool = False) -> Case:
    """`line_units` has the units of the line's parameters, if there is a calibration. Raises CaseError."""
    key = draft.key
    inputs = {own: each for own, each in draft.defined.items() if isinstance(each, Stated)}
    written = {own: each for own, each in draft.defined.items() if not isinstance(each, Stated)}
    fitted = [own for own in line_units if own not in draft.defined]
    measurand = _measurand(draft, written)
    try:
        needed = needed_for(measurand, written)
        # An inherited equation that this budget does not need may lack its inputs here.
        own_or_needed = {own: tree for own, tree in written.items() if own in needed or draft.places[own][:-2] == key}
        equations = ordered(own_or_needed, [*inputs, *fitted, *(set(written) - set(own_or_needed))])
        equations = {own: tree for own, tree in equations.items() if own in needed}
        given = {own: Unit.parse(each.unit) for own, each in inputs.items()} | {own: line_units[own] for own in fitted}
        given = {own: unit for own, unit in given.items() if own in needed}
        equations, units = _with_units(equations, given, measurand, draft.unit)
    except EquationError as error:
        raise CaseError(draft.places.get(error.equation, (*key, "model")), str(error)) from None
    _require_among(draft.exact, [*inputs, *fitted], (*key, "exact"), "an input")
    _require_among(draft.assumed, [own for own in draft.defined if own != measurand], (*key, "assumed"), "in the model")
    correlated = {own for pair in draft.correlations for own in pair}
    _require_among(correlated, [own for own in inputs if own not in draft.assumed], (*key, "correlations"), "an input")
    for group in correlated_groups(sorted(correlated), draft.correlations):
        if not is_possible(group, draft.correlations):
            what = f"the correlations of {', '.join(group)} are impossible together: some variance would be negative"
            raise CaseError((*key, "correlations"), f"{what}. Correct them; a pair not listed has r = 0")
    assumed = {own: each for own, each in draft.assumed.items() if own in needed}
    for own in assumed:
        if units[own] != PLAIN:
            what = f"'{own}' is in {units[own]}, and only a plain number can be assumed. Give its inputs like units"
            raise CaseError((*key, "assumed", own), what)
    texts = {own: inputs[own].unit if own in inputs else str(unit) for own, unit in units.items()}
    return Case(
        Scope(measurand, series=name),
        measurand,
        equations,
        {own: each for own, each in inputs.items() if own in needed},
        tuple(own for own in fitted if own in needed),
        draft.line,
        texts | {measurand: draft.unit or texts[measurand]},
        draft.correlations,
        draft.exact,
        assumed,
        {own: place for own, place in draft.places.items() if own in needed},
        what_if,
    )
