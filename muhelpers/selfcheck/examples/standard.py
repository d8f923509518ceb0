"""Table 10 of the JRC guideline: the degrees of freedom of the standard level's designs."""

from __future__ import annotations

from collections.abc import Iterator

from muhelpers.selfcheck.example import Example
from muhelpers.sources import JRC
from muhelpers.validation.plan.audit import degrees_of_freedom

TITLE = "Standard validation"

# Replicates, series, and the two printed figures; one series determines no reproducibility.
_TABLE_10 = ((7, 1, "6", ""), (4, 2, "6", "7"), (3, 3, "6", "8"), (2, 6, "6", "11"))


def examples() -> Iterator[Example]:
    for replicates, series, *printed in _TABLE_10:
        computed = degrees_of_freedom([replicates] * series)
        for kind, figure, dof in zip(("repeatability", "reproducibility"), printed, computed, strict=True):
            if figure:
                what = f"Degrees of freedom of {kind}, {series} series of {replicates}"
                yield Example(JRC("table 10"), what, figure, dof)
