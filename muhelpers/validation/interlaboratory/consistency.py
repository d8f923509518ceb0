"""Mandel's h and k of each laboratory (ISO 5725-2, 7.3)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

from muhelpers.records import NotAssessed, Record, Result, Scope, attempt
from muhelpers.sources import ISO_5725
from muhelpers.stats.consistency import mandel_h, mandel_h_critical, mandel_k, mandel_k_critical
from muhelpers.stats.outliers import usual_count
from muhelpers.stats.spread import replicates, rms
from muhelpers.validation.interlaboratory.layout import Cell, Studies, Study

STRAGGLER, OUTLIER = 0.05, 0.01
"""The two significance levels of ISO 5725-2."""


@dataclass(frozen=True)
class Mandel:
    """`values` are (mean − `centre`) / `scale` for h, and sd / `scale` for k. `indicators` are at 5 % and 1 %."""

    scope: Scope
    study: Study
    statistic: Literal["h", "k"]
    cells: Sequence[Cell]
    values: Sequence[float]
    centre: float
    scale: float
    indicators: tuple[float, float]

    @property
    def by_laboratory(self) -> Mapping[str, float]:
        return {cell.laboratory: value for cell, value in zip(self.cells, self.values, strict=True)}

    def records(self) -> Iterable[Record]:
        for laboratory, value in self.by_laboratory.items():
            yield Result(f"interlaboratory.mandel_{self.statistic}", value, "", self.study.of(laboratory))


def _between(study: Study) -> Mandel:
    means = [cell.mean for cell in study.cells]
    values, spread = mandel_h(means), replicates(means)
    indicators = mandel_h_critical(len(means), STRAGGLER), mandel_h_critical(len(means), OUTLIER)
    return Mandel(study.scope, study, "h", study.cells, values, spread.mean, spread.sd, indicators)


def _within(study: Study) -> Mandel:
    cells = [cell for cell in study.cells if cell.n > 1]
    sds, counts = [cell.sd for cell in cells], tuple(cell.n for cell in cells)
    values, critical = mandel_k(sds, counts), partial(mandel_k_critical, len(cells), usual_count(counts))
    return Mandel(study.scope, study, "k", cells, values, 0.0, rms(sds), (critical(STRAGGLER), critical(OUTLIER)))


def mandel(studies: Studies) -> list[Mandel | NotAssessed]:
    """h and k from all laboratories, before any is removed. One with a single result has no k."""
    return [
        attempt(partial(compute, study), f"interlaboratory.mandel_{name}", f"Mandel's {name}", scope, ISO_5725("7.3"))
        for name, compute in (("h", _between), ("k", _within))
        for scope, study in studies.items()
    ]
