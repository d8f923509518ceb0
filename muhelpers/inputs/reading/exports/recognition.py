"""Which program wrote a grid, if any that is known."""

from muhelpers.inputs.data_source import DataSource
from muhelpers.inputs.reading import limits
from muhelpers.inputs.reading.exports.masshunter import read_masshunter
from muhelpers.inputs.reading.exports.targetlynx import read_targetlynx
from muhelpers.inputs.reading.form import LongForm
from muhelpers.inputs.reading.grid import Grid
from muhelpers.inputs.reading.headers import Vocabulary, key
from muhelpers.inputs.reading.long_layout import read_long

#: The headers that a long export always has, and those of which it has at least one.
_LONG_EXPORTS = {
    "Thermo TraceFinder": ({"compound", "sampletype"}, {"theoreticalamt", "calculatedamt", "batchorder"}),
    "SCIEX": (
        {"samplename", "componentname"},
        {"isname", "actualconcentration", "acquisitiondatetime", "componenttype", "sampleindex"},
    ),
}
_TYPICAL = {"name", "datafile", "type", "rt", "area", "stdconc", "acqdatetime"}.union(
    *(always | some for always, some in _LONG_EXPORTS.values())
)


def score(cells: list[str]) -> int:
    """How much a row looks like the header of an export; for finding the separator."""
    count = len(_TYPICAL.intersection(map(key, cells[:100])))
    return count if count > 2 else 0


def read_export(grid: Grid, source: DataSource) -> LongForm | None:
    """An export as one entry for each compound in each injection, under the program's own headers."""
    if source.layout:
        return None
    if form := read_masshunter(grid) or read_targetlynx(grid):
        return form
    for row, cells in enumerate(grid.rows[: limits.HEADER_SEARCH_ROWS]):
        keys = set(map(key, cells))
        for program, (always, some) in _LONG_EXPORTS.items():
            if always <= keys and some & keys:
                grid.facts["Export"] = f"{program} long table"
                return read_long(grid, row, Vocabulary(None, source))
    return None
