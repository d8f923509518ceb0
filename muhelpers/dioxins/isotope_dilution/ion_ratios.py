"""The ratio of two ions of a chlorine isotope cluster (Horizontal, 10.4.1)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from math import comb

from muhelpers.inputs.batches.compounds import addressed, chlorines
from muhelpers.inputs.campaigns.isotope_dilution import IONS

# Natural abundances, in percent (IUPAC).
CHLORINE_35, CHLORINE_37 = 75.76, 24.24


@dataclass(frozen=True)
class IonPair:
    """Two ions of a molecule with `chlorines` atoms, by how many of those are ³⁷Cl."""

    chlorines: int
    lighter: int
    heavier: int

    @property
    def ratio(self) -> float:
        """The lighter ion's abundance over the heavier's, from the binomial distribution.

        >>> round(IonPair(5, 1, 2).ratio, 2)
        1.56
        """
        arrangements = comb(self.chlorines, self.lighter) / comb(self.chlorines, self.heavier)
        return arrangements * (CHLORINE_35 / CHLORINE_37) ** (self.heavier - self.lighter)

    def __str__(self) -> str:
        return f"{IONS[self.lighter]} / {IONS[self.heavier]}"


def ion_pair(compound: str, named: Mapping[str, tuple[str, ...]]) -> IonPair:
    """The pair that the campaign has `named`, or that of Horizontal, tables 2 and 3."""
    atoms = chlorines(compound)
    if own := addressed(named, compound):
        return IonPair(atoms, IONS.index(own[0]), IONS.index(own[1]))
    lighter = 0 if atoms <= 4 else 2 if atoms == 10 else 1
    return IonPair(atoms, lighter, lighter + 1)
