"""The consensus value, and each laboratory's score against it (ISO 13528, 7.7, 9.4 and 9.5)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Literal

from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.interlaboratory import Interlaboratory
from muhelpers.inputs.mass_fraction import mass_fraction
from muhelpers.inputs.tables import Spread
from muhelpers.records import Criterion, NotAssessed, Note, Record, Result, Scope, at_most, attempt
from muhelpers.sources import ISO_13528
from muhelpers.stats.robust import AlgorithmA, algorithm_a
from muhelpers.validation.horwitz import horwitz_rsd
from muhelpers.validation.interlaboratory.layout import Cell, Studies, Study

Z_SCORE = Criterion("interlaboratory.z", "z score", ISO_13528("9.4"), -2, 2, severity="warning")
ACTION = 3
NEGLIGIBLE = 0.3
"""The share of σ_pt up to which the consensus value's own uncertainty may be ignored (ISO 13528)."""
_UNCERTAIN = "The robust mean's uncertainty exceeds 0.3 of the standard deviation for scoring: read z′ rather than z."


@dataclass(frozen=True)
class Consensus:
    scope: Scope
    study: Study
    robust: AlgorithmA

    def records(self) -> Iterable[Record]:
        for name, value in (("mean", self.robust.mean), ("sd", self.robust.sd), ("u", self.robust.u)):
            yield Result(f"interlaboratory.robust_{name}", value, self.study.unit, self.scope)


def _consensus(study: Study) -> Consensus:
    return Consensus(study.scope, study, algorithm_a([cell.mean for cell in study.cells]))


def consensus(studies: Studies) -> Mapping[Scope, Consensus | NotAssessed]:
    """Algorithm A on the means of all laboratories: it needs no outlier removed."""
    name, source = "interlaboratory.robust_mean", ISO_13528("C.3")
    return {s: attempt(partial(_consensus, study), name, "Robust mean", s, source) for s, study in studies.items()}


@dataclass(frozen=True)
class Scores:
    scope: Scope
    consensus: Consensus
    sigma: float
    origin: Literal["robust", "Horwitz", "given"]

    @property
    def uncertain(self) -> bool:
        return not at_most(self.consensus.robust.u, NEGLIGIBLE * self.sigma)

    def z(self, cell: Cell) -> float:
        return (cell.mean - self.consensus.robust.mean) / self.sigma

    def z_prime(self, cell: Cell) -> float:
        """With the uncertainty of the consensus value (ISO 13528, 9.5)."""
        return self.z(cell) * self.sigma / math.hypot(self.sigma, self.consensus.robust.u)

    def records(self) -> Iterable[Record]:
        study = self.consensus.study
        yield Result("interlaboratory.sigma_pt", self.sigma, study.unit, self.scope)
        for cell in study.cells:
            scope, z = study.of(cell.laboratory), self.z(cell)
            yield Result(Z_SCORE.name, z, "", scope)
            yield Result("interlaboratory.z_prime", self.z_prime(cell), "", scope)
            yield Z_SCORE.decide(Z_SCORE.admits(z), scope, z, signal(z))
        if self.uncertain:
            yield Note("warning", _UNCERTAIN, self.scope, ISO_13528("9.5"))


def signal(score: float) -> Literal["", "questionable", "unsatisfactory"]:
    return "" if Z_SCORE.admits(score) else "unsatisfactory" if at_most(ACTION, abs(score)) else "questionable"


def _scores(each: Consensus, targets: Mapping[object, Spread], campaign: Interlaboratory) -> Scores:
    analyte, material, mean = each.scope.analyte, each.scope.material, each.robust.mean
    narrowest_first = ((analyte, material), (analyte, None), (None, material), (None, None))
    if target := next((targets[key] for key in narrowest_first if key in targets), None):
        if target.relative and mean <= 0:
            raise CannotAssess("the robust mean is zero or negative, so a sigma_pt in % has no meaning")
        return Scores(each.scope, each, target.absolute(mean), "given")
    if campaign.sigma_pt == "horwitz":
        rsd = horwitz_rsd(mass_fraction(mean, campaign.unit, campaign.density))
        return Scores(each.scope, each, mean * rsd / 100, "Horwitz")
    return Scores(each.scope, each, each.robust.sd, "robust")


def z_scores(
    consensus: Mapping[Scope, Consensus | NotAssessed], campaign: Interlaboratory
) -> Mapping[Scope, Scores | NotAssessed]:
    """A score judges a laboratory and not the method, so it can only warn."""
    targets: dict[object, Spread] = {(row.analyte, row.material): row.sigma_pt for row in campaign.table("targets")}
    return {
        scope: attempt(partial(_scores, each, targets, campaign), Z_SCORE.name, Z_SCORE.title, scope, Z_SCORE.source)
        for scope, each in consensus.items()
        if isinstance(each, Consensus)
    }
