"""From the basis of a result to the basis of a limit, by the sample's stated content of fat or dry matter."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass

from muhelpers.errors import Problem
from muhelpers.inputs.tables import Table
from muhelpers.inputs.units import UnitError, factor, split_basis

DRY_MATTER_OF_FEED = 88.0
"""Percent; limits for feed refer to 12 % moisture."""
_DRY = ("dry matter", "12 % moisture")
# As laboratory systems write them, in English, Dutch, German and French.
_CODES = {
    "12 % moisture": r"\b(12|88)(?!\d)",
    "fat": r"\b(fat|lipid|vet|fett|gras)",
    "dry matter": r"\b(dry|dro+g|trocken|s[eè]c)",
    "wet weight": r"\b(wet|fresh|whole|produ[cki]|frisch|frais)",
}


@dataclass(frozen=True)
class Composition:
    """In percent of the product as received."""

    fat: float | None = None
    dry_matter: float | None = None


@dataclass(frozen=True)
class Conversion:
    """Result × `scale` (between the units) × each of `times` ÷ each of `over` (percentages, between the bases)."""

    scale: float
    times: tuple[float, ...] = ()
    over: tuple[float, ...] = ()

    @property
    def factor(self) -> float:
        value = self.scale
        for above, below in zip(self.times, self.over, strict=True):
            value *= above / below
        return value


def _share(basis: str, composition: Composition) -> tuple[float, float] | None:
    """The mass of this basis in the product, as a fraction; None for the product itself."""
    if basis == "wet weight":
        return None
    content, column = (composition.fat, "fat") if basis == "fat" else (composition.dry_matter, "dry_matter or moisture")
    if content is None:
        raise UnitError(f"a basis is converted only from a stated content. Give {column} in a samples table")
    return content, DRY_MATTER_OF_FEED if basis == "12 % moisture" else 100.0


def conversion(source: str, target: str, composition: Composition) -> Conversion:
    """Raises UnitError, whose message continues a sentence that names both units."""
    (unit, basis), (wanted, wanted_basis) = split_basis(source), split_basis(target)
    try:
        scale = float(factor(unit, wanted))
    except UnitError:
        raise UnitError(
            "these units do not convert. Give the limit in the kind of unit that the results have"
        ) from None
    if basis == wanted_basis:
        return Conversion(scale)
    if not basis or not wanted_basis:
        raise UnitError(
            "only one of them names its basis. Add fat, wet weight, dry matter or 12 % moisture to the other"
        )
    if basis in _DRY and wanted_basis in _DRY:
        pair = (DRY_MATTER_OF_FEED, 100.0) if basis == "dry matter" else (100.0, DRY_MATTER_OF_FEED)
        return Conversion(scale, pair[:1], pair[1:])
    have, want = _share(basis, composition), _share(wanted_basis, composition)
    steps = [step for step in (have, want and want[::-1]) if step]
    return Conversion(scale, tuple(step[0] for step in steps), tuple(step[1] for step in steps))


def basis_in(written: str) -> str:
    """The basis that a cell such as DROGE_STOF names; empty unless it names exactly one."""
    named = [basis for basis, code in _CODES.items() if re.search(code, written.lower().replace("_", " "))]
    if not named:
        return split_basis(f"g {written}")[1]
    return named[0] if len(named) == 1 else ""


def basis_problems(results: Table, unit: str) -> Iterator[Problem]:
    """A result on another basis than the campaign's would be judged against the wrong limit."""
    measure, basis = split_basis(unit)
    for written, rows in results.groups("basis").items():
        if not written or (stated := basis_in(written)) == basis != "":
            continue
        first = rows.rows[0]
        what = f"the basis of sample {first.sample} is '{written}'"
        if stated:
            remedy = f"Judge such samples in a campaign of their own, with unit: {measure} {stated}"
            yield Problem(first.where, f"{what}, and the campaign's unit is '{unit}'", f"{remedy}; `only` selects them")
        else:
            yield Problem(first.where, f"{what}, which is not a known one", f"Write one of: {', '.join(_CODES)}")
