"""An uncertainty in a table: a column u, or a column U with its coverage factor k."""

from __future__ import annotations

from collections.abc import Iterator

from muhelpers.errors import Problem
from muhelpers.inputs.tables import CAMPAIGN_UNIT, Column, Row, Spread

_LARGEST_K = 13
"""Student's t for 95 % is 12.7 at one degree of freedom."""


def uncertainty_columns(of: str, suffix: str = "") -> tuple[Column, ...]:
    return (
        Column(f"u{suffix}", "spread", f"The standard uncertainty of {of}, absolute or in %.", False, CAMPAIGN_UNIT),
        Column(f"U{suffix}", "spread", f"Or its expanded uncertainty; needs k{suffix}.", False, CAMPAIGN_UNIT),
        Column(f"k{suffix}", "number", f"The coverage factor of U{suffix}.", False),
    )


def uncertainty_problems(row: Row, suffix: str = "") -> Iterator[Problem]:
    u, expanded, k = (row.cells[name + suffix] for name in "uUk")
    if u is not None and expanded is not None:
        yield Problem(row.where, f"both u{suffix} and U{suffix} are given", "Keep one")
    elif expanded is not None and (k is None or k <= 0):
        yield Problem(row.where, f"U{suffix} has no coverage factor above zero", f"Give k{suffix}, usually 2")
    elif expanded is not None and k > _LARGEST_K:
        yield Problem(row.where, f"k{suffix} = {k:g} is no coverage factor", "For a confidence of 95 %, give 2")
    elif u is not None and k not in (None, 1):
        what = f"u{suffix} is a standard uncertainty, yet it has the coverage factor {k:g}"
        yield Problem(row.where, what, f"If it is expanded, write U{suffix} with a capital; if not, empty k{suffix}")
    elif (given := u or expanded) and given.value < 0:
        yield Problem(row.where, "the uncertainty is negative", "Give its size, without a sign")


def standard_in(row: Row, suffix: str = "") -> Spread | None:
    """The row's standard uncertainty, if it has one."""
    u: Spread | None = row.cells[f"u{suffix}"]
    expanded = row.cells[f"U{suffix}"]
    return u or (expanded and Spread(expanded.value / row.cells[f"k{suffix}"], expanded.relative))
