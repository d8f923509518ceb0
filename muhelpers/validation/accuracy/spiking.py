"""Trueness from the recovery of added analyte (EUR 24105, 5.2.7.2.2.6 and table 8)."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

from muhelpers.errors import CannotAssess
from muhelpers.inputs.mass_fraction import mass_fraction
from muhelpers.inputs.validation.study import Study
from muhelpers.records import Check, Criterion, NotAssessed, Note, Record, Result, Scope, at_most
from muhelpers.sources import JRC
from muhelpers.stats.comparisons import TTest, t_test
from muhelpers.stats.spread import Replicates, merged
from muhelpers.validation.accuracy.screening import Outliers
from muhelpers.validation.fortified import NO_BLANKS, Level, Samples
from muhelpers.validation.steps import Assessed, by_analyte, diagnostic, each, found, results, tested

RECOVERY = Criterion("trueness.recovery", "Recovery", JRC("table 8"), unit="%")
BIAS = Criterion("trueness.bias", "Bias", JRC("table 9"), unit="%")
RECOVERY_TEST = diagnostic("trueness.recovery_t", "Recovery differs from 100 % (t)", "5.2.7.2.2.6")
MEAN_RECOVERY_TEST = diagnostic("trueness.mean_recovery_t", "Mean recovery differs from 100 % (t)", "5.2.7.2.2.6")


def recovery_range(fraction: float) -> tuple[float, float]:
    """Table 8, for a mass fraction."""
    return (40, 120) if at_most(fraction, 1e-8) else (80, 110) if at_most(1e-7, fraction) else (60, 110)


def bias_range(fraction: float) -> tuple[float, float]:
    """Table 9, for a mass fraction."""
    return (-50, 20) if at_most(fraction, 1e-9) else (-20, 10) if at_most(1e-8, fraction) else (-30, 10)


def judged_by_table(criterion: Criterion, value: float, content: float, scope: Scope, campaign: Study) -> Check:
    """RECOVERY or BIAS, with the limits for this content."""
    overrides = campaign.overrides_for(scope.analyte)
    try:
        fraction = mass_fraction(content, campaign.unit, campaign.density)
        criterion = criterion.with_limits(*(recovery_range if criterion is RECOVERY else bias_range)(fraction))
    except CannotAssess as obstacle:
        if criterion.name not in overrides:
            return criterion.unassessed(obstacle.reason, scope, required=True)
    return criterion.judge(value, scope, overrides)


@dataclass(frozen=True)
class Recovery:
    """`recoveries` summarises those of the single results, in percent. `blank` is None without blanks."""

    scope: Scope
    level: Level
    blank: float | None
    recoveries: Replicates
    test: TTest
    check: Check
    corrected: bool

    def records(self) -> Iterable[Record]:
        own = self.recoveries
        yield from results("trueness", self.scope, "%", recovery=own.mean, recovery_sd=own.sd)
        yield Result(RECOVERY_TEST.name, self.test.statistic, scope=self.scope)
        yield self.check
        yield tested(RECOVERY_TEST, self.test, self.scope)
        if self.blank is None:
            yield Note("warning", "There are no blanks, so none is subtracted.", Scope(self.scope.analyte))


def _against_100(recoveries: Replicates) -> TTest:
    return t_test(recoveries.mean - 100, recoveries.sd / math.sqrt(recoveries.n), recoveries.n - 1)


def recovery_of(level: Level, samples: Samples, campaign: Study) -> Recovery:
    blanks = samples.blanks.get(Scope(level.scope.analyte))
    absent = isinstance(blanks, NotAssessed) and blanks.reason == NO_BLANKS
    blank = None if absent else found(samples.blanks, level.scope).batch.summary.mean
    overall, scale = level.overall, 100 / level.added
    if overall.mean == 0:
        raise CannotAssess("the mean of the results is zero")
    recoveries = Replicates(overall.n, (overall.mean - (blank or 0)) * scale, overall.sd * scale)
    check = judged_by_table(RECOVERY, recoveries.mean, level.added, level.scope, campaign)
    return Recovery(
        level.scope, level, blank, recoveries, _against_100(recoveries), check, campaign.recovery_correction
    )


def recovery(outliers: Assessed[Outliers], samples: Samples, campaign: Study) -> Assessed[Recovery]:
    """(mean − mean of the blanks) / level, against table 8 and against 100 %."""
    return each(RECOVERY, outliers, lambda own: recovery_of(own.used, samples, campaign), required=True)


@dataclass(frozen=True)
class MeanRecovery:
    """The recoveries of all levels together."""

    scope: Scope
    recoveries: Replicates
    test: TTest

    def records(self) -> Iterable[Record]:
        yield Result("trueness.mean_recovery", self.recoveries.mean, "%", self.scope)
        yield Result(MEAN_RECOVERY_TEST.name, self.test.statistic, scope=self.scope)
        yield tested(MEAN_RECOVERY_TEST, self.test, self.scope)


def mean_recovery(recovery: Assessed[Recovery]) -> Assessed[MeanRecovery]:
    """The guideline's t test over the whole working range."""
    together = {Scope(name): merged(own.recoveries for own in levels) for name, levels in by_analyte(recovery).items()}
    return {scope: MeanRecovery(scope, own, _against_100(own)) for scope, own in together.items()}
