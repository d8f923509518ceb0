"""z and zeta scores: do the results, and the uncertainty claimed for them, hold up? (EURL 2017, 10.2 and annex G)."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from muhelpers.inputs.tables import Censored, Row
from muhelpers.inputs.uncertainty_columns import standard_in
from muhelpers.records import Criterion, NotAssessed, Record, Result, Scope, at_most
from muhelpers.sources import EURL
from muhelpers.uncertainty.top_down.bias_values import u_assigned
from muhelpers.uncertainty.top_down.selection import Evidence

Z = Criterion("proficiency.z", "z-score", EURL("10.2"), -2, 2, severity="warning")
ZETA = Criterion("proficiency.zeta", "Zeta-score", EURL("10.2"), -2, 2, severity="warning")
_READINGS = {
    (True, True): "result and uncertainty hold",
    (True, False): "the uncertainty is probably understated",
    (False, True): "the uncertainty covers the error, but the method falls short",
    (False, False): "a gross error or a bias: investigate",
    (True, None): "the result holds",
    (False, None): "the result is off: investigate",
    (None, True): "the uncertainty covers the error",
    (None, False): "the uncertainty does not cover the error",
}


def signal(score: float) -> str:
    return "satisfactory" if at_most(abs(score), 2) else "action signal" if at_most(3, abs(score)) else "warning signal"


@dataclass(frozen=True)
class Score:
    """All in the campaign's unit. `u` is the standard uncertainty that the laboratory reported with its result."""

    scope: Scope
    date: date | None
    result: float
    assigned: float
    sigma_p: float | None
    u: float | None
    u_assigned: float | None

    @property
    def z(self) -> float | None:
        """EURL 2017, eq. 39."""
        return (self.result - self.assigned) / self.sigma_p if self.sigma_p else None

    @property
    def zeta(self) -> float | None:
        """EURL 2017, eq. 40."""
        if self.u is None or self.u_assigned is None or not (self.u or self.u_assigned):
            return None
        return (self.result - self.assigned) / math.hypot(self.u, self.u_assigned)

    @property
    def reading(self) -> str:
        z, zeta = (None if score is None else Z.admits(score) for score in (self.z, self.zeta))
        return _READINGS[z, zeta]

    def records(self) -> Iterable[Record]:
        for criterion, score in ((Z, self.z), (ZETA, self.zeta)):
            if score is not None:
                yield Result(criterion.name, score, "", self.scope)
                met = criterion.admits(score)
                yield criterion.decide(met, self.scope, score, "" if met else signal(score))
        yield Result("proficiency.reading", self.reading, "", self.scope)


def _score(row: Row) -> Score:
    reported, relative = standard_in(row), u_assigned(row)
    return Score(
        Scope(row.analyte, material=row.material),
        row.date,
        row.result,
        row.assigned,
        row.sigma_p and row.sigma_p.absolute(row.assigned),
        reported.absolute(row.result) if reported else None,
        None if relative is None else relative * row.assigned / 100,
    )


def scores(data: Evidence) -> list[Score | NotAssessed]:
    """For every round, in the window or not. z needs sigma_p; zeta needs the uncertainty reported at the time."""
    rounds = (rows[0] for materials in data.rows["proficiency"].values() for rows in materials.values())
    found = [_score(row) for row in rounds if not any(isinstance(x, Censored) for x in (row.result, row.assigned))]
    scored = [score for score in found if score.z is not None or score.zeta is not None]
    reason = "no round has sigma_p, or the uncertainties of result and assigned value"
    reason = reason if data.rows["proficiency"] else "there are no proficiency tests"
    return [*scored] or [NotAssessed("proficiency", "Scores", reason, source=Z.source)]
