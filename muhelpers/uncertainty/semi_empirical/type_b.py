"""Volumes, standard solutions and weighings, from their certificates (EURL 2017, 8.6)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from muhelpers.inputs.stated import Stated
from muhelpers.records import Note, Record, Result, Scope
from muhelpers.sources import EURL
from muhelpers.stats.spread import root_sum_of_squares
from muhelpers.uncertainty.standard_uncertainty import StandardUncertainty, standard_uncertainties


@dataclass(frozen=True)
class TypeB:
    """Each term counts `times`. Those that `cancel` are stated and left out."""

    component: str
    source: str
    terms: tuple[StandardUncertainty, ...]
    times: int = 1
    cancel: tuple[str, ...] = ()

    @property
    def u_rel(self) -> float:
        return root_sum_of_squares(term.u_rel for term in self.terms * self.times)

    def records(self) -> Iterable[Record]:
        for term in self.terms:
            yield Result(f"{self.component}.u", term.u_rel, "%", Scope(component=term.name))
        if not self.terms and not self.cancel:
            yield Note(
                "warning",
                f"The campaign lists no {self.component}s, so the budget has no such term.",
                source=self.source,
            )


def volumes(stated: Mapping[str, Stated]) -> TypeB:
    """EURL 2017, 8.6.1."""
    return TypeB("volume", EURL("8.6.1"), standard_uncertainties(stated))


def standards(stated: Mapping[str, Stated], spikes_and_calibrates: Sequence[str] = ()) -> TypeB:
    """A solution that both spikes the samples and makes up the calibration cancels (EURL 2017, 8.6.2)."""
    counted = {name: each for name, each in stated.items() if name not in spikes_and_calibrates}
    return TypeB("standard", EURL("8.6.2"), standard_uncertainties(counted), cancel=tuple(spikes_and_calibrates))


def weighings(stated: Mapping[str, Stated]) -> TypeB:
    """Once for the tare and once for the gross weight (EURL 2017, 8.6.3)."""
    return TypeB("weighing", EURL("8.6.3"), standard_uncertainties(stated), times=2)
