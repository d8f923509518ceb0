"""Sums of the homologue groups (Horizontal, 10.7.3 and 10.8.3)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from muhelpers.dioxins.isotope_dilution.injections import Batch, Injection, Peak
from muhelpers.dioxins.isotope_dilution.measurement import by_isotope_dilution
from muhelpers.errors import CannotAssess
from muhelpers.inputs.batches.compounds import PeakName, homologue
from muhelpers.inputs.congeners import PCDD_F
from muhelpers.records import NotAssessed, Record, Result, Scope, attempt
from muhelpers.sources import HORIZONTAL
from muhelpers.stats.spread import mean

LABELS = {
    "TCDD": "2,3,7,8-TCDD",
    "PeCDD": "1,2,3,7,8-PeCDD",
    "HxCDD": "1,2,3,7,8,9-HxCDD",
    "HpCDD": "1,2,3,4,6,7,8-HpCDD",
    "TCDF": "2,3,7,8-TCDF",
    "PeCDF": "1,2,3,7,8-PeCDF",
    "HxCDF": "2,3,4,6,7,8-HxCDF",
    "HpCDF": "1,2,3,4,6,7,8-HpCDF",
}
"""The congener whose label quantifies each group (Horizontal, table 5)."""

_NAME, _TITLE = "homologue.concentration", "Homologue sum"
# A total may fall this short of its own congeners' areas, since the two are integrated and rounded apart.
_SHORTFALL = 0.99


@dataclass(frozen=True)
class HomologueSum:
    """`area` is that of all isomers of the group; zero if none was detected."""

    scope: Scope
    injection: Injection
    standard: str
    label: Peak
    area: float
    rrf: float
    unit: str

    @property
    def concentration(self) -> float:
        """Horizontal, eq. 4."""
        return self.injection.concentration(by_isotope_dilution(self.area, self.label, self.rrf))

    def records(self) -> Iterable[Record]:
        yield Result("homologue.rrf", self.rrf, "", self.scope)
        yield Result(
            _NAME, self.concentration if self.area else "not detected", self.unit * bool(self.area), self.scope
        )


def _natives(group: str) -> list[str]:
    return [native for native in PCDD_F if homologue(native) == group]


def _group_rrf(batch: Batch, group: str, standard: str) -> float:
    """Eq. 1, with the areas and amounts of all the group's natives added up."""
    factors = []
    for solution in batch.of_type("calibration"):
        try:
            peaks, label = [solution.native(native) for native in _natives(group)], solution.label(standard)
        except CannotAssess:
            continue  # the calibration step has named it
        if all(peak.area1 and peak.area2 for peak in peaks):
            factors.append(sum(p.area for p in peaks) / label.area * label.amount / sum(p.amount for p in peaks))
    if not factors:
        raise CannotAssess("no calibration solution has all of the group's 2,3,7,8-congeners and its label")
    return mean(factors)


def _isomers(extract: Injection, group: str) -> list[PeakName]:
    return [name for name in extract.peaks if name.role == "isomer" and homologue(name.name) == group]


def _area(extract: Injection, group: str) -> float:
    toxic = sum(extract.native(native).area for native in _natives(group))
    if PeakName("total", group) not in extract.peaks:
        return toxic + sum(extract.peak(isomer).area for isomer in _isomers(extract, group))
    total = extract.peak(PeakName("total", group))
    if total.area < _SHORTFALL * toxic:
        raise CannotAssess(f"the total ({total.where}) is less than its 2,3,7,8-congeners, which it must include")
    return total.area


def _homologue_sum(batch: Batch, extract: Injection, group: str, scope: Scope) -> HomologueSum:
    standard = batch.labels.get(LABELS[group], LABELS[group])
    label, rrf = extract.label(standard), _group_rrf(batch, group, standard)
    return HomologueSum(scope, extract, standard, label, _area(extract, group), rrf, batch.campaign.unit)


def _homologue_sums(batch: Batch) -> Iterator[HomologueSum | NotAssessed]:
    for extract in batch.extracts:
        for group in LABELS:
            if PeakName("total", group) in extract.peaks or _isomers(extract, group):
                scope = extract.scope(f"Total {group}")
                compute = partial(_homologue_sum, batch, extract, group, scope)
                yield attempt(compute, _NAME, _TITLE, scope, HORIZONTAL("10.8.3"))


def homologues(batch: Batch) -> list[HomologueSum | NotAssessed]:
    """Each group for which an extract has a total, or lists isomers beside its 2,3,7,8-congeners."""
    reason = "the peaks table has no row such as 'Total TCDD', and no other isomers"
    return list(_homologue_sums(batch)) or [NotAssessed(_NAME, _TITLE, reason, source=HORIZONTAL("10.8.3"))]
