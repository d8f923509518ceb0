"""The results, sorted into a cell for each laboratory, analyte and material (ISO 5725-2, 7.2)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from muhelpers.inputs.campaigns.interlaboratory import Interlaboratory
from muhelpers.inputs.tables import Censored, Row, Table
from muhelpers.records import Note, Record, Result, Scope
from muhelpers.sources import HORIZONTAL
from muhelpers.uncertainty.summaries import summary

_BELOW = ("below limit", "not detected")
_LEFT_OUT = {
    "below": "Results below detection are counted and left out, so the mean may be too high and the spread too low.",
    "over range": "Results over the range are counted and left out, so the mean and the spread may be too low.",
    "not measured": "Rows without a measured result are left out.",
}


@dataclass(frozen=True)
class Cell:
    """One laboratory's numeric results. `sd` is zero for a single one; `results` lacks those given as a summary."""

    laboratory: str
    n: int
    mean: float
    sd: float
    results: tuple[float, ...]


@dataclass(frozen=True)
class Study:
    """One analyte in one material. `left_out` counts the results that are no numbers, by why."""

    scope: Scope
    cells: tuple[Cell, ...]
    left_out: Mapping[str, int]
    excluded: int
    unit: str

    @property
    def below_detection(self) -> int:
        return self.left_out.get("below", 0)

    @property
    def total(self) -> int:
        """All results that were reported, as in the last column of Horizontal, table D.2."""
        reported = self.below_detection + self.left_out.get("over range", 0) + self.excluded
        return reported + sum(cell.n for cell in self.cells)

    def of(self, laboratory: str) -> Scope:
        return replace(self.scope, series=laboratory)

    def records(self) -> Iterable[Record]:
        yield Result("interlaboratory.below_detection", self.below_detection, "", self.scope)
        yield Result("interlaboratory.total", self.total, "", self.scope)
        for cell in self.cells:
            yield Result("interlaboratory.cell_mean", cell.mean, self.unit, self.of(cell.laboratory))
            if cell.n > 1:
                yield Result("interlaboratory.cell_sd", cell.sd, self.unit, self.of(cell.laboratory))
        for why in self.left_out:
            yield Note("warning", _LEFT_OUT[why], self.scope, HORIZONTAL("table D.2") * (why == "below"))


Studies = Mapping[Scope, Study]


def _cell(laboratory: str, rows: list[Row]) -> Cell:
    whole = summary(rows)
    return Cell(laboratory, whole.n, whole.mean, whole.sd, tuple(row.result for row in rows if row.n in (None, 1)))


def _study(scope: Scope, rows: Table, excluded: int, unit: str) -> Study:
    kinds = (row.result.kind for row in rows if isinstance(row.result, Censored))
    left_out = Counter("below" if kind in _BELOW else kind for kind in kinds)
    numeric = rows.keeping(row for row in rows if not isinstance(row.result, Censored))
    cells = tuple(_cell(laboratory, list(own)) for laboratory, own in numeric.groups("laboratory").items())
    return Study(scope, cells, dict(left_out), excluded, unit)


def studies(campaign: Interlaboratory) -> Studies:
    """The cells of each analyte and material."""
    results = campaign.table("results")
    excluded: Counter[tuple[object, object]] = Counter()
    for row in results.excluded:
        count = row.cells.get("n")
        excluded[row.cells.get("analyte"), row.cells.get("material")] += count if isinstance(count, int) else 1
    found = (
        _study(Scope(analyte, material=material), rows, excluded[analyte, material], campaign.unit)
        for analyte, table in results.groups("analyte").items()
        for material, rows in table.groups("material").items()
    )
    return {study.scope: study for study in found}
