"""Fortified samples and blanks as results: as given, or read off their own series' curve."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from muhelpers.errors import CannotAssess
from muhelpers.inputs.tables import Censored, Row, Table
from muhelpers.inputs.validation.study import Study
from muhelpers.records import Criterion, NotAssessed, Note, Record, Scope
from muhelpers.sources import JRC
from muhelpers.stats.regression import Fit
from muhelpers.stats.significance import identical
from muhelpers.stats.spread import Replicates, mean, merged, replicates
from muhelpers.uncertainty import summaries
from muhelpers.validation.calibration.in_use import Curves
from muhelpers.validation.calibration.standards import signal
from muhelpers.validation.steps import NOMINAL_SLACK, Assessed, found, rows_by, tried, unassessed

_RESULTS = Criterion("samples", "Results of the samples", JRC("5.2.7.1.3.1"))
NO_BLANKS = "there are no blanks (samples at level 0)"


@dataclass(frozen=True)
class Batch:
    """The replicates of one series. `values` and their `places` are empty if the table only summarises them."""

    name: str
    summary: Replicates
    values: tuple[float, ...] = ()
    places: tuple[str, ...] = ()

    @classmethod
    def of(cls, name: str, rows: Table) -> Batch:
        """From rows whose results are numbers. Raises CannotAssess."""
        values, places = rows.numbers("result"), [row.where for row in rows]
        if all(row.cells.get("sd") is None for row in rows):
            return cls(name, _summary(values), tuple(values), tuple(places))
        return cls(name, summaries.summary(rows.rows))

    def without(self, index: int) -> Batch:
        values = self.values[:index] + self.values[index + 1 :]
        return Batch(self.name, _summary(values), values, self.places[:index] + self.places[index + 1 :])

    @property
    def singles(self) -> tuple[float, ...]:
        """The values, for a test that needs them. Raises CannotAssess."""
        if not self.values:
            raise CannotAssess("the test needs the single results, and the table gives their summary")
        return self.values


def _summary(values: Sequence[float]) -> Replicates:
    return Replicates(len(values), mean(values), 0.0) if identical(np.array(values)) else replicates(values)


@dataclass(frozen=True)
class Level:
    """The results at one fortification level."""

    scope: Scope
    batches: tuple[Batch, ...]

    @property
    def added(self) -> float:
        return self.scope.level or 0.0

    @cached_property
    def overall(self) -> Replicates:
        """All results, whatever their series. Raises CannotAssess unless they differ."""
        summary = merged(batch.summary for batch in self.batches)
        if summary.sd <= 1e-14 * abs(summary.mean):
            raise CannotAssess("the results are all the same, so their scatter is unknown; give more digits")
        # 0.1 + 0.2 − 0.3 is zero, whatever floating point makes of it.
        return replace(summary, mean=0.0) if abs(summary.mean) <= 1e-12 * summary.sd else summary


@dataclass(frozen=True)
class Blanks:
    """`batch` counts a blank without a signal as zero; there are `silent` of them, under `bound` if that is given."""

    scope: Scope
    batch: Batch
    silent: int
    bound: float | None

    @property
    def highest(self) -> float:
        return max(self.batch.singles)


@dataclass(frozen=True, eq=False)
class Reading:
    """A response turned into a result."""

    scope: Scope
    response: float
    fit: Fit
    dilution: float
    result: float


@dataclass(frozen=True, eq=False)
class Samples:
    """A table of samples, by analyte and level. `rows` are as the table has them."""

    role: str
    levels: Assessed[Level]
    blanks: Assessed[Blanks]
    readings: tuple[Reading, ...]
    rows: Table
    notes: tuple[Note, ...]

    def records(self) -> Iterable[Record]:
        return self.notes


class _Reader:
    """Gives every row its result, and keeps what the report must say about that."""

    def __init__(self, campaign: Study, curves: Assessed[Curves]) -> None:
        self.curves = curves
        self.one_curve = "series" not in campaign.table("calibration").columns
        self.readings: list[Reading] = []
        self.notes: dict[Note, None] = {}

    def _warn(self, text: str, scope: Scope) -> None:
        self.notes[Note("warning", text, scope)] = None

    def _read(self, row: Row) -> float | Censored:
        scope, curves = Scope(row.analyte, row.level), found(self.curves, Scope(row.analyte))
        fit = next(iter(curves.fits.values())) if self.one_curve else curves.fits.get(row.series)
        if fit is None:
            raise CannotAssess(f"series '{row.series}' has no usable calibration")
        response = signal(row, curves.standards.with_internal_standard)
        if isinstance(response, Censored):
            return response
        low, high = curves.standards.levels[0] / NOMINAL_SLACK, float(fit.x.max()) * NOMINAL_SLACK
        if row.level and not low <= row.level / row.dilution <= high:
            self._warn("The level lies outside the calibrated range, so its results are extrapolated.", scope)
        result = float(fit.invert(response) * row.dilution)
        self.readings.append(Reading(replace(scope, series=row.series), response, fit, row.dilution, result))
        return result

    def _resolved(self, rows: Table) -> Iterator[Row]:
        for row in rows:
            to_read = row.result is None and row.response is not None
            if to_read and self.one_curve and row.series != rows.rows[0].series:
                self._warn("The calibration names no series, so every series is read off one curve.", Scope())
            if row.result is not None and row.response is not None:
                self._warn("Where a row has both a result and a response, the result is used.", Scope())
            yield Row({**row.cells, "result": self._read(row)}, row.where) if to_read else row

    def level(self, scope: Scope, rows: Table) -> Level:
        series = rows.keeping(self._resolved(rows)).groups("series")
        return Level(scope, tuple(Batch.of(name, own) for name, own in series.items()))

    def blanks(self, scope: Scope, rows: Table) -> Blanks:
        kept, limits = [], []
        for row in self._resolved(rows):
            cell = row.result if row.result is not None else Censored("not measured")
            if isinstance(cell, Censored) and cell.kind == "not measured":
                self._warn(f"The blank in {row.where} is empty and is left out; for no peak, write ND.", scope)
            elif isinstance(cell, Censored) and cell.kind != "over range":
                limits.append(cell.limit or 0.0)
                kept.append(Row({**row.cells, "result": 0.0}, row.where))
            else:
                kept.append(row)
        if not kept:
            raise CannotAssess(NO_BLANKS)
        return Blanks(scope, Batch.of("", rows.keeping(kept)), len(limits), max(limits, default=0.0) or None)


def samples(campaign: Study, curves: Assessed[Curves], role: str = "samples") -> Samples:
    """Sort a table of samples into blanks and levels. A response is read off the curve of its own series."""
    reader = _Reader(campaign, curves)
    levels: dict[Scope, Level | NotAssessed] = {}
    blanks: dict[Scope, Blanks | NotAssessed] = {}
    main = role == "samples"
    for analyte, rows in rows_by(campaign, role, of="precision" if main else None, required=main).items():
        if isinstance(rows, NotAssessed):
            levels[analyte] = blanks[analyte] = rows
            continue
        own = rows.groups("level")
        zero = own.pop(0, rows.keeping(()))
        blanks[analyte] = tried(_RESULTS, analyte, partial(reader.blanks, analyte, zero), required=True)
        for level in sorted(own):
            scope = replace(analyte, level=float(level))
            levels[scope] = tried(_RESULTS, scope, partial(reader.level, scope, own[level]), required=True)
        if not own:
            levels[analyte] = unassessed(_RESULTS, "there are no fortified samples", analyte, required=main)
    return Samples(role, levels, blanks, tuple(reader.readings), campaign.table(role), tuple(reader.notes))
