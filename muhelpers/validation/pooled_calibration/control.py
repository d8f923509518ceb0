"""Predicted against observed uncertainty, and results against their certificates (Andersen, tables 2 and 3)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.pooled_calibration import PooledCalibration
from muhelpers.inputs.mass_fraction import mass_fraction
from muhelpers.inputs.units import convert
from muhelpers.records import Check, Criterion, NotAssessed, Record, Result, Scope, attempt
from muhelpers.sources import ANDERSEN
from muhelpers.stats.distributions import f_quantile
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR
from muhelpers.uncertainty.standard_uncertainty import standard_uncertainty
from muhelpers.validation.horwitz import horwitz_rsd
from muhelpers.validation.pooled_calibration.merit import GUM_AVERAGING, Merit
from muhelpers.validation.pooled_calibration.steps import for_each
from muhelpers.validation.pooled_calibration.unknowns import Sample, reu_of

_RESULTS = ANDERSEN("results")
CONTROL = Criterion("pooled.control", "REU(rep) / REU(cal)", _RESULTS, low=0.1, high=10)
AGREEMENT = Criterion("pooled.agreement", "Equality of the REUs", _RESULTS, severity="warning")
IN_RANGE = Criterion("pooled.in_range", "Mean between LLA and ULA", _RESULTS, severity="warning")
CERTIFIED = Criterion("pooled.certified", "Difference from the certified value", ANDERSEN("table 3"))
BIAS = Criterion("pooled.bias", "Bias of the mean", ANDERSEN("fig. 3"), severity="warning")


@dataclass(frozen=True)
class Control:
    """Relative expanded uncertainties of one sample, in percent."""

    sample: Sample
    merit: Merit
    repetition: float
    calibration: float
    gum: float
    horwitz: float | NotAssessed
    control: Check
    agreement: Check

    @property
    def scope(self) -> Scope:
        return self.sample.scope

    @property
    def ratio(self) -> float:
        return self.repetition / self.calibration

    @property
    def state(self) -> str:
        if self.control.verdict != "pass":
            return "out of control"
        return "in control" if self.agreement.verdict == "pass" else "roughly in control"

    def records(self) -> Iterable[Record]:
        yield Result("pooled.reu_cal", self.calibration, "%", self.scope)
        yield Result("pooled.reu_cal_gum", self.gum, "%", self.scope)
        if isinstance(self.horwitz, NotAssessed):
            yield from self.horwitz.records()
        else:
            yield Result("pooled.reu_horwitz", self.horwitz, "%", self.scope)
        yield Result("pooled.reu_ratio", self.ratio, "", self.scope)
        yield Result("pooled.state", self.state, "", self.scope)
        yield from (self.control, self.agreement)
        straight = self.merit.straight
        limits = IN_RANGE.with_limits(self.merit.uncertainty.lla(), straight.ula, straight.pool.unit)
        yield limits.judge(self.sample.results.mean, self.scope)


def statistical_control(
    samples: Sequence[Sample | NotAssessed], merits: Sequence[Merit], campaign: PooledCalibration
) -> list[Control | NotAssessed]:
    """The paper asks for equal REUs, or at least the same order of magnitude. An F test at 5 % decides "equal"."""
    by_scope = {merit.scope: merit for merit in merits}

    def compute(sample: Sample) -> Control:
        scope, mean = sample.scope, sample.results.mean
        if (merit := by_scope.get(sample.straight.scope)) is None:
            raise CannotAssess("the calibration has no model of its standard deviation")
        if (repetition := reu_of(sample.results)) is None:
            raise CannotAssess("the mean is zero or negative, so it has no relative uncertainty")
        if merit.uncertainty.sd(mean) < 0:
            raise CannotAssess("the model of the standard deviation is negative at this concentration")
        predicted, gum = merit.uncertainty.reu(mean), merit.uncertainty.reu(mean, GUM_AVERAGING)
        horwitz = attempt(
            lambda: COVERAGE_FACTOR * horwitz_rsd(mass_fraction(mean, campaign.unit, campaign.density)),
            "pooled.reu_horwitz",
            "Horwitz's REU",
            scope,
        )
        dof = (sample.independent - 1, max(len(merit.straight.pool.series) - 1, 1))
        low, high = (math.sqrt(f_quantile(p, *dof)) for p in (0.025, 0.975))
        control = CONTROL.judge(repetition / predicted, scope, campaign.overrides)
        agreement = AGREEMENT.with_limits(low, high).judge(repetition / predicted, scope)
        return Control(sample, merit, repetition, predicted, gum, horwitz, control, agreement)

    return for_each(samples, compute, CONTROL.name, CONTROL.title, "results", required=True)


@dataclass(frozen=True)
class Certified:
    """A reference material's mean against its certified `value`, whose standard uncertainty is `u`."""

    sample: Sample
    value: float
    u: float

    @property
    def scope(self) -> Scope:
        return self.sample.scope

    @property
    def difference(self) -> float:
        return self.sample.results.mean - self.value

    @property
    def recovery(self) -> float:
        return 100 * self.sample.results.mean / self.value

    def allowed(self, averaged: int = 1) -> float:
        """The expanded uncertainty of the difference. The paper takes that of one result, however many there are."""
        return COVERAGE_FACTOR * math.hypot(self.sample.results.sd / math.sqrt(averaged), self.u)

    def records(self) -> Iterable[Record]:
        unit = self.sample.straight.pool.unit
        yield Result("pooled.recovery", self.recovery, "%", self.scope)
        for criterion, limit in ((CERTIFIED, self.allowed()), (BIAS, self.allowed(self.sample.independent))):
            yield criterion.with_limits(-limit, limit, unit).judge(self.difference, self.scope)


def certified_values(samples: Sequence[Sample | NotAssessed], campaign: PooledCalibration) -> list[Certified]:
    """For the samples that have a certificate."""
    found = []
    for sample in samples:
        stated = campaign.certificate(sample.scope)
        if stated and stated.value and isinstance(sample, Sample):
            u = convert(standard_uncertainty("certified value", stated).u, stated.unit or campaign.unit, campaign.unit)
            found.append(Certified(sample, stated.value.to(campaign.unit), u))
    return found
