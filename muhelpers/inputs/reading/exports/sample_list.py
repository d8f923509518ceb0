"""The small table that says what an export does not: the type, level and series of its injections."""

from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase

from muhelpers.inputs.tables import CAMPAIGN_UNIT, Column, Layout, Row, Table

SAMPLE_LIST = Layout(
    "What an instrument export lacks. Every row that fits an injection applies, the later over the earlier.",
    (
        Column("sample", "text", "The injection's name or data file; * stands for any text.", synonyms=("name",)),
        Column("analyte", "text", "The analyte that the row is for; all if empty.", False),
        Column(
            "type",
            "choice",
            "The table that the injection belongs to; blank is a sample at level 0, ignore is none.",
            False,
            choices=("calibration", "sample", "blank", "unknown", "ignore"),
        ),
        Column("level", "number", "The nominal concentration.", False, CAMPAIGN_UNIT, synonyms=("concentration",)),
        Column("level_of", "text", "Or the injection whose nominal concentrations apply.", False),
        Column("series", "text", "The day or batch.", False),
        Column("curve", "text", "Tells replicate curves within a series apart.", False),
        Column("dilution", "number", "What the concentration read off the curve is multiplied by.", False),
    ),
)


class SampleList:
    """Remembers which of its rows fitted anything, since one that does not is a typing error."""

    def __init__(self, table: Table) -> None:
        self.table = table
        # An exclusion is never overridden, so those rows may come last.
        self._rows = [*table.rows, *table.excluded]
        self._exact: dict[str, list[int]] = {}
        self._patterns: list[tuple[int, str]] = []
        for place, row in enumerate(self._rows):
            name = (row.sample or "").casefold()
            if "*" in name:
                self._patterns.append((place, name.replace("[", "[[]").replace("?", "[?]")))
            else:
                self._exact.setdefault(name, []).append(place)
        self._fitting: dict[Sequence[str], list[int]] = {}
        self._used: set[int] = set()

    def rows_for(self, names: tuple[str, ...], analyte: str) -> Iterator[Row]:
        """The rows that fit an analyte in the injection known by these names, in the list's order."""
        if names not in self._fitting:
            folded = [" ".join(name.casefold().split()) for name in names if name]
            places = {place for name in folded for place in self._exact.get(name, ())}
            places |= {place for place, pattern in self._patterns if any(fnmatchcase(n, pattern) for n in folded)}
            self._fitting[names] = sorted(places)
        for place in self._fitting[names]:
            row = self._rows[place]
            if not row.analyte or row.analyte.casefold() == analyte.casefold():
                self._used.add(place)
                yield row

    @property
    def unused(self) -> list[Row]:
        return [row for place, row in enumerate(self._rows) if place not in self._used]
