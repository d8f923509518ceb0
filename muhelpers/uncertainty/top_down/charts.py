"""Control charts: an uncertainty holds only while the method is in control (EURL 2017, 9.4)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date

from muhelpers.errors import CannotAssess
from muhelpers.inputs.tables import Row, Table
from muhelpers.records import Criterion, NotAssessed, Record, Result, Scope
from muhelpers.sources import EURL
from muhelpers.stats.control import ControlChart, Signal, control_chart
from muhelpers.uncertainty.top_down.period import Period
from muhelpers.uncertainty.top_down.selection import Evidence

IN_CONTROL = Criterion("qc.control", "Control signals in the window", EURL("9.4"), high=0, severity="warning")


@dataclass(frozen=True)
class Chart:
    """All results since the last major change, which set the limits; the last `window` of them give the precision."""

    scope: Scope
    unit: str
    dates: tuple[date, ...]
    chart: ControlChart
    window: int

    @property
    def recent(self) -> list[Signal]:
        return [signal for signal in self.chart.signals if signal.index >= len(self.chart.values) - self.window]

    def records(self) -> Iterable[Record]:
        yield Result("qc.mean", self.chart.limits.centre, self.unit, self.scope)
        yield Result("qc.sd", self.chart.limits.sd, self.unit, self.scope)
        yield Result("qc.signals", len(self.chart.signals), "", self.scope)
        reason = "; ".join(dict.fromkeys(signal.description for signal in self.recent))
        yield IN_CONTROL.decide(not self.recent, self.scope, len(self.recent), reason and f"({reason})")


def _chart(scope: Scope, rows: Sequence[Row], period: Period, unit: str) -> Chart | NotAssessed:
    current = [rows[place] for place in period.since_change(rows)]
    try:
        if any(row.sd for row in current):
            raise CannotAssess("a chart needs the single results, not their summary")
        chart = control_chart(Table("qc", tuple(current)).numbers("result"))
    except CannotAssess as obstacle:
        return NotAssessed(IN_CONTROL.name, IN_CONTROL.title, obstacle.reason, scope, IN_CONTROL.source)
    return Chart(scope, unit, tuple(row.date for row in current if row.date), chart, len(period.in_window(rows)))


def control_charts(data: Evidence) -> list[Chart | NotAssessed]:
    """A chart for each analyte in each material. Undated results are taken in the order of their rows."""
    if all(row.sd for materials in data.rows["qc"].values() for rows in materials.values() for row in rows):
        return [NotAssessed(IN_CONTROL.name, "Control charts", "there are no single control results")]
    return [
        _chart(Scope(analyte, material=material), rows, data.period, data.campaign.unit)
        for analyte, materials in data.rows["qc"].items()
        for material, rows in materials.items()
    ]
