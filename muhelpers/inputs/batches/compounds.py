"""What the names in a peak table stand for, and the groups under which a campaign can address them."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Mapping
from functools import lru_cache
from typing import Literal, NamedTuple, TypeVar

from muhelpers.inputs.congener_names import canonical, identify
from muhelpers.inputs.congeners import BY_NAME, DL_PCB, NDL_PCB, PCDD_F

T = TypeVar("T")

GROUPS = {"PCDD/F": PCDD_F, "DL-PCB": DL_PCB, "NDL-PCB": NDL_PCB}
GROUP_OF = {name: group for group, names in GROUPS.items() for name in names}

_PREFIXES = ("Mo", "Di", "Tri", "T", "Pe", "Hx", "Hp", "O", "No", "De")
# The IUPAC number of the last PCB with 1, 2, 3 … chlorines.
_LAST_PCB = (3, 15, 39, 81, 127, 169, 193, 205, 208, 209)
_TOTAL = re.compile(r"(?<![a-z])(?:(tetra|te|t)|(penta|pe)|(hexa|hx)|(hepta|hp))[ -]?(?:cd([df])|(dioxin|furan))s?\b")


class PeakName(NamedTuple):
    """An `isomer` is a congener outside the catalogue; a `total` is named by its homologue group."""

    role: Literal["native", "label", "isomer", "total"]
    name: str


@lru_cache(maxsize=4096)
def peak_name(written: str) -> PeakName | None:
    """None for a name that has no part in the method, such as a co-elution or a ³⁷Cl clean-up standard."""
    found = identify(written)
    if found.kind == "labelled":
        return None if re.search(r"(?:37|³⁷) ?cl", written.lower()) else PeakName("label", found.name)
    if found.kind in ("congener", "other congener"):
        return PeakName("native" if found.kind == "congener" else "isomer", found.name)
    if found.kind == "total":
        return _total(written.lower())
    return None


def _total(text: str) -> PeakName | None:
    matches = list(_TOTAL.finditer(text))
    if len(matches) != 1 or "/" in text:
        return None
    match = matches[0]
    prefix = next(prefix for prefix, found in zip(_PREFIXES[3:7], match.groups(), strict=False) if found)
    return PeakName("total", f"{prefix}CD{(match[5] or match[6])[0].upper()}")


def chlorines(compound: str) -> int:
    """For any PCB, PCDD or PCDF under its canonical name."""
    if compound in BY_NAME:
        return BY_NAME[compound].chlorines
    if compound.startswith("PCB"):
        return bisect_left(_LAST_PCB, int(compound.split()[1])) + 1
    return compound.count(",") + 1


def family(compound: str) -> str:
    return "PCB" if compound.startswith("PCB") else f"P{compound[-3:]}"


def homologue(compound: str) -> str:
    return _PREFIXES[chlorines(compound) - 1] + family(compound)[1:]


def addresses(compound: str) -> list[str]:
    """The keys that cover a compound, the narrowest first."""
    wider = [GROUP_OF.get(compound, "PCB"), "PCB"] if family(compound) == "PCB" else [family(compound), "PCDD/F"]
    return [compound, homologue(compound), *wider]


def addressed(settings: Mapping[str, T], compound: str) -> T | None:
    """The setting under the narrowest key that covers the compound."""
    named = {canonical(key): setting for key, setting in settings.items()}
    return next((named[key] for key in addresses(compound) if key in named), None)


def compound_of(standard: str) -> str:
    """A standard's native compound, whether or not the campaign wrote the 13C in front of it."""
    return identify(standard).name
