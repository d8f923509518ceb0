"""Contents as mg/kg, by the conventions of food contact testing: 6 dm² to the kilogram, and a stated density."""

from __future__ import annotations

import re
from decimal import Decimal
from functools import cache

from muhelpers.errors import CannotAssess
from muhelpers.inputs.units import UnitError, factor, split_basis

AREA_PER_KILOGRAM = 6
"""dm² of contact surface for each kg of food."""
_PER_AREA = re.compile(r"(?P<mass>[^/ ]+) ?/ ?\(?(?P<six>6 ?)?(?P<prefix>[dc]?)m(?:2|²|\^2)\)?")
_SQUARE_DECIMETRES = {"": Decimal(100), "d": Decimal(1), "c": Decimal("0.01")}


def _factor(unit: str, target: str) -> Decimal | None:
    try:
        return factor(unit, target)
    except UnitError:
        return None


def is_per_area(unit: str) -> bool:
    return bool(_PER_AREA.fullmatch(unit))


def is_per_volume(unit: str) -> bool:
    return "/" in unit and not is_per_area(unit) and _factor(split_basis(unit)[0], "mg/L") is not None


@cache
def mg_per_kg(unit: str, density: float = 1.0) -> Decimal:
    """How many mg/kg one `unit` is; `density` is in kg/L. Raises CannotAssess."""
    bare = split_basis(unit)[0]
    if not bare:
        raise CannotAssess("the campaign has no unit, so a level cannot be expressed as a mass fraction")
    if area := _PER_AREA.fullmatch(bare):
        if mass := _factor(area["mass"], "mg"):
            return mass * (1 if area["six"] else AREA_PER_KILOGRAM) / _SQUARE_DECIMETRES[area["prefix"]]
    elif is_per_volume(bare):
        return factor(bare, "mg/L") / Decimal(repr(density))
    elif scale := _factor(bare, "mg/kg"):
        return scale
    raise CannotAssess(f"a level in {unit} cannot be expressed as a mass fraction")


def mass_fraction(level: float, unit: str, density: float = 1.0) -> float:
    """1 mg/kg is 1e-6. Raises CannotAssess."""
    return float((Decimal(repr(float(level))) * mg_per_kg(unit, density)).scaleb(-6))
