"""The calibration line whose slope and intercept enter the model (ISO/TS 28037; PCB-air, 3.1)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.bottom_up import BottomUp
from muhelpers.inputs.equations.cases import Case
from muhelpers.inputs.equations.unit_algebra import Unit
from muhelpers.records import Check, Criterion, NotAssessed, Record, Result, Scope, attempt
from muhelpers.sources import ISO_28037
from muhelpers.stats.distributions import chi2_quantile
from muhelpers.stats.line_both_axes import LineBothAxes, fit_line_both_axes
from muhelpers.uncertainty.bottom_up.measurement_model import Model

_CLAUSE = ISO_28037("7")


@dataclass(frozen=True)
class CalibrationLine:
    """`points` are (x, u(x), y, u(y))."""

    scope: Scope
    points: tuple[tuple[float, float, float, float], ...]
    x_unit: str
    y_unit: str
    fit: LineBothAxes
    check: Check

    @property
    def slope_unit(self) -> str:
        return str(Unit.parse(self.y_unit) * Unit.parse(self.x_unit) ** -1)

    def records(self) -> Iterable[Record]:
        yield Result("calibration.slope", self.fit.slope, self.slope_unit, self.scope)
        yield Result("calibration.slope_se", self.fit.u_slope, self.slope_unit, self.scope)
        if not self.fit.through_origin:
            yield Result("calibration.intercept", self.fit.intercept, self.y_unit, self.scope)
            yield Result("calibration.intercept_se", self.fit.u_intercept, self.y_unit, self.scope)
            yield Result("calibration.covariance", self.fit.covariance, "", self.scope)
            yield Result("calibration.correlation", self.fit.correlation, "", self.scope)
        yield Result("calibration.chi_squared", self.fit.chi_squared, "", self.scope)
        yield Result("calibration.dof", self.fit.dof, "", self.scope)
        yield self.check


Lines = Mapping[Scope, CalibrationLine | NotAssessed]


def calibration(campaign: BottomUp, models: Sequence[Model]) -> Lines:
    """The line of each model that uses one."""
    return {
        model.scope: attempt(
            partial(_line, campaign, model.case), "calibration.slope", "Calibration line", model.scope, _CLAUSE
        )
        for model in models
        if model.case.fitted
    }


def _line(campaign: BottomUp, case: Case) -> CalibrationLine:
    table = campaign.table("calibration")
    if not table:
        raise CannotAssess(table.why_empty)
    points = tuple(
        (
            row.concentration,
            row.u_concentration.absolute(row.concentration) if row.u_concentration else 0.0,
            row.response,
            row.u_response.absolute(row.response),
        )
        for row in table
    )
    fit = fit_line_both_axes(*zip(*points, strict=True), through_origin=case.line.through_origin)
    criterion = Criterion("calibration.chi_squared", "χ² of the calibration line", _CLAUSE, severity=case.severity)
    if fit.dof:
        check = criterion.with_limits(high=chi2_quantile(0.95, fit.dof)).judge(
            fit.chi_squared, case.scope, campaign.overrides
        )
    else:
        check = criterion.unassessed("the line has as many parameters as points", case.scope)
    return CalibrationLine(case.scope, points, *campaign.axis_units(case), fit, check)
