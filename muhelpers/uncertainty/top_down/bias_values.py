"""One bias for each reference material, proficiency round or fortification (EURL 2017, 6.2 and C.4)."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Literal

from muhelpers.errors import CannotAssess
from muhelpers.inputs.quality_control import YES
from muhelpers.inputs.tables import Censored, Row
from muhelpers.inputs.uncertainty_columns import standard_in
from muhelpers.records import Note, Scope, at_most
from muhelpers.sources import EURL
from muhelpers.stats.spread import Replicates
from muhelpers.uncertainty.summaries import native_content, native_notes, summary
from muhelpers.uncertainty.top_down.period import Period
from muhelpers.uncertainty.top_down.selection import Evidence

NEGLIGIBLE = 0.3
ROBUST_FACTOR = 1.25


@dataclass(frozen=True)
class BiasValue:
    """`results` against a `reference` whose uncertainty `u_reference` is in percent, as is `sigma_p`.

    `native` is the content of a material before it was fortified. `row` is the newest one behind the value.
    """

    scope: Scope
    kind: Literal["CRM", "PT", "fortified"]
    row: Row
    results: Replicates
    reference: float
    u_reference: float
    native: float = 0.0
    sigma_p: float | None = None

    @property
    def date(self) -> date | None:
        day: date | None = self.row.date
        return day

    @property
    def relative(self) -> float:
        """In percent (EURL 2017, eq. 9 to 11)."""
        return 100 * (self.results.mean - self.native - self.reference) / self.reference

    @property
    def admitted_by(self) -> Literal["eq. 19", "σp", "no σp", ""]:
        """What makes a round's assigned value certain enough; empty if nothing does (EURL 2017, 6.2.2)."""
        if at_most(self.u_reference, NEGLIGIBLE * abs(self.relative)):
            return "eq. 19"
        if self.sigma_p is None:
            return "no σp"
        return "σp" if at_most(self.u_reference, NEGLIGIBLE * self.sigma_p) else ""

    @property
    def usable(self) -> bool:
        return self.kind != "PT" or bool(self.admitted_by)


def u_assigned(row: Row) -> float | None:
    """In percent: as stated, or from the scatter between the laboratories (EURL 2017, eq. C.1 and C.2)."""
    if stated := standard_in(row, "_assigned"):
        return stated.percent(row.assigned)
    if row.s_R is None:
        return None
    return float(
        (ROBUST_FACTOR if row.robust in YES else 1) * row.s_R.percent(row.assigned) / math.sqrt(row.laboratories)
    )


def _certified(scope: Scope, rows: Sequence[Row]) -> BiasValue:
    row = rows[-1]
    if isinstance(row.certified, Censored) or not (u := standard_in(row)):
        raise CannotAssess("the value is not certified")
    return BiasValue(scope, "CRM", row, summary(rows), row.certified, u.percent(row.certified))


def _round(scope: Scope, rows: Sequence[Row]) -> BiasValue:
    (row,) = rows
    if isinstance(row.assigned, Censored):
        raise CannotAssess("there is no assigned value")
    if (u := u_assigned(row)) is None:
        raise CannotAssess("the assigned value has no uncertainty; give u_assigned, or s_R and laboratories")
    sigma_p = row.sigma_p and row.sigma_p.percent(row.assigned)
    return BiasValue(scope, "PT", row, summary(rows), row.assigned, u, sigma_p=sigma_p)


def _fortified(scope: Scope, rows: Sequence[Row], unfortified: Sequence[Row], u_fortification: float) -> BiasValue:
    native = native_content(unfortified)
    return BiasValue(scope, "fortified", rows[-1], summary(rows), rows[-1].level, u_fortification, native)


def _candidates(analyte: str, data: Evidence) -> Iterator[tuple[str, Scope, Sequence[Row]]]:
    for role in ("reference", "proficiency"):
        yield from ((role, Scope(analyte, material=name), rows) for name, rows in data.of(role, analyte).items())
    for name, rows in data.of("fortified", analyte).items():
        levels = sorted({row.level for row in rows} - {0})
        for level in levels or [0]:
            scope = Scope(analyte, level if len(levels) > 1 else None, material=name)
            yield "fortified", scope, [row for row in rows if row.level == level]


def bias_values(analyte: str, data: Evidence, period: Period, u_fortification: float) -> Iterator[BiasValue | Note]:
    """The values since the last major change that are not too old, and a note for each that cannot be had."""
    oldest, newest = period.oldest_bias, period.newest or date.max
    for role, scope, all_rows in _candidates(analyte, data):
        if not (rows := [row for row in all_rows if row.date is None or oldest <= row.date <= newest]):
            continue
        try:
            if role != "fortified":
                yield (_certified if role == "reference" else _round)(scope, rows)
            elif rows[0].level == 0:
                raise CannotAssess("the material has no fortified result")
            else:
                unfortified = [row for row in data.of(role, analyte)[scope.material or ""] if row.level == 0]
                yield _fortified(scope, rows, unfortified, u_fortification)
                yield from native_notes(unfortified, scope)
        except CannotAssess as obstacle:
            yield Note("exclusion", f"Left out of the bias: {obstacle.reason}.", scope, EURL("6.2"))
