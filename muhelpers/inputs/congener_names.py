"""Laboratories' spellings of congeners and their sums, mapped to the catalogue.

A name is a congener only when all of it is understood and all its parts agree. Labelled
standards, homologue totals, TEQ rows and co-elutions are recognised as what they are.
"""

from __future__ import annotations

import difflib
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from muhelpers.inputs import congeners
from muhelpers.inputs.congeners import BY_NAME, CONGENERS, Congener, Family, Scheme

__all__ = ["Bound", "Identity", "Kind", "canonical", "identify", "suggestion"]

Bound = Literal["lower", "medium", "upper"]
Kind = Literal[
    "congener",  # one of the catalogue's 35
    "other congener",  # a PCB, PCDD or PCDF outside the catalogue
    "labelled",  # an isotope-labelled standard; `name` is its native compound
    "sum",  # one of the catalogue's TEQs, or the sum of the NDL-PCBs
    "partial TEQ",  # any other TEQ row: one congener's share, the mono-ortho PCBs
    "total",  # a homologue total
    "co-elution",
    "unknown",  # anything else, such as an analyte that is no dioxin
]


@dataclass(frozen=True)
class Identity:
    """What a name stands for. A sum also has the TEF scheme and bound that its name states."""

    kind: Kind
    name: str
    scheme: Scheme | None = None
    bound: Bound | None = None


_CHLORINES = {
    **{"tri": 3, "tr": 3, "t": 4, "te": 4, "tetra": 4, "p": 5, "pe": 5, "pn": 5, "penta": 5},
    **{"hx": 6, "hexa": 6, "hp": 7, "hepta": 7, "o": 8, "oc": 8, "octa": 8},
    **{"t4": 4, "p5": 5, "h6": 6, "h7": 7, "o8": 8},
}
_PREFIX = "|".join(sorted(_CHLORINES, key=len, reverse=True))
_STRUCTURE = re.compile(
    rf"(?P<positions>[1-9][1-9,.' -]*)?(?P<prefix>{_PREFIX})[ -]?"
    r"(?:(?P<PCDD>cdd|chloro?-?dibenzo-?(?:p|para|\[?1,4\]?)?-?dioxine?)"
    r"|(?P<PCDF>cdf|chloro?-?dibenzo-?(?:p-)?furane?)"
    r"|(?P<PCB>cb|chloro?-?(?:1,1'-)?biphenyl))"
)
_PCB_NUMBER = re.compile(r"(?:p?cb|bz)[ #-]*(?:n[or]\.? ?)?0*(\d{1,3})")
_CO_ELUTION = re.compile(r"(?:cb[ #-]*\d+|cd[df]|\d,\d) ?[/+&] ?(?:p?cb[ #-]*)?\d|cb[ #-]*\d+, ?\d")
_LABEL = re.compile(
    r"[(\[]?(?:13 ?c(?:-?(?:12|6)(?!\d))?|(?<![a-z])c-?13|37 ?cl4?)[)\]]?"
    r"|\blabell?ed\b|(?<=\d)l$"
)
_FAMILY = re.compile(r"cd[df]|(?<![a-z])(?:n?dl|p|t|te|tri|pe|hx|hp)?p?cb|dioxin|furan|biphenyl")
_TOTAL = re.compile(r"\b(?:totals?|totaal|sum|summe|som|somme|gesamt)\b|[σ∑]")
_REMARK = re.compile(r"(?:non[ -]?)?(?:dioxin[ -]like|n?dl)|(?:non|mono)[ -]?ortho|indicator|native")
_BOUNDS: dict[Bound, re.Pattern[str]] = {
    "lower": re.compile(r"\b(?:lb|lower(?:[ -]?bound)?)\b"),
    "medium": re.compile(r"\b(?:mb|(?:medium|middle|mid)(?:[ -]?bound)?)\b"),
    "upper": re.compile(r"\b(?:ub|upper(?:[ -]?bound)?)\b"),
}
_YEARS: dict[str, Scheme] = {"1998": "WHO1998", "2005": "WHO2005", "2022": "WHO2022"}
_YEAR = re.compile(r"1998|2005|2022|(?<=who)[ -]?(?:98|05|22)\b")
# What is left of a sum's name without WHO, TEQ, year, bound and punctuation.
_TEQ_BODIES = (
    (re.compile(r"pcdd(?:f|pcdf)|dioxins?"), congeners.PCDD_F_TEQ),
    (re.compile(r"(?:dl)?pcbs?"), congeners.PCB_TEQ),
    (re.compile(r"(?:pcdd(?:f|pcdf)|dioxins?)(?:and)?(?:dl)?pcbs?"), congeners.TOTAL_TEQ),
)
_NDL_BODY = re.compile(r"(?:of)?(?:the)?(?:6|six)?(?:ndl|indicator)pcbs?6?|ices6")
_MARKS = str.maketrans(dict.fromkeys("‐‑‒–—−_", "-") | dict.fromkeys("′’‘´`", "'"))

_BY_CAS = {each.cas: each.name for each in CONGENERS}
_BY_STRUCTURE = {(each.family, each.positions.replace(",", "")): each.name for each in CONGENERS}
_BY_STRUCTURE["PCB", "23'44'5'"] = "PCB 123"  # the same molecule, numbered from the other ring
_LONGEST_NAME = 200


