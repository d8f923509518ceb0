"""Numbers as a report prints them. Nothing is decided on these."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from decimal import Decimal

from muhelpers.rounding import decimals_for, to_decimals, to_significant

NOTHING = "–"
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LOWERED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_MOST_TERMS = 8


def _written(value: Decimal) -> str:
    if value and not -5 < value.adjusted() < 9:
        mantissa, power = f"{value:e}".split("e")
        return f"{mantissa}\u00a0×\u00a010{str(int(power)).translate(_RAISED)}".replace("-", "−")
    return f"{value:f}".replace("-", "−")


def number(value: float | None, digits: int = 4) -> str:
    """Significant digits, but no digit before the point is dropped: 0.01490, 10337. An int stays whole."""
    if value is None or math.isnan(value):
        return NOTHING
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if isinstance(value, int):
        return _written(Decimal(value))
    decimals = decimals_for(value, digits)
    return _written(to_decimals(value, decimals if abs(value) >= 1e9 else max(decimals, 0)))


def fixed(value: float | None, decimals: int) -> str:
    if value is None or not math.isfinite(value):
        return number(value)
    return f"{to_decimals(value, decimals):f}".replace("-", "−")


def exact(value: float | None) -> str:
    """A datum or a nominal level as it was given, without padding zeros: 0.6, 250."""
    if value is None or not math.isfinite(value):
        return number(value)
    return _written(to_significant(value, 10).normalize())


def with_unit(figures: str, unit: str) -> str:
    return f"{figures}\u00a0{unit}" if unit and figures != NOTHING else figures


def quantity(value: float | None, unit: str, digits: int = 4) -> str:
    return with_unit(number(value, digits), unit)


def percent(value: float | None, digits: int = 3) -> str:
    return quantity(value, "%", digits)


def p_value(p: float | None) -> str:
    return "<\u00a00.0001" if p is not None and p < 0.0001 else number(p, 3)


def plus_minus(value: float, expanded: float, unit: str = "") -> str:
    """x ± U, with U to two significant digits and x to match."""
    if expanded <= 0:
        return with_unit(f"{number(value)}\u00a0±\u00a00", unit)
    decimals = decimals_for(expanded, 2)
    return with_unit(f"{fixed(value, decimals)}\u00a0±\u00a0{fixed(expanded, decimals)}", unit)


def tex(value: float | str, digits: int = 4) -> str:
    """A number, or one already printed by this module, for a formula. Negatives are bracketed, safe to square."""
    printed = value if isinstance(value, str) else number(value, digits)
    latex = re.sub(r"\s×\s10(\S+)", lambda power: rf" \times 10^{{{power[1].translate(_LOWERED)}}}", printed)
    latex = latex.replace("−", "-").replace("∞", r"\infty ")
    if latex.startswith("-"):
        return f"({{-}}{latex[1:]})"  # in braces, the minus is spaced as a sign
    return f"({latex})" if "times" in latex else latex


def tex_exact(value: float | None) -> str:
    """A datum or a nominal level with all its digits, for a formula."""
    return tex(exact(value))


def tex_sum(terms: Iterable[str]) -> str:
    """Terms joined by plus signs. A long sum is shortened, so a table beside it must list every term."""
    items = list(terms)
    return " + ".join(items if len(items) <= _MOST_TERMS else [*items[:3], r"\cdots", items[-1]])


def tex_squares(values: Iterable[float], digits: int = 4) -> str:
    return tex_sum(f"{tex(value, digits)}^2" for value in values)
