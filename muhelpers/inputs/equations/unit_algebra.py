"""Units that multiply and divide as written: ng/g stays ng/g, where a units library would see a plain number."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from muhelpers.inputs.units import UnitError, factor, pint_unit, split_basis

Powers = tuple[tuple[str, Fraction], ...]

_EVERYDAY = {"g": ("[mass]", 1, 1e-3), "L": ("[length]", 3, 1e-3), "mol": ("[substance]", 1, 1), "s": ("[time]", 1, 1)}
_SYMBOL = re.compile(r"([^\W\d]+|°[CF]?|[%‰])(?:\^?(-?[0-9]))?")
_PLAIN_DIGITS = str.maketrans("⁻¹²³⁴−μ", "-1234-µ")
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SHORTHANDS = {"ppm": "mg/kg", "ppb": "µg/kg"}
_BASIS = "basis "


def _collected(powers: Iterable[tuple[str, Fraction]]) -> Powers:
    total: dict[str, Fraction] = {}
    for name, power in powers:
        total[name] = total.get(name, Fraction()) + power
    return tuple((name, power) for name, power in total.items() if power)


@cache
def _meaning(symbol: str) -> tuple[float, frozenset[tuple[str, Fraction]]]:
    """A symbol's size in SI units, and its dimension."""
    if symbol == "%":
        return 0.01, frozenset()
    # Neither a basis nor a temperature with an offset may convert: 20 °C is not 20 K.
    if symbol.startswith(_BASIS) or symbol in ("°C", "°F", "degC", "degF", "celsius", "fahrenheit"):
        return 1.0, frozenset([(symbol, Fraction(1))])
    for base, (dimension, power, size) in _EVERYDAY.items():
        if re.fullmatch(f"[pnµumk]?{base}", symbol):  # spares loading pint
            with suppress(UnitError):
                return float(factor(symbol, base)) * size, frozenset([(dimension, Fraction(power))])
    one = (1.0 * pint_unit(symbol)).to_base_units()
    return float(one.magnitude), frozenset((name, Fraction(power)) for name, power in one.dimensionality.items())


@dataclass(frozen=True)
class Unit:
    """Symbols with their powers. A plain number has none."""

    powers: Powers = ()

    @classmethod
    def parse(cls, text: str) -> Unit:
        """Raises UnitError."""
        physical, basis = split_basis(text)
        bare = re.sub(r"\s*(?:WHO[- ]?(?:\d{4}[- ]?)?|I-)?TEQ\s*", "", physical)
        bare = _SHORTHANDS.get(bare, bare).translate(_PLAIN_DIGITS).replace("**", "^")
        powers: list[tuple[str, Fraction]] = []
        for index, part in enumerate(part.strip() for part in bare.split("/")):
            words = [word for word in re.split(r"[*·⋅\s]+", part.removeprefix("(").removesuffix(")")) if word]
            found = [match for word in words if (match := _SYMBOL.fullmatch(word))]
            if index == 0 and words in ([], ["1"]):
                continue
            if not words or len(found) < len(words) or (index and len(words) > 1 and not part.startswith("(")):
                raise UnitError(f"'{text}' cannot be read as a unit. Write it like mg/kg, g/cm3 or J/(mol K)")
            powers += [(match[1], Fraction(match[2] or 1) * (-1 if index else 1)) for match in found]
        for symbol, _ in powers:
            _meaning(symbol)
        if basis:  # it belongs to the last symbol: pg per (g fat)
            powers.append((_BASIS + basis, Fraction(-1 if "/" in bare else 1)))
        return cls(_collected(powers))

    def __mul__(self, other: Unit) -> Unit:
        return Unit(_collected(self.powers + other.powers))

    def __pow__(self, exponent: Fraction | int) -> Unit:
        return Unit(_collected((symbol, power * exponent) for symbol, power in self.powers))

    @property
    def dimension(self) -> frozenset[tuple[str, Fraction]]:
        return frozenset(_collected((name, own * power) for s, power in self.powers for name, own in _meaning(s)[1]))

    @property
    def kinds(self) -> frozenset[str]:
        """What its symbols measure. This tells mg/kg from mL/L, though neither has a dimension."""
        return frozenset(name for symbol, _ in self.powers for name, _ in _meaning(symbol)[1])

    @property
    def without_basis(self) -> Unit:
        return Unit(tuple(part for part in self.powers if not part[0].startswith(_BASIS)))

    def factor_to(self, other: Unit) -> float:
        """What a number in this unit is multiplied by to be in another of the same dimension."""
        size = math.prod(_meaning(symbol)[0] ** float(power) for symbol, power in (self * other**-1).powers)
        return float(f"{size:.14g}")

    def simplified(self) -> Unit:
        """ng·µL/mL becomes ng. The symbols nearest in size cancel first, and a last ratio such as ng/g stays."""
        unit = self
        while sum(abs(power) for _, power in unit.without_basis.powers) > 2:
            pairs = [
                (abs(math.log(_meaning(above)[0] / _meaning(below)[0])), above, below, min(up, -down))
                for above, up in unit.powers
                for below, down in unit.powers
                if up > 0 > down and _meaning(above)[1] == _meaning(below)[1]
            ]
            if not pairs:
                break
            _, above, below, power = min(pairs)
            unit *= Unit(((above, -power), (below, power)))
        return unit

    def __str__(self) -> str:
        def written(symbol: str, power: Fraction) -> str:
            raised = f"^({power})" if power.denominator > 1 else str(power).translate(_RAISED)
            return symbol + raised * (power != 1)

        physical = self.without_basis.powers
        above = "·".join(written(symbol, power) for symbol, power in physical if power > 0)
        below = [written(symbol, -power) for symbol, power in physical if power < 0]
        text = f"{above or 1}/{below[0] if len(below) == 1 else '(' + '·'.join(below) + ')'}" if below else above
        for symbol, power in self.powers:
            if symbol.startswith(_BASIS):
                natural = power == (-1 if below else 1)
                basis = symbol.removeprefix(_BASIS)
                text += f" {basis}" if natural else f" ({basis}){str(power).translate(_RAISED)}"
        return text.strip()


PLAIN = Unit()
