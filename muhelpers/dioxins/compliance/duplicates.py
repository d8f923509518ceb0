"""A sample's result: its one analysis, or the mean of several with their agreement (EURL 2017, 4.2.1)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from muhelpers.dioxins.compliance.bounds import bound_records
from muhelpers.dioxins.compliance.propagation import Estimate
from muhelpers.records import Check, Criterion, NotAssessed, Note, Record, Result, Scope
from muhelpers.sources import EURL
from muhelpers.stats.spread import mean, root_sum_of_squares
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR

AGREEMENT = Criterion("compliance.duplicates", "Difference between the analyses", EURL("4.2.1"), severity="warning")
CRITICAL_RANGE = {2: 2.8, 3: 3.3, 4: 3.6, 5: 3.9, 6: 4.0}
"""The 95 % quantile of the range of n normal results, in standard deviations."""


@dataclass(frozen=True)
class Expanded:
    """The U that decides; what it is if repeating leaves the bias as it was; and if congeners are fully correlated."""

    used: float
    cautious: float
    correlated: float


@dataclass(frozen=True)
class Mean:
    """`agreement` is None for one analysis. `parts` are the two TEQs whose U add up to that of the total."""

    scope: Scope
    estimates: tuple[Estimate, ...]
    lower: float | None
    upper: float
    s_rw: float | None
    agreement: Check | None
    expanded: Expanded | None = None
    parts: tuple[Mean, ...] = ()

    @property
    def name(self) -> str:
        return self.estimates[0].content.name

    @property
    def disagrees(self) -> bool:
        return self.agreement is not None and self.agreement.verdict == "warning"

    @property
    def gap(self) -> float | None:
        """Between the bounds, in percent of the upper one."""
        return None if self.lower is None else self.upper and 100 * (self.upper - self.lower) / self.upper

    @property
    def shares(self) -> dict[str, float]:
        """Each congener's percentage of the upper bound, largest first."""
        return _shares((term.congener, term.upper) for each in self.estimates for term in each.content.terms)

    @property
    def variance_shares(self) -> dict[str, float]:
        """Each congener's percentage of the variance, where the uncertainty comes from the congeners."""
        combined = (each for each in self.estimates if each.route == "congeners")
        return _shares((one.term.congener, one.weighted**2) for each in combined for one in each.contributions)

    def records(self) -> Iterable[Record]:
        content = self.estimates[0].content
        if content.is_sum and content.scope != self.scope:
            medium = None if self.lower is None else mean(_all(each.content.medium for each in self.estimates))
            yield from bound_records(self.scope, content.unit, lower=self.lower, medium=medium, upper=self.upper)
        yield Result("compliance.value", self.upper, content.unit, self.scope)
        if self.expanded is None:
            lacking = dict.fromkeys(name for estimate in self.estimates for name in estimate.lacking)
            reason = f"no uncertainty is given for {'; '.join(lacking)}"
            yield from NotAssessed(
                "compliance.U", "Expanded uncertainty", reason, self.scope, EURL("4.2.2"), True
            ).records()
        else:
            yield Result("compliance.U", self.expanded.used, content.unit, self.scope)
            if self.agreement:
                yield Result("compliance.U_cautious", self.expanded.cautious, content.unit, self.scope)
        if self.agreement:
            yield self.agreement
        if self.disagrees:
            text = "The analyses disagree, so eq. 1 does not apply and U is that of one analysis. Find the cause."
            yield Note("warning", text, self.scope, EURL("4.2.1"))


def _shares(parts: Iterable[tuple[str, float]]) -> dict[str, float]:
    totals: dict[str, float] = {}
    for name, part in parts:
        totals[name] = totals.get(name, 0.0) + part
    whole = math.fsum(totals.values())
    return {name: 100 * part / whole for name, part in sorted(totals.items(), key=lambda pair: -pair[1]) if whole}


def u_of_mean(u: Sequence[float]) -> float:
    """EURL 2017, eq. 1, for any number of analyses."""
    return root_sum_of_squares(u) / len(u)


def cautious_u_of_mean(u: Sequence[float], s_rw: Sequence[float | None]) -> float:
    """Only the intermediate precision averages out. Where that is unknown, nothing does."""
    random = [min(s or 0.0, each) for each, s in zip(u, s_rw, strict=True)]
    systematic = mean(math.sqrt(each**2 - s**2) for each, s in zip(u, random, strict=True))
    return math.hypot(systematic, u_of_mean(random))


def _all(values: Iterable[float | None]) -> list[float]:
    """The values, or none if one is unknown."""
    given = list(values)
    return [] if None in given else [value for value in given if value is not None]


def _agreement(scope: Scope, estimates: Sequence[Estimate], s_rw: float | None) -> Check | None:
    if len(estimates) == 1:
        return None
    if s_rw is None:
        return AGREEMENT.unassessed("no intermediate precision (s_rw) is given, so eq. 1 is applied unchecked", scope)
    found = [estimate.content.upper for estimate in estimates]
    limit = AGREEMENT.with_limits(high=CRITICAL_RANGE[len(found)] * s_rw, unit=estimates[0].content.unit)
    return limit.judge(max(found) - min(found), scope)


def _mean(estimates: Sequence[Estimate], cautious: bool) -> Mean:
    scope = replace(estimates[0].scope, series=None)
    lower, s_rw = _all(each.content.lower for each in estimates), _all(each.s_rw for each in estimates)
    precision = mean(s_rw) if s_rw else None
    upper = mean(each.content.upper for each in estimates)
    agreement = _agreement(scope, estimates, precision)
    result = Mean(scope, tuple(estimates), mean(lower) if lower else None, upper, precision, agreement)
    u, correlated = _all(each.u for each in estimates), _all(each.u_correlated for each in estimates)
    if not u:
        return result
    if result.disagrees:
        figures = [mean(u), mean(u), mean(correlated)]
    elif all(each.route == "parts" for each in estimates):
        parts = tuple(_mean(same, cautious) for same in zip(*(each.parts for each in estimates), strict=True))
        first, second = (part.expanded for part in parts if part.expanded)
        total = Expanded(
            first.used + second.used, first.cautious + second.cautious, first.correlated + second.correlated
        )
        return replace(result, expanded=total, parts=parts)
    else:
        careful = cautious_u_of_mean(u, [each.s_rw for each in estimates]) if agreement else u[0]
        figures = [careful if cautious else u_of_mean(u), careful, u_of_mean(correlated)]
    return replace(result, expanded=Expanded(*(COVERAGE_FACTOR * figure for figure in figures)))


def means(estimates: Iterable[object], duplicates: str = "guidance") -> list[Mean]:
    """One result for each sum or analyte of each sample. `duplicates` is the campaign's key of that name."""
    same: dict[tuple[str | None, str], list[Estimate]] = {}
    for estimate in estimates:
        if isinstance(estimate, Estimate):
            same.setdefault((estimate.scope.sample, estimate.content.name), []).append(estimate)
    return [_mean(analyses, duplicates == "cautious") for analyses in same.values()]
