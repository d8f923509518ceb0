"""Unknowns and reference materials, each result from the calibration of its own series (Andersen, theory)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.pooled_calibration import PooledCalibration, is_given
from muhelpers.inputs.tables import Row, Table
from muhelpers.records import Check, Criterion, NotAssessed, Record, Result, Scope, attempt
from muhelpers.sources import ANDERSEN
from muhelpers.stats.regression import Fit
from muhelpers.stats.spread import Replicates, replicates
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR
from muhelpers.validation.pooled_calibration.linear_range import StraightRange
from muhelpers.validation.pooled_calibration.pooling import has_internal_standard, responses

REPETITIONS = Criterion("pooled.repetitions", "Results of a sample", ANDERSEN("fig. 3"), low=50, severity="warning")


def reu_of(results: Replicates) -> float | None:
    """REU(rep), in percent: of one result, so it does not shrink with their number. Needs a positive mean."""
    return COVERAGE_FACTOR * results.rsd if results.mean > 0 else None


@dataclass(frozen=True)
class Reading:
    """`line` is that of its series, if there is one. A result that was given has no `response`."""

    series: str
    response: float | None
    line: Fit | None
    result: float


@dataclass(frozen=True)
class Sample:
    """`readings` are in the order of the table."""

    scope: Scope
    straight: StraightRange
    readings: tuple[Reading, ...]
    results: Replicates
    check: Check

    @property
    def expanded(self) -> float:
        return COVERAGE_FACTOR * self.results.sd

    @property
    def independent(self) -> int:
        """Results of one series share its calibration, so series are counted; or the results, if there is only one."""
        series = len({reading.series for reading in self.readings})
        return series if series > 1 else self.results.n

    def records(self) -> Iterable[Record]:
        unit = self.straight.pool.unit
        yield Result("pooled.n", self.results.n, "", self.scope)
        yield Result("pooled.mean", self.results.mean, unit, self.scope)
        yield Result("pooled.sd", self.results.sd, unit, self.scope)
        if (reu := reu_of(self.results)) is not None:
            yield Result("pooled.reu_rep", reu, "%", self.scope)
        yield self.check


def samples(ranges: Sequence[StraightRange | NotAssessed], campaign: PooledCalibration) -> list[Sample | NotAssessed]:
    """The results of each sample, none removed."""
    table, name, title, clause = campaign.table("samples"), "pooled.reu_rep", "Samples", ANDERSEN("table 2")
    if not table:
        return [NotAssessed(name, title, table.why_empty, source=clause)]
    by_analyte = table.groups("analyte")
    return [
        attempt(partial(_sample, scope, straight, rows, campaign), name, title, scope, clause, required=True)
        for straight in ranges
        if isinstance(straight, StraightRange) and straight.scope.analyte in by_analyte
        for sample, rows in by_analyte[straight.scope.analyte].groups("sample").items()
        if straight.scope.component is None or (has_internal_standard(rows) and all(is_given(r.response) for r in rows))
        for scope in [replace(straight.scope, sample=sample)]
    ]


def _reading(row: Row, rows: Table, straight: StraightRange) -> Reading:
    line, alone = straight.single_lines.get(row.series), rows.keeping([row])
    if not is_given(row.response):
        return Reading(row.series, None, line, alone.numbers("result")[0])
    if line is None or line.slope <= 0:
        raise CannotAssess(f"the series of {row.where} has no rising line within the straight range")
    response = responses(alone, straight.scope)[0]
    return Reading(row.series, response, line, float(line.invert(response)))


def _sample(scope: Scope, straight: StraightRange, rows: Table, campaign: PooledCalibration) -> Sample:
    readings = tuple(_reading(row, rows, straight) for row in rows)
    results = replicates(reading.result for reading in readings)
    return Sample(scope, straight, readings, results, REPETITIONS.judge(results.n, scope, campaign.overrides))
