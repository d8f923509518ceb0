"""Whether stated correlation coefficients can hold together."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping

Correlations = Mapping[tuple[str, str], float]
"""Each pair once."""

# Perfect correlation is possible, and leaves a pivot of zero give or take rounding.
_ROUNDING = 1e-10


def coefficient(correlations: Correlations, first: str, second: str) -> float:
    return 1.0 if first == second else correlations.get((first, second), correlations.get((second, first), 0.0))


def correlated_groups(names: Iterable[str], correlations: Correlations) -> list[tuple[str, ...]]:
    """The names in groups that are independent of each other. Most are alone in theirs."""
    group_of = {name: index for index, name in enumerate(names)}
    for (first, second), r in correlations.items():
        if r and first in group_of and second in group_of and group_of[first] != group_of[second]:
            kept, merged = sorted((group_of[first], group_of[second]))
            group_of = {name: kept if group == merged else group for name, group in group_of.items()}
    return [tuple(name for name in group_of if group_of[name] == group) for group in dict.fromkeys(group_of.values())]


def is_possible(names: tuple[str, ...], correlations: Correlations) -> bool:
    """Whether the matrix is positive semi-definite, that is, whether it has a Cholesky factor (JCGM 101, C.5)."""
    rows: list[list[float]] = []
    for name in names:
        row: list[float] = []
        for other, above in zip(names, rows, strict=False):
            known = math.fsum(a * b for a, b in zip(row, above, strict=False))
            row.append((coefficient(correlations, name, other) - known) / above[-1])
        pivot = 1 + _ROUNDING - math.fsum(entry * entry for entry in row)
        if pivot <= 0:
            return False
        rows.append([*row, math.sqrt(pivot)])
    return True
