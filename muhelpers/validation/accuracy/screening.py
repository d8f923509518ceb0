"""Outliers, normality and equal variances among replicates (EUR 24105, 5.2.7.1.2.2 and 5.2.7.1.3.2)."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TypeVar

from muhelpers.inputs.validation.study import Study
from muhelpers.records import Criterion, NotAssessed, Note, Record, Result, Scope
from muhelpers.stats.normality import ShapiroWilk, shapiro_wilk
from muhelpers.stats.outliers import Cochran, Dixon, Grubbs, cochran, dixon, grubbs
from muhelpers.stats.significance import Significance
from muhelpers.stats.variances import Bartlett, Hartley, MinimumVariance, bartlett, hartley, minimum_variance
from muhelpers.validation.fortified import Batch, Level, Samples
from muhelpers.validation.steps import Assessed, diagnostic, each, tested, tried

T = TypeVar("T")

GRUBBS = diagnostic("precision.grubbs", "Grubbs' outlier test (G)", "5.2.7.1.2.2")
DIXON = diagnostic("precision.dixon", "Dixon's outlier test (Q)", "5.2.7.1.2.2")
SHAPIRO_WILK = diagnostic("precision.shapiro_wilk", "Shapiro-Wilk normality test (W)", "5.2.7.1.2.2")
COCHRAN = diagnostic("precision.cochran", "Cochran's test (C)", "5.2.7.1.3.2")
MINIMUM_VARIANCE = diagnostic("precision.minimum_variance", "Minimum-variance test", "5.2.7.1.3.2")
BARTLETT = diagnostic("precision.bartlett", "Bartlett's test (χ²)", "5.2.7.1.3.2")
HARTLEY = diagnostic("precision.hartley", "Hartley's test (F)", "5.2.7.1.3.2")


def on_singles(criterion: Criterion, batch: Batch, test: Callable[[tuple[float, ...]], T]) -> T | NotAssessed:
    return tried(criterion, Scope(), lambda: test(batch.singles))


def statistic_and_check(
    criterion: Criterion, suffix: str, test: Significance | NotAssessed, scope: Scope
) -> Iterable[Record]:
    if isinstance(test, Significance):
        yield Result(f"{criterion.name}_{suffix}", test.statistic, scope=scope)
    yield tested(criterion, test, scope)


@dataclass(frozen=True)
class Suspects:
    """Both outlier tests on one series. Grubbs' decides; Dixon's is a second opinion."""

    scope: Scope
    batch: Batch
    grubbs: Grubbs | NotAssessed
    dixon: Dixon | NotAssessed

    @property
    def outlier(self) -> Grubbs | None:
        return self.grubbs if isinstance(self.grubbs, Grubbs) and self.grubbs.significant else None

    @property
    def cleaned(self) -> Batch:
        return self.batch.without(self.outlier.index) if self.outlier else self.batch

    def removal(self) -> Iterable[Note]:
        if self.outlier:
            what = f"The result {self.outlier.value:.6g} in {self.batch.places[self.outlier.index]}"
            yield Note("exclusion", f"{what} is removed as an outlier by Grubbs' test.", self.scope, GRUBBS.source)


def suspects(scope: Scope, batch: Batch) -> Suspects:
    return Suspects(scope, batch, on_singles(GRUBBS, batch, grubbs), on_singles(DIXON, batch, dixon))


@dataclass(frozen=True)
class Outliers:
    """A level as `measured`, and as `cleaned` of what Grubbs' test flags. The policy picks the one `used`."""

    scope: Scope
    series: tuple[Suspects, ...]
    measured: Level
    cleaned: Level
    remove: bool

    @property
    def used(self) -> Level:
        return self.cleaned if self.remove else self.measured

    def records(self) -> Iterable[Record]:
        for own in self.series:
            yield from statistic_and_check(GRUBBS, "g", own.grubbs, own.scope)
            yield from statistic_and_check(DIXON, "q", own.dixon, own.scope)
            yield from own.removal() if self.remove else ()


def outliers(samples: Samples, campaign: Study) -> Assessed[Outliers]:
    """Test each series at each level, two-sided at 5 %. At most one result of a series is removed."""

    def screened(level: Level) -> Outliers:
        series = tuple(suspects(replace(level.scope, series=batch.name), batch) for batch in level.batches)
        cleaned = Level(level.scope, tuple(own.cleaned for own in series))
        return Outliers(level.scope, series, level, cleaned, campaign.outliers == "remove")

    return each(
        replace(GRUBBS, name="precision.results", title="Results of the samples"),
        samples.levels,
        screened,
        required=True,
    )


@dataclass(frozen=True)
class Normality:
    """The Shapiro-Wilk test of each series, after any removal."""

    scope: Scope
    tests: Mapping[str, ShapiroWilk | NotAssessed]

    def records(self) -> Iterable[Record]:
        for series, test in self.tests.items():
            yield from statistic_and_check(SHAPIRO_WILK, "w", test, replace(self.scope, series=series))


def normality(outliers: Assessed[Outliers]) -> Assessed[Normality]:
    """Could each series' results come from a normal distribution?"""

    def of_level(own: Outliers) -> Normality:
        return Normality(own.scope, {b.name: on_singles(SHAPIRO_WILK, b, shapiro_wilk) for b in own.used.batches})

    return each(SHAPIRO_WILK, outliers, of_level)


@dataclass(frozen=True)
class SeriesVariances:
    """The guideline takes Cochran and minimum variance for series of equal size, otherwise Bartlett and Hartley."""

    scope: Scope
    batches: tuple[Batch, ...]
    cochran: Cochran | NotAssessed
    minimum: MinimumVariance | NotAssessed | None
    bartlett: Bartlett | NotAssessed
    hartley: Hartley | NotAssessed

    def records(self) -> Iterable[Record]:
        yield from statistic_and_check(COCHRAN, "c", self.cochran, self.scope)
        if self.minimum:
            yield from statistic_and_check(MINIMUM_VARIANCE, "share", self.minimum, self.scope)
        yield from statistic_and_check(BARTLETT, "chi2", self.bartlett, self.scope)
        yield from statistic_and_check(HARTLEY, "f", self.hartley, self.scope)


def _series_variances(own: Outliers) -> SeriesVariances:
    scope, batches = own.scope, tuple(batch for batch in own.used.batches if batch.summary.n > 1)
    sds, counts = [batch.summary.sd for batch in batches], [batch.summary.n for batch in batches]
    return SeriesVariances(
        scope,
        batches,
        tried(COCHRAN, scope, lambda: cochran(sds, counts)),
        tried(MINIMUM_VARIANCE, scope, lambda: minimum_variance(sds, counts)) if len(set(counts)) == 1 else None,
        tried(BARTLETT, scope, lambda: bartlett(sds, counts)),
        tried(HARTLEY, scope, lambda: hartley(sds, counts)),
    )


def equal_variances(outliers: Assessed[Outliers]) -> Assessed[SeriesVariances]:
    """Do the series at a level share one repeatability?"""
    return each(COCHRAN, outliers, _series_variances)
