"""Repeatability and within-laboratory reproducibility (EUR 24105, 5.2.7.1)."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from muhelpers.errors import CannotAssess
from muhelpers.inputs.validation.study import Study
from muhelpers.records import Criterion, Note, Record, Scope
from muhelpers.sources import JRC
from muhelpers.stats.anova import Anova, Contrast, one_way, one_way_from_summaries, scheffe
from muhelpers.stats.distributions import t_quantile
from muhelpers.stats.significance import Significance
from muhelpers.stats.spread import Replicates
from muhelpers.validation.accuracy.screening import Outliers
from muhelpers.validation.fortified import Level
from muhelpers.validation.steps import Assessed, diagnostic, each, results, tested, unassessed

PRECISION = Criterion("precision.anova", "Precision", JRC("5.2.7.1.3.3"))
REPEATABILITY = Criterion("precision.repeatability", "Repeatability", JRC("5.2.7.1.2.3"))
SERIES_EFFECT = diagnostic("precision.series_effect", "Difference between series (F)", "5.2.7.1.3.2")
LIMITS = Criterion("precision.limits", "Repeatability and reproducibility limits", JRC("5.2.7.1.3.3"))


@dataclass(frozen=True)
class Deviation:
    """A standard deviation with its degrees of freedom."""

    sd: float
    dof: float

    @property
    def t(self) -> float:
        return t_quantile(0.975, self.dof)

    @property
    def limit(self) -> float:
        """The difference between two results that is exceeded one time in twenty (EUR 24105, 5.2.7.1.2.3)."""
        return self.t * math.sqrt(2) * self.sd


@dataclass(frozen=True)
class Precision:
    """One series gives only `within`, and series without replicates only `total`, which has Satterthwaite's dof."""

    scope: Scope
    level: Level
    anova: Anova | None
    within: Deviation | None
    total: Deviation | None
    unit: str

    @property
    def overall(self) -> Replicates:
        return self.level.overall

    @property
    def repeatability(self) -> Deviation:
        if self.within is None:
            raise CannotAssess("repeatability needs replicates within a series that differ")
        return self.within

    @property
    def reproducibility(self) -> Deviation:
        if self.total is None:
            raise CannotAssess("within-laboratory reproducibility needs at least two series")
        return self.total

    def relative(self, deviation: Deviation) -> float:
        """In percent of the mean. Raises CannotAssess."""
        return replace(self.overall, sd=deviation.sd).rsd

    @property
    def rsd_r(self) -> float | None:
        return self.relative(self.within) if self.within and self._has_mean else None

    @property
    def rsd_wr(self) -> float | None:
        return self.relative(self.total) if self.total and self._has_mean else None

    @property
    def _has_mean(self) -> bool:
        return self.overall.mean > 0

    def records(self) -> Iterable[Record]:
        s_r, s_wr = (own.sd if own else None for own in (self.within, self.total))
        s_between = self.anova.s_between if self.anova else None
        yield from results("precision", self.scope, n=self.overall.n, dof_wr=self.total.dof if self.total else None)
        yield from results(
            "precision", self.scope, self.unit, mean=self.overall.mean, s_r=s_r, s_between=s_between, s_wr=s_wr
        )
        yield from results("precision", self.scope, "%", rsd_r=self.rsd_r, rsd_wr=self.rsd_wr)
        if self.within is None:
            reason = "no series has replicates that differ"
            yield from unassessed(REPEATABILITY, reason, self.scope, required=True).records()


def precision_of(level: Level, unit: str) -> Precision:
    overall, parts = level.overall, [batch.summary for batch in level.batches]
    plain = Deviation(overall.sd, overall.n - 1)
    if len(parts) == 1:
        return Precision(level.scope, level, None, plain, None, unit)
    if overall.n == len(parts):
        return Precision(level.scope, level, None, None, plain, unit)
    if all(batch.values for batch in level.batches):
        anova = one_way(batch.values for batch in level.batches)
    else:
        anova = one_way_from_summaries([p.mean for p in parts], [p.sd for p in parts], [p.n for p in parts])
    within = Deviation(anova.s_within, anova.dof_within) if anova.ss_within else None
    return Precision(level.scope, level, anova, within, Deviation(anova.s_total, anova.dof_total), unit)


def precision(outliers: Assessed[Outliers], campaign: Study) -> Assessed[Precision]:
    """A one-way ANOVA at each level; a negative variance between series counts as zero."""
    return each(PRECISION, outliers, lambda own: precision_of(own.used, campaign.unit), required=True)


@dataclass(frozen=True)
class SeriesEffect:
    """The ANOVA's F test and, if it is significant, Scheffé's comparison of each pair of series."""

    scope: Scope
    names: tuple[str, ...]
    anova: Anova
    test: Significance
    contrasts: tuple[Contrast, ...]

    @property
    def differing(self) -> list[tuple[str, str]]:
        return [(self.names[pair.first], self.names[pair.second]) for pair in self.contrasts if pair.significant]

    def records(self) -> Iterable[Record]:
        yield from results("precision", self.scope, anova_f=self.test.statistic, anova_p=self.test.p)
        yield tested(SERIES_EFFECT, self.test, self.scope)
        if self.test.significant:
            yield from results("precision", self.scope, scheffe_pairs=len(self.differing))
            text = (
                "Series that differ are kept, where the guideline would drop them. Differences between days are what "
                "within-laboratory reproducibility measures, so dropping a day would understate it."
            )
            yield Note("departure", text, source=SERIES_EFFECT.source)


def _series_effect(own: Precision) -> SeriesEffect:
    if own.anova is None:
        raise CannotAssess("an analysis of variance needs at least two series, and replicates")
    test, names = own.anova.f_test(), tuple(batch.name for batch in own.level.batches)
    return SeriesEffect(own.scope, names, own.anova, test, scheffe(own.anova) if test.significant else ())


def series_effect(precision: Assessed[Precision]) -> Assessed[SeriesEffect]:
    """Do the series' means differ by more than repeatability explains, and which?"""
    return each(SERIES_EFFECT, precision, _series_effect)


@dataclass(frozen=True)
class PrecisionLimits:
    """`guideline` is s_WR with N − 1 degrees of freedom, and `cautious` the same with Satterthwaite's."""

    scope: Scope
    within: Deviation | None
    guideline: Deviation | None
    cautious: Deviation | None
    unit: str

    def records(self) -> Iterable[Record]:
        r, wr, cautious = (own.limit if own else None for own in (self.within, self.guideline, self.cautious))
        yield from results("precision", self.scope, self.unit, repeatability_limit=r, reproducibility_limit=wr)
        yield from results("precision", self.scope, self.unit, reproducibility_limit_satterthwaite=cautious)
        text = (
            "Student's t is taken for the actual degrees of freedom. The guideline's 2.45 for six replicates is the "
            "value for six degrees of freedom; six replicates have five, and 2.57."
        )
        yield Note("departure", text, source=REPEATABILITY.source)


def precision_limits(precision: Assessed[Precision]) -> Assessed[PrecisionLimits]:
    """r = t √2 s_r and WR = t √2 s_WR."""

    def limits(own: Precision) -> PrecisionLimits:
        guideline = replace(own.total, dof=own.overall.n - 1) if own.total else None
        return PrecisionLimits(own.scope, own.within, guideline, own.total, own.unit)

    return each(LIMITS, precision, limits)
