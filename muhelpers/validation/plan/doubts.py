"""Signs that a study's tables are not the design that they seem to be."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from muhelpers.inputs.tables import Table
from muhelpers.validation.plan.legal_limits import LegalLimit, nominal_levels
from muhelpers.validation.steps import NOMINAL_SLACK

_FEWEST_VALUES = 3
"""Fewer values than this agree by chance."""


def _copies(role: str, rows: Table, *columns: str) -> Iterator[str]:
    """Copied rows add degrees of freedom and no scatter."""
    seen = set()
    for series in rows.groups("series").values():
        values = Counter(tuple(row.cells[name] for name in columns) for row in series if row.cells[columns[0]])
        if len(values) < _FEWEST_VALUES:
            continue
        if frozenset(values.items()) in seen:
            yield f"Two series of the {role} table hold the same values. If one is a copy, the scatter is understated."
        if all(count % 2 == 0 for count in values.values()):
            yield f"A series of the {role} table holds every value twice. If pasted twice, the scatter is understated."
        seen.add(frozenset(values.items()))


def _as_prescribed(levels: list[float], limit: LegalLimit) -> bool:
    """Roughly 0.2, 1 and 2 times the limit (EUR 24105, 5.2.7.1.3.1 and 6.7)."""
    near_limit = any(limit.share / 2 < level < 2 * limit.measured for level in levels)
    return levels[0] <= limit.measured / 2 and near_limit and levels[-1] * NOMINAL_SLACK >= 2 * limit.share


def doubts(standards: Table, samples: Table, limit: LegalLimit | None) -> Iterator[str]:
    """Warnings on one analyte's rows. With a `limit`, the levels are expected below it, at it and above it."""
    yield from dict.fromkeys(_copies("calibration", standards, "concentration", "response"))
    yield from dict.fromkeys(_copies("samples", samples, "level", "result", "response"))
    levels = sorted(level for level in samples.distinct("level") if level > 0)
    if len(nominal_levels(levels)) < len(levels):
        yield "Levels within 5 % of each other are evaluated apart. If they are one level, give its nominal value."
    if levels and limit and not limit.stated.not_detectable and not _as_prescribed(levels, limit):
        yield "The guideline asks for fortification levels near 0.2, 1 and 2 times the limit, and these are not."
    if levels and any(row.dilution != 1 for row in samples if row.level == levels[0]):
        yield (
            "The lowest level has a dilution factor, which the calibration range and any LOD or LOQ from the standards "
            "leave out. Give the standards as contents of the sample instead."
        )
