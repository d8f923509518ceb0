"""The calibration points, and the plain line through all of them (EUR 24105, 5.2.3.2)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from muhelpers.errors import CannotAssess
from muhelpers.inputs.tables import Censored, Row, Table
from muhelpers.inputs.validation.study import Study
from muhelpers.records import Criterion, Note, Record, Scope, records_of
from muhelpers.sources import JRC
from muhelpers.stats.regression import Array, Fit, fit_line, fit_polynomial
from muhelpers.stats.significance import deviations, identical
from muhelpers.validation.steps import Assessed, each, maybe, results, rows_by

LINE = Criterion("calibration.line", "Calibration line", JRC("5.2.3.2"))


def signal(row: Row, with_internal_standard: bool) -> float | Censored:
    """The response, over the internal standard's where there is one. Raises CannotAssess."""
    response, internal = row.response, row.internal_standard
    if with_internal_standard and (not isinstance(internal, float | int) or internal <= 0):
        raise CannotAssess(f"the internal standard in {row.where} has no response above zero")
    if response is None or isinstance(response, Censored):
        # A limit in the units of the response says nothing about a concentration.
        return Censored(response.kind if response else "not measured")
    return float(response / internal if with_internal_standard else response)


@dataclass(frozen=True, eq=False)
class Points:
    """Injections: x is the concentration and y the response."""

    x: Array
    y: Array

    def where(self, chosen: np.typing.NDArray[np.bool_]) -> Points:
        return Points(self.x[chosen], self.y[chosen])


@dataclass(frozen=True, eq=False)
class Standards:
    """An analyte's usable injections. `rows` are theirs, in the order of `points`."""

    scope: Scope
    points: Points
    rows: tuple[Row, ...]
    with_internal_standard: bool
    notes: tuple[Note, ...]

    @cached_property
    def series(self) -> Mapping[str, Points]:
        return self.split("series")

    def split(self, column: str, series: str | None = None) -> dict[str, Points]:
        """The points by the value of a column: all of them, or those of one series."""
        places: dict[str, list[int]] = {}
        for place, row in enumerate(self.rows):
            if series in (None, row.series):
                places.setdefault(row.cells[column], []).append(place)
        return {name: Points(self.points.x[own], self.points.y[own]) for name, own in places.items()}

    @cached_property
    def levels(self) -> list[float]:
        """The concentrations above zero, rising."""
        return sorted({x for x in self.points.x.tolist() if x > 0})

    def at(self, level: float) -> list[float]:
        return [float(y) for y in self.points.y[self.points.x == level]]

    def records(self) -> Iterable[Record]:
        return self.notes


def _standards(rows: Table) -> Standards:
    scope, kept, notes = Scope(rows.rows[0].analyte), [], []
    ratios = any(row.internal_standard is not None for row in rows)
    for row in rows:
        try:
            y = signal(row, ratios)
            if isinstance(y, Censored):
                raise CannotAssess(f"the response in {row.where} is '{y}'")
            kept.append((row, y))
        except CannotAssess as obstacle:
            text = f"A standard is left out: {obstacle.reason}."
            notes.append(Note("warning" if row.concentration else "exclusion", text, scope))
    if not any(row.concentration for row, _ in kept):
        raise CannotAssess("no standard above zero has a usable response")
    points = Points(np.array([float(row.concentration) for row, _ in kept]), np.array([y for _, y in kept]))
    return Standards(scope, points, tuple(row for row, _ in kept), ratios, tuple(notes))


def standards(campaign: Study) -> Assessed[Standards]:
    """Each analyte's calibration points. A standard without a usable response is left out, and listed."""
    needed = campaign.technique != "gravimetric"
    return each(LINE, rows_by(campaign, "calibration", of="calibration", required=needed), _standards, required=True)


@dataclass(frozen=True, eq=False)
class Line:
    """The unweighted line and parabola through every point of every series."""

    scope: Scope
    standards: Standards
    fit: Fit
    parabola: Fit | None

    @property
    def s_xx(self) -> float:
        """Σ(x − x̄)²."""
        return float((deviations(self.fit.x) ** 2).sum())

    @property
    def s_xy(self) -> float:
        return float(deviations(self.fit.x) @ deviations(self.fit.y))

    @property
    def r_squared(self) -> float:
        return 1 - self.fit.residual_ss / float((deviations(self.fit.y) ** 2).sum())

    def records(self) -> Iterable[Record]:
        fit = self.fit
        yield from records_of(self.standards)
        yield from results(
            "calibration", self.scope, intercept=fit.intercept, slope=fit.slope, r_squared=self.r_squared
        )
        if fit.dof:
            a, b = fit.standard_errors
            yield from results("calibration", self.scope, intercept_se=a, slope_se=b, residual_sd=fit.residual_sd)
        if self.parabola:
            a, b, c = self.parabola.coefficients
            yield from results("calibration", self.scope, quadratic_a=a, quadratic_b=b, quadratic_c=c)


def _line(standards: Standards) -> Line:
    x, y = standards.points.x, standards.points.y
    fit = fit_line(x, y)
    if identical(y):
        raise CannotAssess("every standard has the same response")
    return Line(standards.scope, standards, fit, maybe(lambda: fit_polynomial(x, y, 2)))


def lines(standards: Assessed[Standards]) -> Assessed[Line]:
    """y = a + b x through all points, without weights."""
    return each(LINE, standards, _line, required=True)
