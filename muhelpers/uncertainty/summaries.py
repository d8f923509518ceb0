"""Count, mean and standard deviation of rows, each of which is one result or a summary of several."""

from __future__ import annotations

from collections.abc import Sequence

from muhelpers.inputs.tables import Censored, Row, Table
from muhelpers.records import Note, Scope
from muhelpers.sources import EURL
from muhelpers.stats.spread import Replicates, merged


def summary(rows: Sequence[Row]) -> Replicates:
    """A single result has n = 1 and no scatter. Raises CannotAssess if a result is not a number."""
    results = Table("", tuple(rows)).numbers("result")
    parts = [
        Replicates(row.cells.get("n") or 1, x, row.sd.absolute(x) if row.cells.get("sd") else 0.0)
        for row, x in zip(rows, results, strict=True)
    ]
    return parts[0] if len(parts) == 1 else merged(parts)


def _is_undetected(row: Row) -> bool:
    return isinstance(row.result, Censored) and row.result.kind in ("below limit", "not detected")


def native_content(unfortified: Sequence[Row]) -> float:
    """The mean content before fortification, in which what is undetectable counts as zero (EURL 2017, 6.2.3)."""
    rows = [Row({**row.cells, "result": 0.0}, row.where) if _is_undetected(row) else row for row in unfortified]
    return summary(rows).mean if rows else 0.0


def native_notes(unfortified: Sequence[Row], scope: Scope) -> tuple[Note, ...]:
    text = "Results of the unfortified material that are below their limit count as zero."
    return (Note("warning", text, scope, EURL("6.2.3")),) * any(map(_is_undetected, unfortified))
