"""The groups of matrices that may share one uncertainty (EURL 2017, chapter 5 and table A.1-1)."""

from __future__ import annotations

import re
from dataclasses import dataclass

__all__ = ["ANNEX_A", "MatrixGroup", "matrix_group"]


@dataclass(frozen=True)
class MatrixGroup:
    """A group or subgroup of annex A, or a laboratory's own group, which has no number."""

    number: str
    name: str
    members: str = ""

    @property
    def label(self) -> str:
        """Number and name, as a report prints them."""
        return f"{self.number} {self.name}".strip()

    def contains(self, other: MatrixGroup) -> bool:
        """Whether `other` is this group or one of its subgroups."""
        if not self.number:
            return not other.number and self.name.casefold() == other.name.casefold()
        return other.number == self.number or other.number.startswith(self.number + ".")

    @property
    def main(self) -> MatrixGroup:
        """Food or feed; a laboratory's own group has nothing above it."""
        return matrix_group(self.number[0]) if self.number else self


ANNEX_A = (
    MatrixGroup("1", "food", "all of subgroups 1.1 to 1.8"),
    MatrixGroup("1.1", "fat-containing food", "meat of cattle, sheep, poultry and pigs, and its products"),
    MatrixGroup("1.2", "milk", "milk, dairy products"),
    MatrixGroup("1.3", "egg", "eggs, egg products"),
    MatrixGroup("1.4", "fats and oils", "marine oils, animal fat, vegetable oils and fats"),
    MatrixGroup("1.5", "liver", "liver of cattle, sheep, poultry and pigs"),
    MatrixGroup("1.6", "fish", "fish muscle and liver, fishery products, crustaceans"),
    MatrixGroup("1.7", "infant food", "food for infants and young children"),
    MatrixGroup("1.8", "food without fat", "cereals, fruit, vegetables, clays as food supplements"),
    MatrixGroup("2", "feed", "subgroups 2.1 and 2.2"),
    MatrixGroup("2.1", "feed other than fats and oils", "feed materials, additives, compound feed, premixtures"),
    MatrixGroup("2.2", "feed fats and oils", "animal fat, fish oil, vegetable oils and their by-products"),
)


def matrix_group(text: str) -> MatrixGroup:
    """The group with this number or name; any other name is the laboratory's own group."""
    name = " ".join(text.split())
    key = re.sub(r"^(sub)?group ", "", name.casefold())
    key = re.sub(r"^(\d),(\d)$", r"\1.\2", key)
    for group in ANNEX_A:
        if key in (group.number, group.name, group.label):
            return group
    if not name or re.match(r"[\d.,]+( |$)", key):
        known = "; ".join(group.label for group in ANNEX_A)
        raise ValueError(f"'{text}' is not a group of annex A. Use a name of your own, or one of: {known}")
    return MatrixGroup("", name)
