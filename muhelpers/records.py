"""What a method reports: results, checks against criteria, and notes.

Every result object has `records()`. The report's tables, its verdict and results.json are all made from these.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from numbers import Integral
from typing import Literal, Protocol, TypeVar, runtime_checkable

from muhelpers.errors import CannotAssess

__all__ = ["Check", "Criterion", "NotAssessed", "Note", "Result", "Scope"]

FORMAT = 1
"""The version of results.json and of the report folder."""

Verdict = Literal["pass", "fail", "warning", "not assessed"]
Value = float | int | str
T = TypeVar("T")

# A value this close to a limit is on it: 0.1 + 0.2 must not fail "at most 0.3".
_ON_THE_LIMIT = 1e-12


@dataclass(frozen=True)
class Scope:
    """What a record is about. With its name, this identifies the record."""

    analyte: str | None = None
    level: float | None = None
    series: str | None = None
    sample: str | None = None
    material: str | None = None
    component: str | None = None


EVERYTHING = Scope()


def _plain(name: str, value: Value) -> Value:
    """A value that strict JSON can hold."""
    if isinstance(value, str):
        return value
    if not math.isfinite(value):
        raise CannotAssess(f"{name} is not a finite number")
    return int(value) if isinstance(value, Integral) else float(value)


@dataclass(frozen=True)
class Result:
    """One value for results.json. Relative values are in percent. A `headline` puts it on the first page."""

    name: str
    value: Value
    unit: str = ""
    scope: Scope = EVERYTHING
    headline: str = ""

    def __post_init__(self) -> None:
        object.__setattr__(self, "value", _plain(self.name, self.value))

    def records(self) -> Iterable[Record]:
        yield self


@dataclass(frozen=True)
class Bounds:
    low: float | None = None
    high: float | None = None


Overrides = Mapping[str, Bounds]
"""The laboratory's own limits by check name: `campaign.overrides`."""


def at_most(value: float, limit: float) -> bool:
    """`value <= limit`, not upset by floating point on the limit itself."""
    return bool(value <= limit or math.isclose(value, limit, rel_tol=_ON_THE_LIMIT))


@dataclass(frozen=True)
class Criterion:
    """An acceptance limit and its clause. `judge` applies it.

    `name` goes into results.json and `title` into the report. `strict` fails a value on the limit. A diagnostic test
    has `severity="warning"`. A criterion that is no range of numbers has `wording`, and is applied by `decide`.
    A legal limit has the `decimals` that the law prints it with.
    """

    name: str
    title: str
    source: str
    low: float | None = None
    high: float | None = None
    unit: str = ""
    strict: bool = False
    severity: Literal["fail", "warning"] = "fail"
    wording: str = ""
    guideline: Bounds | None = None
    decimals: int = 0

    def with_limits(self, low: float | None = None, high: float | None = None, unit: str | None = None) -> Criterion:
        """This criterion with limits that depend on the data, such as a critical value."""
        return replace(self, low=low, high=high, unit=self.unit if unit is None else unit)

    def overridden(self, overrides: Overrides | None) -> Criterion:
        """This criterion with the laboratory's limits, if it has set any; the guideline's stay on record."""
        if not overrides or self.name not in overrides:
            return self
        own = overrides[self.name]
        return replace(self, low=own.low, high=own.high, guideline=self.guideline or Bounds(self.low, self.high))

    def admits(self, value: float) -> bool:
        if self.low is None and self.high is None:
            raise ValueError(f"the criterion {self.name!r} has no limit: give it low or high")
        pairs = [(a, b) for a, b in ((self.low, value), (value, self.high)) if a is not None and b is not None]
        return all(not at_most(b, a) if self.strict else at_most(a, b) for a, b in pairs)

    def judge(self, value: float, scope: Scope = EVERYTHING, overrides: Overrides | None = None) -> Check:
        criterion = self.overridden(overrides)
        if not all(math.isfinite(number) for number in (value, criterion.low or 0, criterion.high or 0)):
            return criterion.unassessed("the value or its limit is not a finite number", scope, required=True)
        return criterion.decide(criterion.admits(value), scope, value)

    def decide(self, met: bool, scope: Scope = EVERYTHING, value: Value | None = None, reason: str = "") -> Check:
        return Check(self, "pass" if met else self.severity, value, scope, reason)

    def unassessed(self, reason: str, scope: Scope = EVERYTHING, *, required: bool = False) -> Check:
        return Check(self, "not assessed", None, scope, reason, required)


@dataclass(frozen=True)
class Check:
    """A criterion applied. One that is `required` and not assessed makes the report incomplete."""

    criterion: Criterion
    verdict: Verdict
    value: Value | None = None
    scope: Scope = EVERYTHING
    reason: str = ""
    required: bool = False

    def __post_init__(self) -> None:
        if self.value is not None:
            object.__setattr__(self, "value", _plain(self.name, self.value))

    @property
    def name(self) -> str:
        return self.criterion.name

    def records(self) -> Iterable[Record]:
        yield self


@dataclass(frozen=True)
class Note:
    """A sentence shown at its step and again at the end. A departure is one from the publication."""

    kind: Literal["exclusion", "warning", "departure"]
    text: str
    scope: Scope = EVERYTHING
    source: str = ""

    def records(self) -> Iterable[Record]:
        yield self


@dataclass(frozen=True)
class NotAssessed:
    """Stands in for a result object that the data do not allow."""

    name: str
    title: str
    reason: str
    scope: Scope = EVERYTHING
    source: str = ""
    required: bool = False

    def records(self) -> Iterable[Record]:
        yield Criterion(self.name, self.title, self.source).unassessed(self.reason, self.scope, required=self.required)


Record = Result | Check | Note


class Scoped(Protocol):
    @property
    def scope(self) -> Scope: ...


@runtime_checkable
class Reportable(Protocol):
    def records(self) -> Iterable[Record]: ...


def attempt(
    compute: Callable[[], T],
    name: str,
    title: str,
    scope: Scope = EVERYTHING,
    source: str = "",
    *,
    required: bool = False,
) -> T | NotAssessed:
    """The result of `compute`, or the reason why there is none."""
    try:
        return compute()
    except CannotAssess as obstacle:
        return NotAssessed(name, title, obstacle.reason, scope, source, required)


def records_of(*parts: Reportable | Iterable[Reportable | None] | None) -> Iterable[Record]:
    """The records of several result objects, or of lists of them; `None` has none."""
    for part in parts:
        if isinstance(part, Reportable):
            yield from part.records()
        elif part is not None:
            yield from records_of(*part)
