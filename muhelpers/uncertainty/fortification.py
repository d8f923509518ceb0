"""The uncertainty of a fortified amount."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from muhelpers.inputs.stated import Stated
from muhelpers.records import Note, Record, Result
from muhelpers.sources import EURL
from muhelpers.stats.spread import root_sum_of_squares
from muhelpers.uncertainty.standard_uncertainty import StandardUncertainty, standard_uncertainties

SOURCE = EURL("eq. 20")


@dataclass(frozen=True)
class Fortification:
    """`u_rel` is in percent, and zero if the campaign states no terms."""

    terms: tuple[StandardUncertainty, ...]
    u_rel: float

    def records(self) -> Iterable[Record]:
        if self.terms:
            yield Result("uncertainty.u_fortification", self.u_rel, "%")
        else:
            yield Note(
                "warning",
                "The campaign states no uncertainty under 'fortification', so the fortified amounts count as exact "
                "and the uncertainty of the bias is understated.",
                source=SOURCE,
            )


def fortification(stated: Mapping[str, Stated]) -> Fortification:
    """Combine the solution's concentration and the volume added (EURL 2017, eq. 20)."""
    terms = standard_uncertainties(stated)
    return Fortification(terms, root_sum_of_squares(term.u_rel for term in terms))
