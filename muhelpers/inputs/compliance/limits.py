"""Maximum and action levels: as a campaign states them, and as they apply to one sample."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, model_validator

from muhelpers.inputs.compliance.bases import Composition
from muhelpers.inputs.congener_names import identify
from muhelpers.inputs.congeners import NDL_PCB_SUM, Scheme
from muhelpers.inputs.maximum_levels import ENTRIES, LOW_FAT_PERCENT, Entry, low_fat_level
from muhelpers.inputs.schema import LegalLimit, Section
from muhelpers.inputs.units import Quantity


def _known_entry(number: str) -> str:
    if number not in ENTRIES:
        raise ValueError(f"'{number}' is no entry of the regulation. Use one of: {', '.join(ENTRIES)}")
    return number


EntryNumber = Annotated[str, AfterValidator(_known_entry)]


class StatedLimit(Section):
    """A limit, by its value or by its entry in Regulation (EU) 2023/915."""

    type: Literal["ML", "MRL", "SML", "AL"] = "ML"
    """ML is a maximum level, as are MRL and SML. AL is an action level, which can only warn."""
    value: LegalLimit | None = None
    """The limit with its unit, basis and printed digits: 2.5 pg/g fat."""
    entry: EntryNumber | None = None
    """In place of a value: the entry in annex I of the regulation, such as 4.1.11."""
    tef: Scheme | None = None
    """The TEF scheme that a limit for a TEQ is set in; the campaign's if not given."""
    source: str = ""
    """Where the limit comes from, for the report."""

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        if (self.value is None) == (self.entry is None):
            raise ValueError("a limit is given by its value or by its entry. Give exactly one of them")
        if self.entry and self.type == "AL":
            raise ValueError("the regulation's entries hold no action levels. Give the value")
        return self


@dataclass(frozen=True)
class Limit:
    """A limit as it applies to one sample. `scheme` is None where none is stated or none applies.

    `named` is false for one that merely comes with the sample's entry, whose analyte need not have been measured.
    """

    analyte: str
    level: Quantity
    is_action_level: bool = False
    scheme: Scheme | None = None
    source: str = ""
    entry: Entry | None = None
    low_fat: bool = False
    named: bool = True


def analyte_name(written: str) -> str:
    """The name that results carry: for a sum, without its scheme and bound."""
    found = identify(written)
    return found.name if found.kind in ("sum", "congener", "other congener") else written


def _of_entry(analyte: str, entry: Entry, composition: Composition, named: bool) -> Limit:
    level, basis = entry.levels[analyte], "fat" if entry.basis == "fat" else "wet weight"
    low_fat = entry.has_low_fat_rule and composition.fat is not None and composition.fat < LOW_FAT_PERCENT
    if low_fat:
        level, basis = low_fat_level(level), "wet weight"
    quantity = Quantity(level, f"{entry.unit(analyte)} {basis}")
    return Limit(analyte, quantity, False, None if analyte == NDL_PCB_SUM else "WHO2005", "", entry, low_fat, named)


def _scheme_in(unit: str) -> Scheme | None:
    stated = re.search(r"(WHO[- ]?\d{4}[- ]?|I-)TEQ", unit)
    return identify(f"{stated[1]} PCDD/F-TEQ").scheme if stated else None


def limits_of(
    stated: Mapping[str, Sequence[StatedLimit]], entry: str | None, composition: Composition, unit: str
) -> Iterator[Limit]:
    """The campaign's own limits, then those of the sample's entry for which it has no maximum level of its own."""
    own = set()
    for written, limits in stated.items():
        analyte = analyte_name(written)
        for limit in limits:
            if limit.type != "AL":
                own.add(analyte)
            if limit.value:
                level = Quantity(limit.value.digits, limit.value.unit or unit)
                scheme = limit.tef or identify(written).scheme or _scheme_in(level.unit)
                yield Limit(analyte, level, limit.type == "AL", scheme, limit.source)
            elif limit.entry and analyte in ENTRIES[limit.entry].levels:
                yield _of_entry(analyte, ENTRIES[limit.entry], composition, named=True)
    if entry:
        food = ENTRIES[entry]
        yield from (_of_entry(analyte, food, composition, named=False) for analyte in food.levels if analyte not in own)
