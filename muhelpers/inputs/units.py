"""Quantities and their units. A basis (fat, dry matter, wet weight) is part of the unit and never converts."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import TYPE_CHECKING, Any

from muhelpers.inputs.numbers import leading_number

if TYPE_CHECKING:
    import pint

_BASES = {
    "fat": r"fat|lipids?|fat weight|lipid weight|lw|l\.w\.",
    "12 % moisture": r"(?:at )?12 ?% moisture(?: content)?",
    "dry matter": r"dry matter|dry weight|dry mass|dry|dm|dw|d\.m\.|d\.w\.",
    "wet weight": r"wet weight|fresh weight|whole weight|wet|product|ww|fw|w\.w\.",
}
_POWER_OF_PREFIX = {"f": -15, "p": -12, "n": -9, "µ": -6, "u": -6, "m": -3, "c": -2, "d": -1, "": 0, "h": 2, "k": 3}
_PREFIXED = re.compile(r"([fpnµumcdhk]?)(g|[lL]|mol|s)")
_MASS_FRACTIONS = {"ppm": "mg/kg", "ppb": "µg/kg", "ppt": "ng/kg"}
_CONTENT = re.compile(r"[fpnµumk]?[gl]/[µumdk]?[gl]")
_EVERYDAY = re.compile(r"[fpnµumk]?(?:g|[lL]|mol|M)|[a-zA-Zµ]{1,4}[23²³]?/(?:100 ?)?[µumcdk]?(?:g|[lL]|m[23²³])|%|°C")
#: To pint these are grains, short tons, megalitres and petagrams; a laboratory means g, t, mL and pg.
_MISLEADING = re.compile(r"(?<![a-zA-Z])(?:grs?|tons?|[MP][glL])(?![a-zA-Z])")
_LONGEST_UNIT = 60


class UnitError(ValueError):
    """A unit is unknown, or does not convert. The message says which, with a remedy."""


def split_basis(unit: str) -> tuple[str, str]:
    """ "pg/g fat" is ("pg/g", "fat"). The basis is empty, "fat", "dry matter", "wet weight" or "12 % moisture"."""
    tidy = " ".join(unit.replace("μ", "µ").split())
    for basis, spellings in _BASES.items():
        if match := re.fullmatch(rf"(.*[^\s/*]) \(?(?:{spellings})(?: basis)?\)?", tidy, re.IGNORECASE):
            return match.group(1), basis
    return tidy, ""


def _physical(unit: str) -> str:
    """The unit without the words that only say what is weighed: "pg WHO-TEQ/g" is "pg/g"."""
    bare = re.sub(r"\s*(?:WHO[- ]?(?:\d{4}[- ]?)?|I-)?TEQ\s*", "", unit)
    bare = re.sub(r"\s*/\s*", "/", bare)
    if inverse := re.fullmatch(r"(\w+?)[ ·.*]+(\w+?)\^?(?:[-−]1|⁻¹)", bare):
        bare = f"{inverse[1]}/{inverse[2]}"
    if molar := re.fullmatch(r"([fpnµum]?)M", bare):
        return f"{molar[1]}mol/L"
    # No laboratory reports megagrams: MG/KG and mg/Kg are mg/kg.
    lower = bare.lower().replace("μ", "µ")
    return lower if _CONTENT.fullmatch(lower) else _MASS_FRACTIONS.get(lower, bare)


def _without_hundred(unit: str) -> str:
    """Per 100 g is per hectogram, and per 100 mL per decilitre."""
    return re.sub(r"/100 ?m[lL]$", "/dL", re.sub(r"/100 ?g$", "/hg", unit))


def looks_like_unit(text: str) -> bool:
    """Whether a text in a table is one of the everyday units, rather than part of a name."""
    return len(text) <= _LONGEST_UNIT and bool(_EVERYDAY.fullmatch(_physical(split_basis(text)[0])))


def _prefixed(unit: str) -> tuple[tuple[str, ...], int] | None:
    """Base units and power of ten of the everyday units, which then need no pint (half a second to load)."""
    parts = [match for part in unit.split("/") if (match := _PREFIXED.fullmatch(part))]
    if len(parts) != unit.count("/") + 1:
        return None
    first, *others = (_POWER_OF_PREFIX[part.group(1)] for part in parts)
    return tuple(part.group(2).lower() for part in parts), first - sum(others)


@cache
def registry() -> pint.UnitRegistry[Any]:
    import pint

    return pint.UnitRegistry()


def pint_unit(unit: str) -> Any:
    """The pint unit, without its basis. Raises UnitError."""
    bare = _without_hundred(_physical(split_basis(unit)[0]))
    if _MISLEADING.search(bare):
        raise UnitError(f"'{unit}' can be read in more than one way. Write it like g, mg, pg, mL or mg/kg")
    text = re.sub(r"(?<=[a-z])([23])\b", r"**\1", bare).replace("%", "percent")
    # pint evaluates arithmetic in a unit, and a tower of powers would never finish.
    if len(text) <= _LONGEST_UNIT and not re.search(r"\d{3}|(?:\*\*|\^)[^a-zA-Zµ]*(?:\*\*|\^|[⁰¹²³⁴-⁹])", text):
        try:
            return registry().parse_units(text)
        except Exception:  # pint's parser lets errors of many kinds through
            pass
    raise UnitError(f"'{unit}' is not a known unit. Write it like mg/kg, µL or pg/g fat")


def _numerator_dimension(unit: str) -> Any:
    return pint_unit(unit.split("/")[0]).dimensionality


@cache
def factor(source: str, target: str) -> Decimal:
    """What a number in `source` is multiplied by to be in `target`. Raises UnitError.

    Temperatures convert as differences.
    """
    (unit, basis), (wanted, wanted_basis) = split_basis(source), split_basis(target)
    if basis != wanted_basis:
        raise UnitError(
            f"'{source}' and '{target}' are not on the same basis, and a basis never converts by itself. "
            f"Give the value in {target or 'a unit without a basis'}"
        )
    unit, wanted = (_without_hundred(_physical(each)) for each in (unit, wanted))
    if unit == wanted:
        return Decimal(1)
    mismatch = UnitError(f"'{source}' is another kind of unit than '{target}'. Give the value in {target or 'no unit'}")
    if (have := _prefixed(unit)) and (want := _prefixed(wanted)):
        if have[0] != want[0]:
            raise mismatch
        return Decimal(1).scaleb(have[1] - want[1])
    old, new = pint_unit(unit), pint_unit(wanted)
    # To pint, mL/L and mg/kg are both plain numbers.
    both_ratios = "/" in unit and "/" in wanted and old.dimensionless
    if old.dimensionality != new.dimensionality or (
        both_ratios and _numerator_dimension(unit) != _numerator_dimension(wanted)
    ):
        raise mismatch
    one, zero = (registry().Quantity(number, old).to(new).magnitude for number in (1.0, 0.0))
    # pint's arithmetic leaves noise in the last digits of a round factor; a sixtieth needs all of its digits.
    rounded = f"{one - zero:.12g}"
    return Decimal(rounded if zero or math.isclose(float(rounded), one, rel_tol=1e-14) else repr(one))


def convert(value: float, source: str, target: str) -> float:
    """600 µg/kg is exactly 0.6 mg/kg. Raises UnitError."""
    scale = factor(source, target)
    return float(value) if scale == 1 else float(Decimal(repr(float(value))) * scale)


@dataclass(frozen=True)
class Quantity:
    """A number with the digits it was written with, and its unit ("" for none)."""

    digits: Decimal
    unit: str = ""

    @classmethod
    def parse(cls, written: object) -> Quantity:
        """Raises ValueError."""
        if isinstance(written, Quantity):
            return written
        digits, unit = leading_number(str(written))
        return cls(digits, unit.replace("μ", "µ"))

    @property
    def value(self) -> float:
        return float(self.digits)

    def to(self, unit: str) -> float:
        """The value in `unit`; one written without a unit is taken to be in it already. Raises UnitError."""
        return self.converted(unit).value

    def converted(self, unit: str) -> Quantity:
        """Like `to`, but the significant digits stay: 2.50 ng/g is 2.50E+3 pg/g."""
        return Quantity(self.digits * factor(self.unit or unit, unit).normalize(), unit)

    def __str__(self) -> str:
        digits = f"{self.digits:f}" if abs(self.digits.adjusted()) < 10 else str(self.digits)
        return f"{digits} {self.unit}".strip()
