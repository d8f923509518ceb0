"""The moving window, and the changes that restart it (EURL 2017, 6.4 and 9.4)."""

from __future__ import annotations

import calendar
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import MAXYEAR, MINYEAR, date

from muhelpers.inputs.campaigns.top_down import Change, Window
from muhelpers.inputs.tables import Row


def months_later(day: date, months: int) -> date:
    """The same day of the month, or that month's last."""
    year, month = divmod(12 * day.year + day.month - 1 + months, 12)
    if not MINYEAR <= year <= MAXYEAR:
        return date.min if months < 0 else date.max
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def date_of(row: Row) -> date:
    """For sorting; undated rows stay in their order."""
    day: date = row.cells["date"] or date.min
    return day


@dataclass(frozen=True)
class Period:
    """Seen from the `newest` datum, never from today, so that a report can be reproduced."""

    newest: date | None
    window: Window
    changes: tuple[Change, ...] = ()

    @property
    def start(self) -> date:
        return max((change.date for change in self.changes), default=date.min)

    @property
    def oldest_bias(self) -> date:
        if self.newest is None or self.window.years is None:
            return self.start
        return max(self.start, months_later(self.newest, -12 * self.window.years))

    def as_of(self, day: date) -> Period:
        return Period(day, self.window, tuple(change for change in self.changes if change.date <= day))

    def since_change(self, rows: Sequence[Row]) -> range:
        """The places of those among `rows`, sorted by date, that were made under the present conditions."""
        if self.newest is None or rows[0].date is None:
            return range(len(rows))
        return range(bisect_left(rows, self.start, key=date_of), bisect_right(rows, self.newest, key=date_of))

    def in_window(self, rows: Sequence[Row]) -> Sequence[Row]:
        """The newest results of one control material. A summary row is never split, and undated rows all count."""
        places = self.since_change(rows)
        if self.window.qc is None or rows[0].date is None:
            return rows[places.start : places.stop]
        first, count = places.stop, 0
        while first > places.start and count < self.window.qc:
            first -= 1
            count += rows[first].n or 1
        return rows[first : places.stop]
