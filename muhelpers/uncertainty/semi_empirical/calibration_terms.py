"""The calibration's scatter and drift (EURL 2017, 8.5)."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial

from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.semi_empirical import SemiEmpirical
from muhelpers.records import Check, Criterion, NotAssessed, Record, Result, Scope, attempt
from muhelpers.sources import EURL
from muhelpers.stats.spread import Replicates, replicates

RRF_RSD = Criterion("calibration.rrf_rsd", "RSD of the response factors", EURL("8.5.1"), high=20, unit="%")
POINTS = Criterion("calibration.points", "Calibration points", EURL("8.5.1"), low=5)
DRIFT = Criterion("calibration.drift", "Drift accepted at a calibration check", EURL("8.5.2"), high=20, unit="%")


@dataclass(frozen=True)
class Calibration:
    """`factors` is None where the RSD is stated, or taken from an earlier report."""

    scope: Scope
    rsd: float
    points: int
    factors: Replicates | None
    checks: tuple[Check, ...]

    @property
    def u_rel(self) -> float:
        """EURL 2017, eq. 31."""
        return self.rsd / math.sqrt(self.points)

    def records(self) -> Iterable[Record]:
        yield Result(RRF_RSD.name, self.rsd, "%", self.scope)
        yield Result(POINTS.name, self.points, "", self.scope)
        yield from self.checks


def _calibration(scope: Scope, campaign: SemiEmpirical) -> Calibration:
    rsd, points, factors = campaign.calibration.rrf_rsd, campaign.calibration.points, None
    if report := campaign.calibration_report:
        rsd = report.by_analyte(RRF_RSD.name).get(scope.analyte or "")
        points = int(report.by_analyte(POINTS.name).get(scope.analyte or "", 0))
    elif rows := campaign.table("rrf").groups("analyte").get(scope.analyte):
        factors = replicates(rows.numbers("rrf"))
        rsd, points = factors.rsd, factors.n
    if rsd is None or not points:
        raise CannotAssess("no response factors are given, in an rrf table or under 'calibration'")
    checks = RRF_RSD.judge(rsd, scope, campaign.overrides), POINTS.judge(points, scope, campaign.overrides)
    return Calibration(scope, rsd, points, factors, checks)


def calibration(campaign: SemiEmpirical) -> dict[Scope, Calibration | NotAssessed]:
    """The standard deviation of each analyte's mean response factor (EURL 2017, 8.5.1)."""
    analytes = dict.fromkeys(
        [*campaign.table("samples").distinct("analyte"), *campaign.table("rrf").distinct("analyte")]
    )
    return {
        scope: attempt(partial(_calibration, scope, campaign), "calibration", "Calibration", scope, required=True)
        for scope in [*map(Scope, analytes)] or [Scope()]
    }


@dataclass(frozen=True)
class Drift:
    """`limit` is None under option 1, where every batch is calibrated."""

    limit: float | None
    checks: tuple[Check, ...]

    @property
    def u_rel(self) -> float:
        """A rectangular distribution (EURL 2017, eq. 32)."""
        return (self.limit or 0) / math.sqrt(3)

    def records(self) -> Iterable[Record]:
        return self.checks


def drift(campaign: SemiEmpirical) -> Drift:
    limit = campaign.calibration.drift
    return Drift(limit, () if limit is None else (DRIFT.judge(limit, overrides=campaign.overrides),))
