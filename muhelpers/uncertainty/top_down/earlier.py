"""The present uncertainty beside earlier ones: its own history, and a semi-empirical report (EURL 2017, 6.4, 9.2)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date

from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.top_down import TopDown
from muhelpers.inputs.earlier_report import EarlierReport
from muhelpers.records import Check, Criterion, NotAssessed, Record, Result, Scope
from muhelpers.sources import EURL
from muhelpers.uncertainty.fortification import Fortification
from muhelpers.uncertainty.top_down import scatter, trueness
from muhelpers.uncertainty.top_down.combination import Budget
from muhelpers.uncertainty.top_down.selection import Evidence

COMPARABLE = Criterion(
    "comparison.ratio", "U over that of the semi-empirical report", "muhelpers", 0.5, 2, severity="warning"
)
_MOST_POINTS = 30


@dataclass(frozen=True)
class Point:
    """What a report on this day would have given, in percent; `thin` if from fewer data than the guidance asks for."""

    day: date
    u_rw: float
    u_bias: float
    expanded: float
    thin: bool


@dataclass(frozen=True)
class History:
    scope: Scope
    points: tuple[Point, ...]
    changes: tuple[date, ...]

    def records(self) -> Iterable[Record]:
        for point in self.points:
            yield Result("history.U", point.expanded, "%", replace(self.scope, series=point.day.isoformat()))


def _points(analyte: str, data: Evidence, fortification: Fortification) -> Iterator[Point]:
    # A fixed number of days keeps the time linear in the number of results.
    last = len(data.dates) - 1
    for place in sorted({last * step // (_MOST_POINTS - 1) for step in range(_MOST_POINTS)}):
        day = data.dates[place]
        period = data.period if place == last else data.period.as_of(day)
        bias = trueness.bias_of(analyte, data, period, fortification)
        try:
            precision = scatter.precision_of(analyte, data, period)
        except CannotAssess:
            continue
        if isinstance(bias, trueness.Bias):
            results = sum(each.results.n for each in precision.materials) + len(precision.pairs)
            thin = not (scatter.ENOUGH.admits(results) and trueness.ENOUGH.admits(bias.count))
            yield Point(day, precision.u_rel, bias.u_rel, Budget(precision, bias).expanded, thin)


def history(data: Evidence, fortification: Fortification) -> list[History | NotAssessed]:
    """U as the moving window gave it on up to 30 of the campaign's dates."""
    changes = tuple(change.date for change in data.period.changes)
    analytes = data.analytes if data.dates else ()
    found = [History(Scope(analyte), tuple(_points(analyte, data, fortification)), changes) for analyte in analytes]
    reason = "fewer than two dates have both a precision and a bias" if data.dates else "the results have no dates"
    return [each for each in found if len(each.points) > 1] or [NotAssessed("history", "U over time", reason)]


@dataclass(frozen=True)
class Comparison:
    """Expanded uncertainties in percent."""

    scope: Scope
    report: EarlierReport
    top_down: float
    semi_empirical: float
    check: Check

    def records(self) -> Iterable[Record]:
        yield Result("comparison.U_semi_empirical", self.semi_empirical, "%", self.scope)
        yield Result("comparison.ratio", self.top_down / self.semi_empirical, "", self.scope)
        yield self.check


def comparison(budgets: Iterable[object], campaign: TopDown) -> list[Comparison | NotAssessed]:
    """With the report that the campaign names as `compare_with`. The guidance sets no limit; a factor of two warns."""
    report = campaign.comparison_report
    earlier = report.by_analyte("uncertainty.U") if report else {}
    found: list[Comparison | NotAssessed] = []
    for each in budgets:
        if (
            report
            and isinstance(each, Budget)
            and not each.scope.component
            and (then := earlier.get(each.scope.analyte or ""))
        ):
            check = COMPARABLE.judge(each.expanded / then, each.scope, campaign.overrides)
            found.append(Comparison(each.scope, report, each.expanded, then, check))
    reason = f"{report.file} has none of these analytes" if report else "the campaign names no report as compare_with"
    return found or [
        NotAssessed(COMPARABLE.name, "Comparison with a semi-empirical budget", reason, source=EURL("9.2"))
    ]
