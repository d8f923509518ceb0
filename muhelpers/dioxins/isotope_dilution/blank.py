"""The procedure blank against its criterion (Horizontal, 10.5.7)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from muhelpers.dioxins.isotope_dilution.injections import Batch
from muhelpers.dioxins.isotope_dilution.reporting import Concentration, Concentrations
from muhelpers.records import Check, Criterion, Record, Result, Scope, at_most
from muhelpers.sources import HORIZONTAL

LEVEL = Criterion(
    "blank.level",
    "Amount in the blank",
    HORIZONTAL("10.5.7"),
    unit="pg",
    wording="at most the LOD, or a tenth of the lowest sample",
)
MARGIN = 10


@dataclass(frozen=True)
class BlankLevel:
    """In pg per extract, since a blank's mass is only nominal. `lowest` is among the samples of its series."""

    scope: Scope
    amount: float
    lod: float
    lowest: float | None

    @property
    def allowed(self) -> float:
        return max(self.lod, (self.lowest or 0) / MARGIN)

    @property
    def check(self) -> Check:
        if not self.amount:
            return LEVEL.decide(True, self.scope, "no peak")
        if at_most(self.amount, self.allowed):
            return LEVEL.decide(True, self.scope, self.amount)
        return LEVEL.with_limits(high=self.allowed).decide(False, self.scope, self.amount)

    def records(self) -> Iterable[Record]:
        if self.amount:
            yield Result(LEVEL.name, self.amount, "pg", self.scope)
        yield self.check


def blanks(batch: Batch, results: Concentrations) -> list[BlankLevel | Check]:
    """A blank's peak counts whether or not it is identified: an interference would be in the samples too."""
    if not batch.of_type("blank"):
        return [LEVEL.unassessed("the batch has no blank", required=True)]
    found = [each for each in results.values() if isinstance(each, Concentration)]
    lowest: dict[tuple[str, str], float] = {}
    for result in found:
        each = result.measurement
        if each.injection.type == "sample" and result.status in ("quantified", "below LOQ"):
            key = each.injection.series, each.congener
            lowest[key] = min(each.amount, lowest.get(key, each.amount))
    levels, covered = [], set()
    for result in found:
        if (each := result.measurement).injection.type == "blank":
            covered.add(key := (each.injection.series, each.congener))
            levels.append(BlankLevel(each.scope, each.amount, result.limits.lod_amount, lowest.get(key)))
    needed = dict.fromkeys((s.series, native) for s in batch.of_type("sample") for native in batch.natives_in(s))
    gaps = (Scope(native, series=series) for series, native in needed if (series, native) not in covered)
    return [*levels, *(LEVEL.unassessed("no blank of the series has a result for it", s, required=True) for s in gaps)]
