"""The semi-empirical budget: validation data, plus what they do not cover (EURL 2017, chapter 8)."""

from muhelpers.uncertainty.fortification import fortification
from muhelpers.uncertainty.semi_empirical.calibration_terms import calibration, drift
from muhelpers.uncertainty.semi_empirical.combination import budget, conformity
from muhelpers.uncertainty.semi_empirical.fortified import bias, precision
from muhelpers.uncertainty.semi_empirical.type_b import standards, volumes, weighings

__all__ = [
    "bias",
    "budget",
    "calibration",
    "conformity",
    "drift",
    "fortification",
    "precision",
    "standards",
    "volumes",
    "weighings",
]
