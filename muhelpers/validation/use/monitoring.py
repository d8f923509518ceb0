"""Control limits for monitoring the method in routine use (EUR 24105, 5.6)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from muhelpers.records import Criterion, Record, Scope
from muhelpers.sources import JRC
from muhelpers.stats.control import ControlLimits
from muhelpers.validation.accuracy.scatter import Precision
from muhelpers.validation.steps import Assessed, each, results

MONITORING = Criterion("monitoring", "Control limits", JRC("5.6"))


@dataclass(frozen=True)
class Monitoring:
    """For single results of a control sample fortified at this level."""

    scope: Scope
    limits: ControlLimits
    unit: str

    def records(self) -> Iterable[Record]:
        yield from results(MONITORING.name, self.scope, self.unit, centre=self.limits.centre)
        for name, (low, high) in (("warning", self.limits.warning), ("action", self.limits.action)):
            yield from results(MONITORING.name, self.scope, self.unit, **{f"{name}_low": low, f"{name}_high": high})


def control_limits(precision: Assessed[Precision]) -> Assessed[Monitoring]:
    """The study's mean, with warning limits at 2 s_WR and action limits at 3 s_WR."""
    return each(
        MONITORING,
        precision,
        lambda own: Monitoring(own.scope, ControlLimits(own.overall.mean, own.reproducibility.sd), own.unit),
    )
