"""Count, mean and standard deviation of rows, each of which is one result or a summary of several."""

from __future__ import annotations

from collections.abc import Sequence

from muhelpers.inputs.tables import Row, Table
from muhelpers.stats.spread import Replicates, merged


def summary(rows: Sequence[Row]) -> Replicates:
    """A single result has n = 1 and no scatter. Raises CannotAssess if a result is not a number."""
    results = Table("", tuple(rows)).numbers("result")
    parts = [
        Replicates(row.cells.get("n") or 1, x, row.sd.absolute(x) if row.cells.get("sd") else 0.0)
        for row, x in zip(rows, results, strict=True)
    ]
    return parts[0] if len(parts) == 1 else merged(parts)
