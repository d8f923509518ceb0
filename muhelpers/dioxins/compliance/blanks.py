"""Control charts of the procedural blanks (EURL 2017, 6.5.1)."""

from __future__ import annotations

import datetime
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any

from muhelpers.errors import CannotAssess
from muhelpers.inputs.tables import Censored, Table
from muhelpers.records import Criterion, NotAssessed, Note, Record, Result, Scope, attempt
from muhelpers.sources import EURL
from muhelpers.stats.control import ControlChart, control_chart, control_limits

IN_CONTROL = Criterion(
    "blank.control", "The newest procedural blank", EURL("6.5.1"), severity="warning", wording="no control signal"
)
_SHORT_HISTORY = 10


@dataclass(frozen=True)
class BlankChart:
    """The limits come from the blanks before the newest, which could otherwise widen its own limit."""

    scope: Scope
    unit: str
    dates: tuple[datetime.date, ...]
    chart: ControlChart

    def records(self) -> Iterable[Record]:
        yield Result("blank.mean", self.chart.limits.centre, self.unit, self.scope)
        yield Result("blank.sd", self.chart.limits.sd, self.unit, self.scope)
        yield Result("blank.signals", len(self.chart.signals), "", self.scope)
        newest = len(self.chart.values) - 1
        signals = [signal.description for signal in self.chart.signals if signal.index == newest]
        reason = f"{'; '.join(signals)}: check whether the batch must be repeated" if signals else ""
        yield IN_CONTROL.decide(not signals, self.scope, reason=reason)
        if newest < _SHORT_HISTORY:
            yield Note("warning", f"The limits of the blank rest on fewer than {_SHORT_HISTORY} results.", self.scope)


def _chart(scope: Scope, blanks: Table, unit: str) -> BlankChart:
    rows = sorted(blanks, key=lambda row: row.date or datetime.date.min)
    values: list[Any] = [row.result.limit if isinstance(row.result, Censored) else row.result for row in rows]
    if None in values:
        raise CannotAssess(f"the blank in {rows[values.index(None)].where} has neither a value nor a limit")
    chart = control_chart(values, control_limits(values[:-1]), upper_only=True)
    return BlankChart(scope, unit, tuple(row.date for row in rows if row.date), chart)


def blank_charts(blanks: Table, unit: str) -> list[BlankChart | NotAssessed]:
    """A chart for each analyte; a blank below its LOQ counts at that LOQ."""
    name, title, source = IN_CONTROL.name, IN_CONTROL.title, IN_CONTROL.source
    return [
        attempt(partial(_chart, Scope(analyte), rows, unit), name, title, Scope(analyte), source)
        for analyte, rows in blanks.groups("analyte").items()
    ] or [NotAssessed(name, title, blanks.why_empty, source=source)]
