"""The curves in use, and the fixed criteria for their slope and residuals (EUR 24105, 5.2.3.3)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from muhelpers.errors import CannotAssess
from muhelpers.inputs.validation.study import Model, Study, Weights
from muhelpers.records import Check, Criterion, Record, Result, Scope
from muhelpers.sources import JRC
from muhelpers.stats.regression import Fit
from muhelpers.stats.spread import mean, pooled_rsd, replicates
from muhelpers.validation.calibration.fitting import Fits, relative_errors, require_spare_level, rising_fits
from muhelpers.validation.calibration.model_choice import Linearity
from muhelpers.validation.calibration.standards import Points, Standards
from muhelpers.validation.steps import NOMINAL_SLACK, Assessed, each, results

CURVES = Criterion("calibration.curves", "Calibration curves", JRC("5.2.3.2"))
SLOPE_RSD = Criterion("calibration.slope_rsd", "RSD of the slope", JRC("5.2.3.3.1"), unit="%")
SLOPE_RSD_LIMITS = {"classical": 5, "MS": 8}
RESIDUAL = Criterion("calibration.residual", "Residual at the other standards", JRC("5.2.3.3.2"), -15, 15, "%", True)
RESIDUAL_LOWEST = replace(
    RESIDUAL, name="calibration.residual_lowest", title="Residual at the lowest standard", low=-20, high=20
)


@dataclass(frozen=True, eq=False)
class Curves:
    """The curve of each series, off which its samples are read."""

    scope: Scope
    standards: Standards
    model: Model
    weights: Weights
    fits: Fits

    def records(self) -> Iterable[Record]:
        for series, fit in self.fits.items():
            a, b, c = (*fit.coefficients, None)[:3]
            yield from results("calibration", replace(self.scope, series=series), intercept=a, slope=b, quadratic_c=c)


def curves(linearity: Assessed[Linearity]) -> Assessed[Curves]:
    """Each series' fit under the chosen model and weighting."""
    return each(
        CURVES,
        linearity,
        lambda own: Curves(own.scope, own.weighting.standards, own.model, own.weighting.chosen, own.fits),
        required=True,
    )


def sensitivity(fit: Fit) -> float:
    """The slope; for a parabola, at the weighted centre of its standards."""
    return float(fit.scaled_coefficients[1] / fit.scale)


def _sensitivity_se(fit: Fit) -> float:
    return float(fit.residual_sd * fit.scaled_inverse[1, 1] ** 0.5 / fit.scale)


@dataclass(frozen=True)
class SlopeScatter:
    """`rsd` is `sd` over `slope`: from `replicate_slopes` if there are any, otherwise from the worst `series`."""

    scope: Scope
    replicate_slopes: Mapping[str, tuple[float, ...]]
    series: str | None
    sd: float
    slope: float
    rsd: float
    drift: float | None
    check: Check

    def records(self) -> Iterable[Record]:
        yield from results("calibration", self.scope, "%", slope_rsd=self.rsd, slope_drift=self.drift)
        yield self.check


def _replicate_slopes(curves: Curves) -> dict[str, tuple[float, ...]]:
    slopes = {}
    for series in curves.fits:
        if len(own := curves.standards.split("curve", series)) > 1:
            named = {f"{series}, curve {curve}": points for curve, points in own.items()}
            slopes[series] = tuple(map(sensitivity, rising_fits(named, curves.model, curves.weights).values()))
    return slopes


def _slope_scatter(curves: Curves, campaign: Study) -> SlopeScatter:
    require_spare_level(curves.fits)
    worst = None
    if slopes := _replicate_slopes(curves):
        summaries = [replicates(own) for own in slopes.values()]
        sd = pooled_rsd((own.sd for own in summaries), (own.n for own in summaries))
        slope = mean(value for own in slopes.values() for value in own)
        if sd <= 1e-12 * slope:
            raise CannotAssess("the replicate curves are identical")
    else:
        worst, fit = max(curves.fits.items(), key=lambda pair: _sensitivity_se(pair[1]) / sensitivity(pair[1]))
        sd, slope = _sensitivity_se(fit), sensitivity(fit)
    rsd = 100 * sd / slope
    drift = replicates(map(sensitivity, curves.fits.values())).rsd if len(curves.fits) > 1 else None
    criterion = SLOPE_RSD.with_limits(high=SLOPE_RSD_LIMITS[campaign.detector])
    check = criterion.judge(rsd, curves.scope, campaign.overrides_for(curves.scope.analyte))
    return SlopeScatter(curves.scope, slopes, worst, sd, slope, rsd, drift, check)


def slope_rsd(curves: Assessed[Curves], campaign: Study) -> Assessed[SlopeScatter]:
    """From replicate curves within a series, or else the largest relative standard error of a series' slope."""
    return each(SLOPE_RSD, curves, lambda own: _slope_scatter(own, campaign), required=True)


@dataclass(frozen=True)
class Residual:
    """A standard read back off its own curve; `percent` is the deviation from its concentration."""

    series: str
    concentration: float
    percent: float

    @property
    def found(self) -> float:
        return self.concentration * (1 + self.percent / 100)


@dataclass(frozen=True, eq=False)
class Residuals:
    """`errors` are all of them in percent, by series. `lowest` and `other` are the worst, which are judged."""

    scope: Scope
    errors: Mapping[str, Points]
    lowest: Residual
    other: Residual
    checks: tuple[Check, Check]

    def records(self) -> Iterable[Record]:
        yield Result(RESIDUAL_LOWEST.name, self.lowest.percent, "%", self.scope)
        yield Result(RESIDUAL.name, self.other.percent, "%", self.scope)
        yield from self.checks


def _residuals(curves: Curves, campaign: Study) -> Residuals:
    require_spare_level(curves.fits)
    errors = {series: relative_errors(fit) for series, fit in curves.fits.items()}
    every = [
        Residual(name, x, y)
        for name, own in errors.items()
        for x, y in zip(own.x.tolist(), own.y.tolist(), strict=True)
    ]
    every.sort(key=lambda residual: (-abs(residual.percent), residual.concentration))
    boundary = curves.standards.levels[0] * NOMINAL_SLACK
    lowest = next(residual for residual in every if residual.concentration <= boundary)
    other = next((residual for residual in every if residual.concentration > boundary), None)
    if other is None:
        raise CannotAssess("the standards are at one level")
    scope, overrides = curves.scope, campaign.overrides_for(curves.scope.analyte)
    checks = RESIDUAL_LOWEST.judge(lowest.percent, scope, overrides), RESIDUAL.judge(other.percent, scope, overrides)
    return Residuals(scope, errors, lowest, other, checks)


def residuals(curves: Assessed[Curves], campaign: Study) -> Assessed[Residuals]:
    """Every standard above zero, read back off its own series' curve."""
    return each(replace(RESIDUAL, title="Residuals"), curves, lambda own: _residuals(own, campaign), required=True)
