"""How well the congeners' scatter predicts that of their sum (EURL 2017, 9.1 and annex F)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from muhelpers.errors import CannotAssess
from muhelpers.inputs.congeners import sum_weights
from muhelpers.inputs.tables import Row
from muhelpers.records import Criterion, NotAssessed, Record, Result, Scope
from muhelpers.sources import EURL
from muhelpers.stats.spread import Replicates, replicates
from muhelpers.uncertainty.summaries import summary
from muhelpers.uncertainty.teq_rules import RULES, by_covariance
from muhelpers.uncertainty.top_down.runs import whole_runs
from muhelpers.uncertainty.top_down.selection import Evidence

RSS_HOLDS = Criterion("teq.rss_ratio", "RSS over the observed s", EURL("annex F"), low=0.8, severity="warning")
_FEWEST_RUNS = 3


@dataclass(frozen=True)
class TeqSpread:
    """Standard deviations of one sum in one control material. Without single results there is no `covariance`."""

    scope: Scope
    unit: str
    weights: Mapping[str, float]
    congeners: Mapping[str, Replicates]
    observed: float | None
    covariance: float | None = None

    @property
    def mean(self) -> float:
        return sum(self.weights[name] * each.mean for name, each in self.congeners.items())

    @property
    def contributions(self) -> list[float]:
        return [self.weights[name] * each.sd for name, each in self.congeners.items()]

    @property
    def rules(self) -> dict[str, float]:
        return {name: rule(self.contributions) for name, rule in RULES.items()}

    @property
    def ratio(self) -> float | None:
        return self.rules["rss"] / self.observed if self.observed else None

    def records(self) -> Iterable[Record]:
        for name, value in (self.rules | {"observed": self.observed, "covariance": self.covariance}).items():
            if value is not None:
                yield Result(f"teq.u_{name}", value, self.unit, self.scope)
        if (ratio := self.ratio) is not None:
            yield Result(RSS_HOLDS.name, ratio, "", self.scope)
            met = RSS_HOLDS.admits(ratio)
            yield RSS_HOLDS.decide(met, self.scope, ratio, "" if met else "use the uncertainty of the sum itself")


def _from_runs(spread: TeqSpread, rows: Mapping[str, Sequence[Row]]) -> TeqSpread:
    runs = np.array([values for _, values in whole_runs(rows)])
    if len(runs) < _FEWEST_RUNS:
        raise CannotAssess(f"fewer than {_FEWEST_RUNS} analyses in the window have every congener")
    congeners = {name: replicates(column) for name, column in zip(rows, runs.T, strict=True)}
    # A congener that is always at the same LOQ has no scatter, and no correlation with any other.
    scores = np.array([(x - each.mean) / (each.sd or 1) for x, each in zip(runs.T, congeners.values(), strict=True)])
    spread = replace(spread, congeners=congeners)
    covariance = by_covariance(spread.contributions, scores @ scores.T / (len(runs) - 1))
    observed = spread.observed or replicates(runs @ np.array(list(spread.weights.values()))).sd
    return replace(spread, observed=observed, covariance=covariance)


def _spread(scope: Scope, weights: Mapping[str, float], data: Evidence) -> TeqSpread:
    material = scope.material or ""
    rows = {congener: data.period.in_window(data.of("qc", congener)[material]) for congener in weights}
    own = data.of("qc", scope.analyte or "").get(material)
    stated = own and data.period.in_window(own)
    spread = TeqSpread(scope, data.campaign.unit, weights, {}, (summary(stated).sd or None) if stated else None)
    if not any(row.sd for each in rows.values() for row in each):
        return _from_runs(spread, rows)
    congeners = {congener: summary(each) for congener, each in rows.items()}
    if any(each.n < 2 for each in congeners.values()):
        raise CannotAssess("a congener has only one result")
    return replace(spread, congeners=congeners)


def _spreads(data: Evidence) -> Iterator[TeqSpread | NotAssessed]:
    for name, weights in sum_weights(data.campaign.tef).items():
        for material in data.of("qc", next(iter(weights))):
            if all(material in data.of("qc", congener) for congener in weights):
                scope = Scope(name, material=material)
                try:
                    yield _spread(scope, weights, data)
                except CannotAssess as obstacle:
                    yield NotAssessed(RSS_HOLDS.name, "The rules of annex F", obstacle.reason, scope, RSS_HOLDS.source)


def teq_rules(data: Evidence) -> list[TeqSpread | NotAssessed]:
    """For each control material that has all congeners of a sum: the four rules, eq. F.3, and what was observed."""
    reason = "no control material has all congeners of a sum"
    return list(_spreads(data)) or [
        NotAssessed(RSS_HOLDS.name, "The rules of annex F", reason, source=RSS_HOLDS.source)
    ]
