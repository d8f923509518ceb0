"""Criteria, scopes and checks in words, and the tables that list them."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from typing import TypeVar

from muhelpers.document.blocks import Table
from muhelpers.document.layout import without_empty_columns
from muhelpers.document.numbers import NOTHING, exact, fixed, number, with_unit
from muhelpers.document.text import Text, joined, listing, styled, verdict
from muhelpers.records import Bounds, Check, Criterion, Scope, Value
from muhelpers.rounding import to_decimals, to_significant

T = TypeVar("T")
K = TypeVar("K", bound=Hashable)

WORST_FIRST = ("fail", "warning", "not assessed", "pass")
_MOST_LISTED = 4


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    groups: dict[K, list[T]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


def scope_text(scope: Scope, unit: str = "") -> str:
    level = None if scope.level is None else with_unit(exact(scope.level), unit)
    series = scope.series and (f"series {scope.series}" if scope.series[:1].isdigit() else scope.series)
    return ", ".join(filter(None, [scope.sample, scope.analyte, scope.material, level, series, scope.component]))


def scopes_text(scopes: Iterable[Scope], unit: str = "", most: int = 8) -> str:
    return listing(filter(None, dict.fromkeys(scope_text(scope, unit) for scope in scopes)), most)


def _digits(check: Check) -> int:
    """Three, or as many as keep the value and its limit from looking equal when they are not."""
    value = check.value
    if value is None or isinstance(value, str):
        return 3
    limits = [limit for limit in (check.criterion.low, check.criterion.high) if limit is not None]
    limits = [
        limit for limit in limits if math.isclose(limit, value, rel_tol=0.02)
    ]  # the others differ in three digits
    near = [limit for limit in limits if to_significant(limit, 10) != to_significant(value, 10)]
    apart = (n for n in range(3, 11) if all(to_significant(value, n) != to_significant(limit, n) for limit in near))
    return next(apart)


def _limit(value: float, digits: int, decimals: int = 0) -> str:
    if decimals > 0 and float(to_decimals(value, decimals)) == value:
        return fixed(value, decimals)
    return exact(value) if to_significant(value, digits + 1) == to_significant(value, 10) else number(value, digits)


def _bounds_text(bounds: Bounds, criterion: Criterion, digits: int) -> str:
    low, high = (None if end is None else _limit(end, digits, criterion.decimals) for end in (bounds.low, bounds.high))
    return _range_text(low, high, criterion)


def _range_text(low: str | None, high: str | None, criterion: Criterion) -> str:
    if low and high:
        figures = f"within ±\u00a0{high}" if low == f"−{high}" else f"{low} to {high}"
    elif high:
        figures = f"{'<' if criterion.strict else '≤'}\u00a0{high}"
    else:
        figures = f"{'>' if criterion.strict else '≥'}\u00a0{low}" if low else NOTHING
    return with_unit(figures, criterion.unit)


def criterion_text(check: Check) -> str:
    return _criterion_text(check.criterion, _digits(check))


@lru_cache(maxsize=1024)
def _criterion_text(criterion: Criterion, digits: int) -> str:
    if criterion.low is None and criterion.high is None:
        return criterion.wording or NOTHING
    own = _bounds_text(Bounds(criterion.low, criterion.high), criterion, digits)
    if criterion.guideline is None:
        return f"{own} ({criterion.wording})" if criterion.wording else own
    return f"{own} (laboratory; guideline {_bounds_text(criterion.guideline, criterion, digits)})"


def span_text(values: Sequence[Value], unit: str, digits: int = 3) -> str:
    """One value, or the range of several."""
    numbers = [value for value in values if not isinstance(value, str)]
    if len(numbers) < len(values) or not values:
        return listing(dict.fromkeys(str(value) for value in values), 4) or NOTHING
    return with_unit(" to ".join(dict.fromkeys(number(end(numbers), digits) for end in (min, max))), unit)


def values_text(checks: Sequence[Check]) -> str:
    values = [check.value for check in checks if check.value is not None]
    if len({check.criterion.unit for check in checks}) > 1:
        return "various"
    return span_text(values, checks[0].criterion.unit, max(map(_digits, checks[:50])))


def criteria_text(checks: Sequence[Check]) -> str:
    distinct = {check.criterion: check for check in checks}
    texts = list(dict.fromkeys(criterion_text(check) for check in distinct.values()))
    return "; ".join(texts) if len(texts) <= 2 else _limits_span(list(distinct))


def _limits_span(criteria: Sequence[Criterion]) -> str:
    """Limits that differ from case to case, such as Horwitz's by level."""
    kinds = {(c.low is None, c.high is None, c.unit, c.strict, c.guideline is None) for c in criteria}
    lows, highs = ([limit for c in criteria if (limit := getattr(c, end)) is not None] for end in ("low", "high"))
    if len(kinds) > 1 or not (lows or highs):
        return "depends on the case"
    low, high = (
        "…".join(dict.fromkeys(_limit(end(limits), 3) for end in (min, max))) if limits else None
        for limits in (lows, highs)
    )
    return f"{_range_text(low, high, criteria[0])}, by case{' (laboratory)' * bool(criteria[0].guideline)}"


def _sharing_a_row(checks: Sequence[Check]) -> list[list[Check]]:
    """Many passes share a row, and so do many equal findings. Any other finding has its own."""
    alike = grouped(checks, lambda c: "pass" if c.verdict == "pass" else (c.verdict, c.value, c.criterion, c.reason))
    if all(len(same) <= _MOST_LISTED for same in alike.values()):
        return [[check] for check in checks]
    findings_first = sorted(alike.values(), key=lambda same: same[0].verdict == "pass")
    return [part for same in findings_first for part in ([same] if len(same) > _MOST_LISTED else [[c] for c in same])]


def check_table(checks: Sequence[Check], unit: str) -> Table:
    rows: list[list[Text]] = []
    for (title, source), same in grouped(checks, lambda c: (c.criterion.title, c.criterion.source)).items():
        for part in _sharing_a_row(same):
            if len(part) > 1 and (len(part) == len(same) or part[0].verdict == "pass"):
                where = f"all {len(part)}" if len(part) == len(same) else f"the other {len(part)}"
            else:
                where = scopes_text((check.scope for check in part), unit)
            result: Text = values_text(part)
            if part[0].reason and len({check.reason for check in part}) == 1:
                result = joined(
                    [result, styled("quiet", part[0].reason)] if part[0].value is not None else [part[0].reason], " "
                )
            rows.append([title, where, result, criteria_text(part), verdict(part[0].verdict), styled("quiet", source)])
    headers = ["Check", "For", "Result", "Criterion", "Verdict", "Clause"]
    return without_empty_columns(Table(headers, rows, keys=0))
