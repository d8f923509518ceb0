"""Six analyses and a duplicate fortification, each compared with the related method (EURL 2017, 9.5)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial

from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.ad_hoc import AdHoc, Related
from muhelpers.inputs.tables import Table
from muhelpers.records import Check, Criterion, NotAssessed, Record, Result, Scope, attempt
from muhelpers.sources import EURL
from muhelpers.stats.distributions import chi2_quantile, f_quantile
from muhelpers.stats.spread import Replicates, mean, replicates, root_sum_of_squares
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR
from muhelpers.uncertainty.fortification import Fortification

SOURCE = EURL("9.5")
ANALYSES = Criterion("precision.replicates", "Analyses of the sample", SOURCE, low=6)
FORTIFICATIONS = Criterion("bias.replicates", "Analyses of the fortified sample", SOURCE, low=2)
LIKE_PRECISION = Criterion(
    "precision.comparable", "RSD against the related method", SOURCE, unit="%", severity="warning"
)
LIKE_BIAS = Criterion("bias.comparable", "Bias against the related method", SOURCE, unit="%", severity="warning")
LIKE_SCATTER = Criterion(
    "bias.scatter", "RSD of the fortified analyses", "muhelpers", unit="%", severity="warning", wording="F-test, 5 %"
)
_NONE_RELATED = "no related method is given for it"


def _design(criterion: Criterion, count: int, scope: Scope) -> Check:
    """Too few analyses do not fail the method; they leave the report incomplete."""
    if criterion.admits(count):
        return criterion.judge(count, scope)
    return criterion.unassessed(f"the guidance asks for {criterion.low}, not {count}", scope, required=True)


@dataclass(frozen=True)
class Precision:
    scope: Scope
    results: Replicates
    related: Related | None

    @property
    def chi2(self) -> float:
        return chi2_quantile(0.95, self.results.n - 1)

    @property
    def comparable(self) -> Check:
        """The largest RSD that so few results would give, 19 times in 20, if the methods were equally precise."""
        if self.related is None:
            return LIKE_PRECISION.unassessed(_NONE_RELATED, self.scope)
        limit = self.related.u_rw * math.sqrt(self.chi2 / (self.results.n - 1))
        return LIKE_PRECISION.with_limits(high=limit).judge(self.results.rsd, self.scope)

    def records(self) -> Iterable[Record]:
        yield Result("precision.rsd", self.results.rsd, "%", self.scope)
        yield _design(ANALYSES, self.results.n, self.scope)
        yield self.comparable


def _precision(scope: Scope, rows: Table, related: Related | None) -> Precision:
    results = replicates(rows.keeping(row for row in rows if row.level == 0).numbers("result"))
    if not results.rsd:
        raise CannotAssess("the results are identical; give them with more digits")
    return Precision(scope, results, related)


def precision(campaign: AdHoc) -> dict[Scope, Precision | NotAssessed]:
    """Each analyte's RSD in the unfortified sample."""
    related, samples = campaign.related, campaign.table("samples")
    return {
        Scope(name): attempt(
            partial(_precision, Scope(name), rows, related.get(name)), "precision", "Precision", Scope(name), SOURCE
        )
        for name, rows in samples.groups("analyte").items()
    }


@dataclass(frozen=True)
class Bias:
    """`fortified` are the results with `level` added. Uncertainties are in percent."""

    precision: Precision
    level: float
    fortified: tuple[float, ...]
    u_fortification: float

    @property
    def scope(self) -> Scope:
        return self.precision.scope

    @property
    def found(self) -> float:
        return mean(self.fortified)

    @property
    def count(self) -> int:
        return len(self.fortified)

    @property
    def scatter(self) -> Check | None:
        """Fortified results that lie far apart can give a good mean by chance."""
        if self.count < 2 or self.found <= 0:
            return None
        own = self.precision.results
        limit = own.rsd * math.sqrt(f_quantile(0.95, self.count - 1, own.n - 1))
        return LIKE_SCATTER.with_limits(high=limit).judge(replicates(self.fortified).rsd, self.scope)

    @property
    def native(self) -> float:
        return self.precision.results.mean

    @property
    def relative(self) -> float:
        """EURL 2017, eq. 11, by standard addition."""
        return 100 * (self.found - self.native - self.level) / self.level

    @property
    def u_difference(self) -> float:
        """Of the difference of the two means, if the sample's RSD holds at both levels."""
        results = self.precision.results
        return results.rsd / self.level * math.sqrt(self.found**2 / self.count + self.native**2 / results.n)

    @property
    def u_rel(self) -> float:
        """As EURL 2017, eq. 12."""
        return root_sum_of_squares([self.relative, self.u_difference, self.u_fortification])

    @property
    def comparable(self) -> Check:
        if (related := self.precision.related) is None:
            return LIKE_BIAS.unassessed(_NONE_RELATED, self.scope)
        limit = COVERAGE_FACTOR * root_sum_of_squares([related.u_bias, self.u_difference, self.u_fortification])
        return LIKE_BIAS.with_limits(-limit, limit).judge(self.relative, self.scope)

    def records(self) -> Iterable[Record]:
        yield Result("bias.relative", self.relative, "%", self.scope)
        yield Result("bias.u_difference", self.u_difference, "%", self.scope)
        yield _design(FORTIFICATIONS, self.count, self.scope)
        yield from filter(None, [self.scatter, self.comparable])


def _bias(rows: Table, precision: object, fortification: Fortification) -> Bias:
    fortified = rows.keeping(row for row in rows if row.level > 0)
    if not isinstance(precision, Precision) or not fortified:
        raise CannotAssess("it needs both the sample's own results and fortified ones")
    return Bias(precision, fortified.rows[0].level, tuple(fortified.numbers("result")), fortification.u_rel)


def bias(
    campaign: AdHoc, precision: Mapping[Scope, object], fortification: Fortification
) -> dict[Scope, Bias | NotAssessed]:
    """Each analyte's bias, from how much of the added amount is found."""
    return {
        Scope(name): attempt(
            partial(_bias, rows, precision[Scope(name)], fortification), "bias", "Bias", Scope(name), SOURCE
        )
        for name, rows in campaign.table("samples").groups("analyte").items()
    }
