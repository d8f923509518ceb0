"""The precision that the Horwitz equation predicts, with Thompson's limits (EUR 24105, 5.2.7.1.4)."""

from math import isclose, log10
from typing import Literal

from muhelpers.errors import CannotAssess

__all__ = ["horwitz_branch", "horwitz_rsd"]

TRACE_BELOW = 1.2e-7
MAJOR_ABOVE = 0.138


def horwitz_branch(mass_fraction: float) -> Literal["trace", "horwitz", "major"]:
    """Which of the three equations applies; on a boundary it is Horwitz's own."""
    if isclose(mass_fraction, TRACE_BELOW, rel_tol=1e-9) or isclose(mass_fraction, MAJOR_ABOVE, rel_tol=1e-9):
        return "horwitz"
    return "trace" if mass_fraction < TRACE_BELOW else "major" if mass_fraction > MAJOR_ABOVE else "horwitz"


def horwitz_rsd(mass_fraction: float) -> float:
    """The predicted reproducibility RSD in percent, for a mass fraction such as 1e-6 (1 mg/kg).

    >>> horwitz_rsd(1e-6)
    16.0
    """
    if not 0 < mass_fraction <= 1 + 1e-9:
        raise CannotAssess("the Horwitz equation needs a mass fraction above 0 and at most 1")
    branch = horwitz_branch(mass_fraction)
    if branch == "trace":
        return 22.0
    if branch == "major":
        return float(mass_fraction**-0.5)
    return float(2 ** (1 - 0.5 * log10(mass_fraction)))
