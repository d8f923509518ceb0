"""What retaining and removing outliers each give (EUR 24105, 5.2.7.1.2.2; EURL 2017, 9.3)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from muhelpers.inputs.validation.study import Study
from muhelpers.records import Note, Record, Scope
from muhelpers.stats.outliers import Grubbs
from muhelpers.validation.accuracy.predicted import horrat_of
from muhelpers.validation.accuracy.scatter import Precision, precision_of
from muhelpers.validation.accuracy.screening import GRUBBS, Outliers
from muhelpers.validation.accuracy.spiking import recovery_of
from muhelpers.validation.fortified import Level, Samples
from muhelpers.validation.steps import Assessed, assessed, maybe, results


@dataclass(frozen=True)
class Outcome:
    """A level under one policy. `verdicts` are those on precision and on recovery."""

    precision: Precision | None
    recovery: float | None
    verdicts: tuple[str, str]


@dataclass(frozen=True)
class Policies:
    """A level with an outlier, both ways."""

    scope: Scope
    retained: Outcome
    removed: Outcome
    remove: bool

    def records(self) -> Iterable[Record]:
        for name, own in (("retain", self.retained), ("remove", self.removed)):
            scope = replace(self.scope, component=name)
            yield from results("outliers", scope, "%", recovery=own.recovery)
            if scatter := own.precision:
                s_r, s_wr = (part.sd if part else None for part in (scatter.within, scatter.total))
                yield from results("outliers", scope, scatter.unit, mean=scatter.overall.mean, s_r=s_r, s_wr=s_wr)
        if self.retained.verdicts != self.removed.verdicts:
            yield Note("warning", "A verdict depends on whether the outlier is removed.", self.scope, GRUBBS.source)


@dataclass(frozen=True)
class PolicyComparison:
    """The levels at which the policy matters. Nothing is `screened` if no series could be tested."""

    levels: tuple[Policies, ...]
    screened: bool

    def records(self) -> Iterable[Record]:
        return (record for level in self.levels for record in level.records())


def _outcome(level: Level, samples: Samples, campaign: Study) -> Outcome:
    scatter = maybe(lambda: precision_of(level, campaign.unit))
    ratio = maybe(lambda: horrat_of(precision_of(level, campaign.unit), campaign))
    recovery = maybe(lambda: recovery_of(level, samples, campaign))
    on_precision, on_recovery = (own.check.verdict if own else "not assessed" for own in (ratio, recovery))
    return Outcome(scatter, recovery.recoveries.mean if recovery else None, (on_precision, on_recovery))


def outlier_policies(outliers: Assessed[Outliers], samples: Samples, campaign: Study) -> PolicyComparison:
    """Precision and recovery with and without the flagged results."""
    levels = []
    for own in assessed(outliers):
        if any(series.outlier for series in own.series):
            retained, removed = (_outcome(level, samples, campaign) for level in (own.measured, own.cleaned))
            levels.append(Policies(own.scope, retained, removed, own.remove))
    screened = any(isinstance(series.grubbs, Grubbs) for own in assessed(outliers) for series in own.series)
    return PolicyComparison(tuple(levels), screened)
