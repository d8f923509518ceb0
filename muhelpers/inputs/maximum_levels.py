"""Maximum levels for dioxins and PCBs in food: Regulation (EU) 2023/915, annex I, section 4.1.

The levels are upper bounds in WHO 2005 TEQ and keep their printed digits. They come from an
unofficial copy of the regulation: a laboratory must confirm that the one it uses is current.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from types import MappingProxyType

from muhelpers.inputs.congeners import NDL_PCB_SUM, PCDD_F_TEQ, TOTAL_TEQ
from muhelpers.sources import CONTAMINANTS

__all__ = ["ENTRIES", "LOW_FAT_PERCENT", "REGULATION", "Entry", "low_fat_level"]

REGULATION = CONTAMINANTS("annex I")
LOW_FAT_PERCENT = 2


@dataclass(frozen=True)
class Entry:
    """One food of the regulation, with the level of each sum that it limits."""

    number: str
    food: str
    levels: Mapping[str, Decimal]
    basis: str

    @property
    def has_low_fat_rule(self) -> bool:
        """Whether food under 2 % fat is judged on product basis: meat, dairy and eggs."""
        return self.number.startswith("4.1.1.") or self.number in ("4.1.11", "4.1.12")

    def unit(self, name: str) -> str:
        """The unit of one of its levels, without the basis."""
        return "ng/g" if name == NDL_PCB_SUM else "pg/g"


_TABLE = (
    ("4.1.1.1", "Bovine, ovine and caprine meat", "2.5", "4.0", "40", "fat"),
    ("4.1.1.2", "Pig meat", "1.0", "1.25", "40", "fat"),
    ("4.1.1.3", "Poultry meat", "1.75", "3.0", "40", "fat"),
    ("4.1.1.4", "Horse meat", "5.0", "10.0", "", "fat"),
    ("4.1.1.5", "Rabbit meat", "1.0", "1.5", "", "fat"),
    ("4.1.1.6", "Wild boar meat", "5.0", "10.0", "", "fat"),
    ("4.1.1.7", "Meat of wild game birds", "2.0", "4.0", "", "fat"),
    ("4.1.1.8", "Meat of Cervidae", "3.0", "7.5", "", "fat"),
    ("4.1.2.1", "Bovine, caprine, pig, poultry and horse liver", "0.30", "0.50", "3.0", "wet"),
    ("4.1.2.2", "Ovine liver", "1.25", "2.00", "3.0", "wet"),
    ("4.1.2.3", "Liver of wild game birds", "2.5", "5.0", "", "wet"),
    ("4.1.3.1", "Bovine and sheep fat", "2.5", "4.0", "40", "fat"),
    ("4.1.3.2", "Pig fat", "1.0", "1.25", "40", "fat"),
    ("4.1.3.3", "Poultry fat", "1.75", "3.0", "40", "fat"),
    ("4.1.4", "Mixed animal fats", "1.5", "2.50", "40", "fat"),
    ("4.1.5", "Fishery products and bivalves", "3.5", "6.5", "75", "wet"),
    ("4.1.6", "Wild freshwater fish", "3.5", "6.5", "125", "wet"),
    ("4.1.7", "Wild spiny dogfish", "3.5", "6.5", "200", "wet"),
    ("4.1.8", "Wild eel", "3.5", "10.0", "300", "wet"),
    ("4.1.9", "Fish liver", "", "20.0", "200", "wet"),
    ("4.1.10", "Marine oils", "1.75", "6.0", "200", "fat"),
    ("4.1.11", "Raw milk and dairy products", "2.0", "4.0", "40", "fat"),
    ("4.1.12", "Eggs, except goose eggs", "2.5", "5.0", "40", "fat"),
    ("4.1.13", "Vegetable oils and fats", "0.75", "1.25", "40", "fat"),
    ("4.1.14", "Food for infants and young children", "0.1", "0.2", "1.0", "wet"),
)


def _levels(printed: list[str]) -> Mapping[str, Decimal]:
    pairs = zip((PCDD_F_TEQ, TOTAL_TEQ, NDL_PCB_SUM), printed, strict=True)
    return MappingProxyType({name: Decimal(level) for name, level in pairs if level})


ENTRIES: Mapping[str, Entry] = MappingProxyType(
    {number: Entry(number, food, _levels(printed), basis) for number, food, *printed, basis in _TABLE}
)


def low_fat_level(fat_level: Decimal) -> Decimal:
    """The level on product basis for food under 2 % fat, with the same significant figures.

    >>> low_fat_level(Decimal("2.5")), low_fat_level(Decimal("5.0"))
    (Decimal('0.050'), Decimal('0.10'))
    """
    level = fat_level * Decimal(LOW_FAT_PERCENT).scaleb(-2)
    figures = len(fat_level.as_tuple().digits)
    short = level.quantize(Decimal(1).scaleb(level.adjusted() - figures + 1))
    return short if short == level else level
