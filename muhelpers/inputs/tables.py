"""A laboratory's table once it is read, and the layout that a notebook expects of it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal

from muhelpers.errors import CannotAssess
from muhelpers.records import Note

if TYPE_CHECKING:
    import pandas as pd

CAMPAIGN_UNIT = "<the campaign's unit>"
UNNAMED_ANALYTE = "analyte"
NoNumber = Literal["below limit", "not detected", "not measured", "over range"]


@dataclass(frozen=True)
class Censored:
    """A measured cell that is not a number. `limit` is the x of "< x" or "> x"."""

    kind: NoNumber
    limit: float | None = None

    def __str__(self) -> str:
        if self.limit is None:
            return self.kind
        sign = {"below limit": "<", "over range": ">"}.get(self.kind, f"{self.kind}, <")
        return f"{sign} {self.limit:.10g}"


@dataclass(frozen=True)
class Spread:
    """A cell that may be absolute (0.02) or relative (10 %)."""

    value: float
    relative: bool

    def absolute(self, of: float) -> float:
        return abs(of) * self.value / 100 if self.relative else self.value

    def percent(self, of: float) -> float:
        if self.relative:
            return self.value
        if of == 0:
            raise CannotAssess("a value of zero has no relative uncertainty")
        return 100 * self.value / abs(of)

    def __str__(self) -> str:
        return f"{self.value:.10g}{' %' if self.relative else ''}"


@dataclass(frozen=True)
class Column:
    """A column that a table may have. Its cells become, by `kind`:

    text: str; choice: one of `choices`; number: float; integer: int; date: datetime.date; measured: float or
    Censored (an empty cell is "not measured"); spread: Spread; percent: float in percent.

    A `required` column must be there and filled. Any other gives `default` where it is absent or empty. If the header
    has a unit, numbers are converted from it to `unit`, which may be CAMPAIGN_UNIT.
    """

    name: str
    kind: Literal["text", "choice", "number", "integer", "date", "measured", "spread", "percent"]
    description: str
    required: bool = True
    unit: str = ""
    default: Any = None
    choices: tuple[str, ...] = ()
    synonyms: tuple[str, ...] = ()

    def optional(self) -> Column:
        return replace(self, required=False)


# Either may be left out of a table, but where the column is there every row must fill it.
ANALYTE = Column("analyte", "text", "The substance; may be left out if there is one.", False, default=UNNAMED_ANALYTE)
SERIES = Column("series", "text", "The day or batch; may be left out if there is one.", False, default="1")
RESULT = Column("result", "measured", "The measured content.", unit=CAMPAIGN_UNIT)
SD = Column("sd", "spread", "For a row that summarises replicates: their standard deviation.", False, CAMPAIGN_UNIT)
N = Column("n", "integer", "For a row that summarises replicates: their number.", False)


@dataclass(frozen=True)
class Layout:
    """What the table of one role holds. Every table may also have an `exclude` column.

    With `congeners`, the spellings of congeners in `analyte` are mapped to the catalogue; other names stay as they are.
    """

    description: str
    columns: tuple[Column, ...]
    congeners: bool = False


class Row:
    """One measurement. Cells are attributes (`row.result`); `where` is its place as the spreadsheet shows it."""

    __slots__ = ("cells", "where")

    def __init__(self, cells: Mapping[str, Any], where: str = "") -> None:
        self.cells = cells
        self.where = where

    def __getattr__(self, column: str) -> Any:
        try:
            if not column.startswith("__"):
                return self.cells[column]
        except KeyError:
            pass
        raise AttributeError(f"the table has no column '{column}'")

    def __repr__(self) -> str:
        return f"Row({dict(self.cells)!r}, {self.where!r})"


@dataclass(frozen=True)
class Table:
    """The rows of one role. It is false when it has none, as when the campaign does not name it.

    Rows have a cell for every column of the layout; `columns` are those that the files really had. An excluded row
    has its reason in `exclude`. `understood` says how each file was read, as (file, ((topic, finding), ...)).
    `units` has the unit of each column that states one and whose layout wants none: its numbers are as written.
    """

    role: str
    rows: tuple[Row, ...] = ()
    columns: tuple[str, ...] = ()
    excluded: tuple[Row, ...] = ()
    understood: tuple[tuple[str, tuple[tuple[str, str], ...]], ...] = ()
    notes: tuple[Note, ...] = ()
    units: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def of(cls, role: str, layout: Layout, rows: Iterable[Mapping[str, Any]]) -> Table:
        """A table from values in memory, for worked examples, simulations and tests."""
        given = list(rows)
        defaults = {column.name: column.default for column in layout.columns}
        filled = (Row({**defaults, **cells}, f"{role}, row {line}") for line, cells in enumerate(given, 2))
        return cls(role, tuple(filled), tuple(dict.fromkeys(name for cells in given for name in cells)))

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def why_empty(self) -> str:
        """The reason to give for a step that cannot be assessed without this table."""
        if self.excluded:
            return f"every row of the {self.role} table is excluded"
        return f"the campaign has no {self.role} table"

    def keeping(self, rows: Iterable[Row]) -> Table:
        return Table(self.role, tuple(rows), self.columns, units=self.units)

    def groups(self, *columns: str) -> dict[Any, Table]:
        """The rows by the value of one column, or by a tuple for several, in order of first appearance."""
        grouped: dict[Any, list[Row]] = {}
        for row in self.rows:
            key = tuple(row.cells[column] for column in columns)
            grouped.setdefault(key[0] if len(key) == 1 else key, []).append(row)
        return {key: self.keeping(rows) for key, rows in grouped.items()}

    def distinct(self, column: str) -> list[Any]:
        return list(dict.fromkeys(row.cells[column] for row in self.rows))

    def numbers(self, column: str) -> list[float]:
        """A column for a statistic. Raises CannotAssess if a cell is not a number, since dropping it would bias."""
        for row in self.rows:
            cell = row.cells[column]
            if cell is None or isinstance(cell, Censored):
                raise CannotAssess(
                    f"the {column} in {row.where} is '{cell or 'empty'}', which this statistic cannot use; "
                    "give the measured value, or a reason in an exclude column"
                )
        return [row.cells[column] for row in self.rows]

    @property
    def frame(self) -> pd.DataFrame:
        """The table as a pandas DataFrame, for an analyst's own steps."""
        import pandas as pd

        names = list(
            dict.fromkeys([*(["analyte"] if self.rows and "analyte" in self.rows[0].cells else []), *self.columns])
        )
        return pd.DataFrame([[row.cells.get(name) for name in names] for row in self.rows], columns=names)
