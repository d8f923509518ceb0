"""Printed values against computed ones."""

from __future__ import annotations

import math
import pkgutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib import import_module
from types import ModuleType

from muhelpers.errors import CannotAssess
from muhelpers.records import Check, Criterion, Record, Result, Scope
from muhelpers.selfcheck import examples
from muhelpers.selfcheck.example import Example
from muhelpers.sources import ANDERSEN, EURL, HORIZONTAL, JRC, PCB_AIR

_IMPLEMENTED = (JRC, EURL, HORIZONTAL, ANDERSEN, PCB_AIR)
_COVERED = Criterion("selfcheck.publications", "Values from each of the five publications", "", low=1)


@dataclass(frozen=True)
class Comparison:
    """The examples of one method. `obstacle` says why they could not all be computed."""

    title: str
    examples: tuple[Example, ...]
    obstacle: str = ""

    def records(self) -> Iterator[Record]:
        for example in self.examples:
            scope = Scope(material=self.title, component=f"{example.source}: {example.what}")
            criterion = Criterion("selfcheck.agrees", self.title, example.source, wording="within the tolerance")
            yield Result("selfcheck.printed", example.printed, example.unit, scope)
            if math.isfinite(example.computed):
                yield Result("selfcheck.computed", example.computed, example.unit, scope)
            yield criterion.decide(example.agrees, scope)
        if self.obstacle:
            criterion = Criterion("selfcheck.runs", self.title, "", wording="can be computed")
            yield criterion.decide(False, Scope(material=self.title), reason=self.obstacle)


def _compare(module: ModuleType) -> Comparison:
    found: list[Example] = []
    try:
        found.extend(module.examples())  # keeps those that come before a failure
    except (CannotAssess, ArithmeticError, AssertionError) as error:
        return Comparison(module.TITLE, tuple(found), str(error) or "a step gave no result")
    return Comparison(module.TITLE, tuple(found))


def recompute() -> list[Comparison]:
    """Every method's published examples."""
    modules = (import_module(f"{examples.__name__}.{each.name}") for each in pkgutil.iter_modules(examples.__path__))
    return [_compare(module) for module in modules if hasattr(module, "TITLE")]


def publications_covered(comparisons: Sequence[Comparison]) -> Iterator[Result | Check]:
    """How many values come from each publication that muhelpers implements. None may be without."""
    sources = [example.source for comparison in comparisons for example in comparison.examples]
    for publication in _IMPLEMENTED:
        count, scope = sum(s.startswith(publication.short) for s in sources), Scope(component=publication.short)
        yield Result("selfcheck.values_compared", count, "", scope)
        yield _COVERED.judge(count, scope)
