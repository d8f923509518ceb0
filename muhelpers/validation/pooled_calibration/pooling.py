"""All calibrations of an analyte as one set of points, and the curve through them (Andersen, eq. 1 and 2)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.pooled_calibration import PooledCalibration
from muhelpers.inputs.tables import Table
from muhelpers.records import Check, Criterion, NotAssessed, Record, Result, Scope, attempt
from muhelpers.sources import ANDERSEN
from muhelpers.stats.regression import Array
from muhelpers.stats.saturation import Saturation, fit_saturation

WITH_INTERNAL_STANDARD = "with internal standard"
SERIES = Criterion("pooled.series", "Independent calibrations", ANDERSEN("table 2"), low=5, severity="warning")
_SIGNIFICANT = 0.05


@dataclass(frozen=True, eq=False)
class Pool:
    """With the internal standard, each response is a ratio to it. `blanks` are the responses of each series."""

    scope: Scope
    unit: str
    x: Array
    y: Array
    series: Mapping[str, Sequence[int]]
    """The indices of each calibration's points."""
    blanks: tuple[tuple[float, ...], ...]
    blanks_are_standards: bool
    check: Check

    @property
    def levels(self) -> list[float]:
        return sorted(set(self.x.tolist()))

    def records(self) -> Iterable[Record]:
        yield Result("pooled.points", len(self.x), "", self.scope)
        yield Result("pooled.series", len(self.series), "", self.scope)
        yield self.check


def has_internal_standard(rows: Table) -> bool:
    return bool(rows) and all(row.internal_standard is not None for row in rows)


def responses(rows: Table, scope: Scope) -> list[float]:
    measured = rows.numbers("response")
    if scope.component != WITH_INTERNAL_STANDARD:
        return measured
    return [response / row.internal_standard for response, row in zip(measured, rows, strict=True)]


def pools(campaign: PooledCalibration) -> list[Pool | NotAssessed]:
    """A pool for each analyte, and a second one where an internal standard was measured."""
    standards, blanks = campaign.table("calibration"), campaign.table("blanks").groups("analyte")
    name, title, clause = "pooled.points", "Pooled calibrations", ANDERSEN("theory")
    if not standards:
        return [NotAssessed(name, title, standards.why_empty, source=clause, required=True)]
    return [
        attempt(partial(_pool, scope, rows, blanks.get(analyte), campaign), name, title, scope, clause, required=True)
        for analyte, rows in standards.groups("analyte").items()
        for scope in [Scope(analyte), *[Scope(analyte, component=WITH_INTERNAL_STANDARD)] * has_internal_standard(rows)]
    ]


def _pool(scope: Scope, standards: Table, blanks: Table | None, campaign: PooledCalibration) -> Pool:
    usable = blanks if blanks and (scope.component is None or has_internal_standard(blanks)) else None
    zeros = usable or standards.keeping(row for row in standards if row.concentration == 0)
    # Without a series column, nothing says that two blanks were measured together.
    together = zeros.groups("series").values() if "series" in zeros.columns else (zeros.keeping([r]) for r in zeros)
    series: dict[str, list[int]] = {}
    for index, row in enumerate(standards):
        series.setdefault(row.series, []).append(index)
    return Pool(
        scope,
        campaign.unit,
        np.array(standards.numbers("concentration"), dtype=float),
        np.array(responses(standards, scope), dtype=float),
        series,
        tuple(tuple(responses(rows, scope)) for rows in together),
        usable is None,
        SERIES.judge(len(series), scope, campaign.overrides),
    )


@dataclass(frozen=True)
class ResponseCurve:
    """Without a `fit` there is the `reason`, and the search for the straight range starts at the highest standard."""

    pool: Pool
    fit: Saturation | None
    reason: str = ""

    @property
    def scope(self) -> Scope:
        return self.pool.scope

    def records(self) -> Iterable[Record]:
        if self.fit is None:
            yield from NotAssessed("pooled.response_max", "Response curve", self.reason, self.scope).records()
            return
        unit = self.pool.unit
        yield Result("pooled.response_max", self.fit.maximum, "", self.scope)
        yield Result("pooled.rate", self.fit.rate, unit and f"1/({unit})", self.scope)
        yield Result("pooled.x0", self.fit.x0, unit, self.scope)
        yield Result("pooled.ula_first", self.fit.tangent_limit, unit, self.scope)


def response_curves(pools: Sequence[Pool | NotAssessed]) -> list[ResponseCurve]:
    """Eq. 1 through all points of each pool, unweighted."""
    return [_curve(pool) for pool in pools if isinstance(pool, Pool)]


def _curve(pool: Pool) -> ResponseCurve:
    try:
        fit = fit_saturation(pool.x, pool.y)
    except CannotAssess as obstacle:
        return ResponseCurve(pool, None, obstacle.reason)
    if fit.p > _SIGNIFICANT:
        reason = "the detector does not saturate within the standards: a straight line fits as well (F test at 5 %)"
        return ResponseCurve(pool, None, reason)
    return ResponseCurve(pool, fit)
