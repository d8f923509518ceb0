"""How the steps of a validation hand on their results, and the reasons why there are none."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import TypeVar

from muhelpers.errors import CannotAssess
from muhelpers.inputs.tables import Table
from muhelpers.inputs.validation.study import Characteristic, Study
from muhelpers.records import EVERYTHING, Check, Criterion, NotAssessed, Result, Scope, Scoped, Value, attempt
from muhelpers.sources import JRC
from muhelpers.stats.significance import LowerTailSignificance, Significance

S = TypeVar("S")
T = TypeVar("T")
L = TypeVar("L", bound=Scoped)

Assessed = Mapping[Scope, T | NotAssessed]
"""A step's results. Where a whole table is missing there is one entry, for everything."""

NOMINAL_SLACK = 1.05
"""A weighed standard or fortification within this factor of a level counts as that level."""


def unassessed(criterion: Criterion, reason: str, scope: Scope = EVERYTHING, *, required: bool = False) -> NotAssessed:
    return NotAssessed(criterion.name, criterion.title, reason, scope, criterion.source, required)


def tried(criterion: Criterion, scope: Scope, compute: Callable[[], T], *, required: bool = False) -> T | NotAssessed:
    return attempt(compute, criterion.name, criterion.title, scope, criterion.source, required=required)


def each(criterion: Criterion, items: Assessed[S], compute: Callable[[S], T], *, required: bool = False) -> Assessed[T]:
    """A step applied to the results of an earlier one, whose gaps it inherits with their reasons."""
    return {
        scope: unassessed(criterion, item.reason, scope, required=required and item.required)
        if isinstance(item, NotAssessed)
        else tried(criterion, scope, partial(compute, item), required=required)
        for scope, item in items.items()
    }


def rows_by(
    campaign: Study, role: str, *columns: str, of: Characteristic | None = None, required: bool = False
) -> Assessed[Table]:
    """A table's rows by analyte and `columns`. Of a `required` table, an analyte without rows is a gap."""
    table = campaign.table(role)
    stated = campaign.not_examined.get(of, "").strip().rstrip(".") if of else ""

    def gap(reason: str, scope: Scope) -> NotAssessed:
        return NotAssessed(role, role, f"{reason} ({stated})" if stated else reason, scope, required=required)

    if not table:
        return {EVERYTHING: gap(table.why_empty, EVERYTHING)}
    keys = ("analyte", *columns)
    groups: dict[Scope, Table | NotAssessed] = {
        Scope(**{key: rows.rows[0].cells[key] for key in keys}): rows for rows in table.groups(*keys).values()
    }
    present = set(table.distinct("analyte"))
    for scope in (Scope(analyte) for analyte in campaign.analytes if required and analyte not in present):
        groups[scope] = gap(f"the {role} table has no usable rows of this analyte", scope)
    return groups


def found(items: Assessed[T], scope: Scope) -> T:
    """An earlier result that a step cannot do without. Raises CannotAssess with the reason for its absence."""
    for key in (scope, Scope(scope.analyte), EVERYTHING):
        if (item := items.get(key)) is not None:
            if isinstance(item, NotAssessed):
                raise CannotAssess(item.reason)
            return item
    raise CannotAssess("there are no data for this analyte")


def maybe(compute: Callable[[], T]) -> T | None:
    """For a figure that is shown where the data allow it, and decides nothing."""
    try:
        return compute()
    except CannotAssess:
        return None


def assessed(items: Assessed[T]) -> list[T]:
    return [item for item in items.values() if not isinstance(item, NotAssessed)]


def by_analyte(items: Assessed[L]) -> dict[str | None, list[L]]:
    groups: dict[str | None, list[L]] = {}
    for item in assessed(items):
        groups.setdefault(item.scope.analyte, []).append(item)
    return groups


def nearest(items: Iterable[L], content: float, level: Callable[[L], float] = lambda item: item.scope.level or 0) -> L:
    """The item whose level is nearest by ratio; the lowest for a content that is not above zero."""
    rising = sorted(items, key=level)
    if not rising:
        raise CannotAssess("no level of this analyte could be assessed")
    return min(rising, key=lambda item: round(abs(math.log(level(item) / content)), 9)) if content > 0 else rising[0]


def diagnostic(name: str, title: str, clause: str) -> Criterion:
    """A test that can only warn: a dozen of them together would condemn many sound methods."""
    return Criterion(name, title, JRC(clause), severity="warning")


def tested(criterion: Criterion, test: Significance | NotAssessed, scope: Scope, reason: str = "") -> Check:
    """A significance test as a check against its critical value. `reason` goes with a significant outcome."""
    if isinstance(test, NotAssessed):
        return criterion.unassessed(test.reason, scope, required=test.required)
    lower = isinstance(test, LowerTailSignificance)
    limited = criterion.with_limits(low=test.critical) if lower else criterion.with_limits(high=test.critical)
    return limited.decide(not test.significant, scope, test.statistic, reason if test.significant else "")


def short_of(criterion: Criterion, value: Value, scope: Scope, reason: str) -> Check:
    """A demand on the design that is not met. It leaves the report incomplete, and fails no method."""
    return Check(criterion, "not assessed", value, scope, reason, required=True)


def results(prefix: str, scope: Scope, unit: str = "", **values: Value | None) -> Iterable[Result]:
    """The values that exist, as results named `prefix.key`."""
    return (Result(f"{prefix}.{key}", value, unit, scope) for key, value in values.items() if value is not None)