def canonical(name: str) -> str:
    """The catalogue's name for a congener or a sum; any other name as it is.

    A sum whose name states a scheme or a bound also stays as it is, so that two different
    rows never fall together. `identify` gives its parts.

    >>> canonical("2378-TeCDD"), canonical("PCB#028"), canonical("Total TCDD")
    ('2,3,7,8-TCDD', 'PCB 28', 'Total TCDD')
    """
    found = identify(name)
    plain_sum = found.kind == "sum" and not found.bound and found.scheme in (None, "I-TEF")
    return found.name if plain_sum or found.kind in ("congener", "other congener") else name


@lru_cache(maxsize=4096)
def identify(name: str) -> Identity:
    """Say what a name in a laboratory's table stands for."""
    if len(name) > _LONGEST_NAME:
        return Identity("unknown", name)
    text = _plain(name)
    if found := _sum(text):
        return found
    if re.search(r"(?<![a-z])teq(?![a-z])", text):
        return Identity("partial TEQ", name)
    if _LABEL.search(text):
        native = _compound(_LABEL.sub("", text).strip(" -,"))
        return Identity("labelled", native) if native else Identity("unknown", name)
    if compound := _compound(text):
        return Identity("congener" if compound in BY_NAME else "other congener", compound)
    if _FAMILY.search(text) and _TOTAL.search(text):
        return Identity("total", name)
    if _FAMILY.search(text) and _CO_ELUTION.search(text):
        return Identity("co-elution", name)
    return Identity("unknown", name)


def suggestion(name: str) -> str | None:
    """The catalogue name nearest to one that is not in it, if any is near."""
    known = {_letters(each): each for each in (*BY_NAME, *congeners.sum_weights())}
    wanted = _letters(name[:_LONGEST_NAME])
    if re.fullmatch(r"te?cd[df]", wanted):
        return f"2,3,7,8-TCD{wanted[-1].upper()}"

    def likeness(each: str) -> tuple[float, bool]:
        return difflib.SequenceMatcher(None, each, wanted).ratio(), each[-1] == wanted[-1:]

    nearest = max(known, key=likeness)
    return known[nearest] if likeness(nearest)[0] >= 0.65 else None


def _plain(name: str) -> str:
    text = unicodedata.normalize("NFKC", name.translate(_MARKS))
    return " ".join(text.lower().split())


def _letters(name: str) -> str:
    return re.sub(r"[\W_]", "", _plain(name))


def _sum(text: str) -> Identity | None:
    bound = next((each for each, pattern in _BOUNDS.items() if pattern.search(text)), None)
    if bound:
        text = _BOUNDS[bound].sub(" ", text)
    year = _YEAR.search(text)
    body = _letters(_TOTAL.sub(" ", _YEAR.sub(" ", text)))
    if _NDL_BODY.fullmatch(body):
        return Identity("sum", congeners.NDL_PCB_SUM, None, bound)
    if re.fullmatch(r"(?:pcddf)?(?:i|nato)teq(?:pcddf)?|ipcddfteq", body):
        return Identity("sum", congeners.I_TEQ, "I-TEF", bound)
    if "teq" not in body:
        return None
    body = re.sub("who|teq", "", body)
    scheme = next((s for y, s in _YEARS.items() if year and y.endswith(year[0][-2:])), None)
    for pattern, name in _TEQ_BODIES:
        if pattern.fullmatch(body):
            return Identity("sum", name, scheme, bound)
    return None


def _compound(text: str) -> str | None:
    """The one compound that a name and all its bracketed parts agree on."""
    if whole := _part(text):
        return whole
    parts = [part.strip(" -,") for part in re.split(r"[()]", text)]
    parts = [part for part in parts if part and not _REMARK.fullmatch(part)]
    if len(parts) > 1:  # in "3,3',4,4'-TCB (77)" the bare number is the PCB's
        parts = [f"pcb {part}" if re.fullmatch(r"#?\d+", part) else part for part in parts]
    names = {_part(part) for part in parts}
    return names.pop() if len(names) == 1 else None


def _part(text: str) -> str | None:
    if cas := _BY_CAS.get(re.sub(r"^(?:cas[ :-]*)?0*", "", text)):
        return cas
    if number := _PCB_NUMBER.fullmatch(text):
        return f"PCB {int(number[1])}" if 1 <= int(number[1]) <= 209 else None
    match = _STRUCTURE.fullmatch(text)
    if not match:
        return None
    family: Family = "PCDD" if match["PCDD"] else "PCDF" if match["PCDF"] else "PCB"
    chlorines = _CHLORINES[match["prefix"]]
    positions = re.sub(r"[,. -]", "", match["positions"] or ("12346789" if chlorines == 8 else ""))
    if len(positions.replace("'", "")) != chlorines:
        return None
    if name := _BY_STRUCTURE.get((family, positions)):
        return name
    if family == "PCB" or "5" in positions or list(positions) != sorted(set(positions) - {"'"}):
        return None
    other = Congener("", family, ",".join(positions), "")
    return f"{other.positions}-{other.homologue}"
