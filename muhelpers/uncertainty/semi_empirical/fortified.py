"""Precision and bias from fortified samples (EURL 2017, 8.3 and 8.4)."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

from muhelpers.errors import CannotAssess
from muhelpers.inputs.tables import Table
from muhelpers.records import Check, Criterion, NotAssessed, Note, Overrides, Record, Result, Scope, attempt
from muhelpers.sources import EURL
from muhelpers.stats.spread import pooled_rsd, rms
from muhelpers.stats.variances import Bartlett, bartlett
from muhelpers.uncertainty.fortification import Fortification
from muhelpers.uncertainty.summaries import native_content, native_notes, summary

REPLICATES = Criterion("precision.replicates", "Results at each level", EURL("H.2.1"), low=6, severity="warning")
EQUAL_VARIANCES = Criterion(
    "precision.equal_variances", "Bartlett's test of equal RSDs", EURL("H.2.1"), severity="warning", wording="5 % level"
)


@dataclass(frozen=True)
class Level:
    """The results at one fortified amount. `rsd` is None for a single result."""

    added: float
    n: int
    mean: float
    sd: float | None
    rsd: float | None
    results: tuple[float, ...]


def _level(added: float, rows: Table) -> Level:
    results = rows.numbers("result")
    whole = summary(rows.rows)
    if whole.n == 1:
        return Level(added, 1, whole.mean, None, None, tuple(results))
    return Level(added, whole.n, whole.mean, whole.sd, whole.rsd, tuple(results))


def _levels(samples: Table) -> tuple[Level, ...]:
    levels = tuple(_level(added, rows) for added, rows in sorted(samples.groups("level").items()) if added > 0)
    if not levels:
        raise CannotAssess("there is no fortified sample" if samples else samples.why_empty)
    return levels


@dataclass(frozen=True)
class Precision:
    scope: Scope
    levels: tuple[Level, ...]
    u_rel: float
    dof: int
    test: Bartlett | None
    checks: tuple[Check, ...]

    @property
    def levels_differ(self) -> bool:
        return self.test is not None and self.test.significant

    def records(self) -> Iterable[Record]:
        for level in self.levels:
            scope = Scope(self.scope.analyte, level.added)
            if level.rsd is not None:
                yield Result("precision.rsd", level.rsd, "%", scope)
        yield Result("precision.rsd_pooled", self.u_rel, "%", self.scope)
        yield from self.checks


def _precision(scope: Scope, samples: Table, overrides: Overrides | None) -> Precision:
    levels = _levels(samples)
    rsds, counts = [level.rsd for level in levels if level.rsd is not None], [each.n for each in levels if each.n > 1]
    if not rsds:
        raise CannotAssess("no level has two results")
    if not any(rsds):
        raise CannotAssess("the replicates are identical, so they show no scatter; give the results with more digits")
    checks = [REPLICATES.judge(level.n, Scope(scope.analyte, level.added), overrides) for level in levels]
    test = None
    if len(rsds) > 1:
        try:
            test = bartlett(rsds, counts)
            checks.append(EQUAL_VARIANCES.with_limits(high=test.critical).judge(test.statistic, scope))
        except CannotAssess as obstacle:
            checks.append(EQUAL_VARIANCES.unassessed(obstacle.reason, scope))
    return Precision(scope, levels, pooled_rsd(rsds, counts), sum(counts) - len(counts), test, tuple(checks))


def _by_analyte(samples: Table) -> list[tuple[Scope, Table]]:
    return [(Scope(analyte), rows) for analyte, rows in samples.groups("analyte").items()] or [(Scope(), samples)]


def precision(samples: Table, overrides: Overrides | None = None) -> dict[Scope, Precision | NotAssessed]:
    """Each analyte's RSD, pooled over the levels (EURL 2017, eq. 8 and 28)."""
    return {
        scope: attempt(partial(_precision, scope, rows, overrides), "precision", "Precision", scope, required=True)
        for scope, rows in _by_analyte(samples)
    }


@dataclass(frozen=True)
class Bias:
    """`native` is the mean of the unfortified matrix, or zero; `biases` are in percent, one for each level."""

    scope: Scope
    levels: tuple[Level, ...]
    native: float
    biases: tuple[float, ...]
    rms: float
    u_fortification: float
    notes: tuple[Note, ...]

    @property
    def u_rel(self) -> float:
        """EURL 2017, eq. 30."""
        return math.hypot(self.rms, self.u_fortification)

    def records(self) -> Iterable[Record]:
        for level, relative in zip(self.levels, self.biases, strict=True):
            yield Result("bias.relative", relative, "%", Scope(self.scope.analyte, level.added))
        yield Result("bias.rms", self.rms, "%", self.scope)
        yield Result("uncertainty.u_bias", self.u_rel, "%", self.scope)
        yield from self.notes


def _bias(scope: Scope, samples: Table, fortification: Fortification) -> Bias:
    levels = _levels(samples)
    unfortified = [row for row in samples if row.level == 0]
    native = native_content(unfortified)
    biases = tuple(100 * (level.mean - native - level.added) / level.added for level in levels)
    return Bias(scope, levels, native, biases, rms(biases), fortification.u_rel, native_notes(unfortified, scope))


def bias(samples: Table, fortification: Fortification) -> dict[Scope, Bias | NotAssessed]:
    """Each analyte's RMS bias over the levels, with the fortification's uncertainty (EURL 2017, eq. 11, 29, 30)."""
    return {
        scope: attempt(partial(_bias, scope, rows, fortification), "bias", "Bias", scope, required=True)
        for scope, rows in _by_analyte(samples)
    }
