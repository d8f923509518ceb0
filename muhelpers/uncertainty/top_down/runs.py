"""The analyses of a control material in which every congener of a sum has a result."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from muhelpers.inputs.tables import Censored, Row
from muhelpers.uncertainty.top_down.period import date_of


def _upper_bound(row: Row) -> float | None:
    if isinstance(row.result, Censored):
        return None if row.result.kind == "over range" else row.result.limit
    return None if row.sd else float(row.result)


def whole_runs(congeners: Mapping[str, Sequence[Row]]) -> Iterator[tuple[Row, list[float]]]:
    """Each run's first row and its upper bounds, by date.

    Rows belong together by their date and series, and beyond that by their order, if all congeners have as many.
    """
    batches: dict[tuple[Any, Any], dict[str, list[Row]]] = {}
    for congener, rows in congeners.items():
        for row in rows:
            batches.setdefault((date_of(row), row.cells["series"]), {}).setdefault(congener, []).append(row)
    for _, batch in sorted(batches.items(), key=lambda pair: pair[0][0]):
        if len(batch) == len(congeners) and len({len(rows) for rows in batch.values()}) == 1:
            for run in zip(*batch.values(), strict=True):
                values = [value for value in map(_upper_bound, run) if value is not None]
                if len(values) == len(run):
                    yield run[0], values
