"""Trueness against a reference method or laboratory (EUR 24105, 5.2.7.2.2.4 and 5.2.7.2.2.5)."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from muhelpers.errors import CannotAssess
from muhelpers.inputs.tables import Table
from muhelpers.inputs.validation.study import Study
from muhelpers.records import Check, Criterion, Record, Scope, records_of
from muhelpers.sources import JRC
from muhelpers.stats.comparisons import FTest, TTest, two_means, two_variances
from muhelpers.stats.spread import pooled_rsd
from muhelpers.validation.accuracy.reference_values import ReferenceValue, Screened
from muhelpers.validation.accuracy.spiking import BIAS, judged_by_table
from muhelpers.validation.steps import Assessed, diagnostic, each, results, rows_by, tested

COMPARISON = Criterion("trueness.comparison", "Comparison with a reference method or laboratory", JRC("5.2.7.2.2.4"))
MEANS = diagnostic("trueness.comparison_t", "The two means differ (t)", "5.2.7.2.2.4")
VARIANCES = diagnostic("trueness.comparison_f", "The two variances differ (F)", "5.2.7.2.2.4")


@dataclass(frozen=True)
class Comparison:
    """One material by this method (`own`) and `by` the reference method or laboratory (`other`)."""

    scope: Scope
    by: str
    own: Screened
    other: Screened
    reference: ReferenceValue
    means: TTest
    variances: FTest
    check: Check
    unit: str

    @property
    def bias(self) -> float:
        return self.reference.bias(self.own.summary.mean)

    @property
    def pooled_sd(self) -> float:
        both = self.own.summary, self.other.summary
        return pooled_rsd((side.sd for side in both), (side.n for side in both))

    def records(self) -> Iterable[Record]:
        yield from results("trueness", self.scope, self.unit, mean=self.own.summary.mean, u_ref=self.reference.u)
        yield from results("trueness", self.scope, "%", bias=self.bias)
        statistics = {"comparison_t": self.means.statistic, "comparison_f": self.variances.statistic}
        yield from results("trueness", self.scope, "", **statistics)
        yield from (self.check, tested(MEANS, self.means, self.scope), tested(VARIANCES, self.variances, self.scope))
        yield from records_of(self.own, self.other)


def _comparison(rows: Table, campaign: Study) -> Comparison:
    scope = Scope(rows.rows[0].analyte, material=rows.rows[0].material)
    sides = {by: Screened.of(replace(scope, component=by), own, campaign) for by, own in rows.groups("by").items()}
    own = sides.pop("this method", None)
    if own is None or not sides:
        raise CannotAssess("the material needs results by this method and by the reference")
    ((by, other),) = sides.items()
    if other.summary.mean <= 0:
        raise CannotAssess("the reference mean is not above zero")
    reference = ReferenceValue(other.summary.mean, other.summary.sd, math.sqrt(other.summary.n))
    tests = two_means(own.summary, other.summary), two_variances(own.summary, other.summary)
    check = judged_by_table(BIAS, reference.bias(own.summary.mean), reference.value, scope, campaign)
    return Comparison(scope, by, own, other, reference, *tests, check, campaign.unit)


def reference_method(campaign: Study) -> Assessed[Comparison]:
    """A t test with the pooled standard deviation for each material, and its bias against table 9."""
    materials = rows_by(campaign, "comparison", "material")
    return each(COMPARISON, materials, lambda rows: _comparison(rows, campaign), required=True)
