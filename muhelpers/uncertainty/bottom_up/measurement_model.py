"""The measurement model of each budget, and what looks like a slip in it (JCGM 100, 4.1)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from muhelpers.inputs.campaigns.bottom_up import BottomUp
from muhelpers.inputs.equations.cases import Case
from muhelpers.inputs.equations.syntax import Call, Converted, Number, Product, walk
from muhelpers.records import Note, Record, Scope


@dataclass(frozen=True)
class Model:
    case: Case
    notes: tuple[Note, ...]

    @property
    def scope(self) -> Scope:
        return self.case.scope

    def records(self) -> Iterable[Record]:
        return self.notes


def models(campaign: BottomUp) -> list[Model]:
    """The campaign's own model, and that of each scenario."""
    cases = campaign.cases()
    unused = tuple(_unused(campaign, cases))
    return [Model(case, (*_slips(case), *(unused if case is cases[0] else ()))) for case in cases]


def _unused(campaign: BottomUp, cases: list[Case]) -> Iterator[Note]:
    used = {place for case in cases for place in case.places.values()}
    for scenario, keys in [(None, campaign), *campaign.scenarios.items()]:
        key = () if scenario is None else ("scenarios", scenario)
        for section, kind, names in (("inputs", "input", keys.inputs), ("model", "equation", keys.model)):
            for name in names:
                if (*key, section, name) not in used:
                    text = f"The {kind} {name} is not used: no result depends on it. Is a term missing from the model?"
                    yield Note("warning", text, Scope(series=scenario))
    if "calibration" in campaign.data and not any(case.fitted for case in cases):
        yield Note("warning", "The calibration table is not used: no equation has slope or intercept in it.")


def _slips(case: Case) -> Iterator[Note]:
    nodes = [node for tree in case.equations.values() for node in walk(tree)]
    factors = [factor for node in nodes if isinstance(node, Product) for _, factor in node.factors]
    powers = (math.log10(factor.value) for factor in factors if isinstance(factor, Number) and factor.value)
    if any(case.units[name] for name in case.inputs) and any(abs(p) >= 2 and p.is_integer() for p in powers):
        text = (
            "The model has a power of ten as a factor, and its inputs have units. Units convert by themselves: "
            "if that factor is meant to convert them, the result is wrong by it."
        )
        yield Note("warning", text, case.scope)
    if any(isinstance(node, Call) and node.function == "log" for node in nodes):
        yield Note("warning", "log is taken as the natural logarithm. Write ln or log10 to leave no doubt.", case.scope)
    if "slope" in case.fitted and "intercept" not in case.fitted and not case.line.through_origin:
        text = "The line is fitted with an intercept that the model does not use. Use it, or set through_origin."
        yield Note("warning", text, case.scope)
    last = case.equations[case.measurand]
    if isinstance(last, Converted) and last.factor >= 1e6 and not all(case.units[name] for name in case.inputs):
        text = (
            f"The result is multiplied by {last.factor:.0f} to be in {case.unit}, and some inputs have no unit. "
            "Check that these are plain numbers."
        )
        yield Note("warning", text, case.scope)
