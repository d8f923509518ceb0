"""The daily check of the calibration (Horizontal, 10.7.2)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from muhelpers.dioxins.isotope_dilution.injections import Batch, Injection
from muhelpers.dioxins.isotope_dilution.response_factors import Factors, Point, ResponseFactor, point_in
from muhelpers.errors import CannotAssess
from muhelpers.records import Check, Criterion, Record, Result, Scope
from muhelpers.sources import HORIZONTAL

CHECK = Criterion("calibration.check", "Deviation in the daily check", HORIZONTAL("10.7.2"), -20, 20, "%")
LABEL_CHECK = replace(CHECK, name="calibration.label_check", title="Deviation of the label in the daily check")
DAILY = Criterion(
    "calibration.check_frequency", "Daily check", HORIZONTAL("10.7.2"), wording="a check or calibration on each day"
)


@dataclass(frozen=True)
class DailyCheck:
    """`deviation` is that of the day's response factor from the calibration's, in percent."""

    scope: Scope
    factor: ResponseFactor
    point: Point
    deviation: float
    check: Check

    def records(self) -> Iterable[Record]:
        yield Result(self.check.name, self.deviation, "%", self.scope)
        yield self.check


def _compared(batch: Batch, solution: Injection, compound: str, factor: ResponseFactor) -> DailyCheck | Check:
    criterion, scope = LABEL_CHECK if factor.labelled else CHECK, solution.scope(compound)
    try:
        point = point_in(solution, compound, factor.standard, factor.labelled)
    except CannotAssess as obstacle:
        return criterion.unassessed(obstacle.reason, scope, required=True)
    deviation = 100 * (point.rrf / factor.rrf - 1)
    return DailyCheck(scope, factor, point, deviation, criterion.judge(deviation, scope, batch.overrides))


def _frequency(batch: Batch) -> Iterator[Check]:
    checked = {solution.date for solution in batch.of_type("check", "calibration")}
    if not any(injection.date for injection in batch.injections):
        if not batch.of_type("check"):
            reason = "the batch has no check injection, and no dates to show that it was calibrated on the day"
            yield DAILY.unassessed(reason, required=True)
        return
    for extract in batch.extracts:
        if extract.date is None:
            yield DAILY.unassessed("the injection has no date", extract.scope(), required=True)
        elif extract.date in checked:
            yield DAILY.decide(True, extract.scope())
        else:
            yield DAILY.decide(False, extract.scope(), reason=f"none was run on {extract.date.isoformat()}")


def daily_checks(batch: Batch, calibration: Factors, label_calibration: Factors) -> list[DailyCheck | Check]:
    """Each check injection's response factors against the calibration's, and whether each day has a check."""
    compared = [
        _compared(batch, solution, compound, factor)
        for solution in batch.of_type("check")
        for compounds, factors in ((batch.natives_in, calibration), (batch.labels_in, label_calibration))
        for compound in compounds(solution)
        if isinstance(factor := factors[compound], ResponseFactor)
    ]
    checked = {native for solution in batch.of_type("check") for native in batch.natives_in(solution)}
    gaps = [Scope(native) for native in batch.labels if checked and native not in checked]
    unchecked = (CHECK.unassessed("no check injection holds it", scope, required=True) for scope in gaps)
    return [*compared, *unchecked, *_frequency(batch)]
