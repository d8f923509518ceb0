"""How a campaign names the file behind a table."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from muhelpers.inputs.schema import Names, Section, listed
from muhelpers.inputs.tables import NoNumber


class DataSource(Section):
    """A file, with whatever must be spelled out about it."""

    file: str
    """The path, relative to the campaign file."""
    sheet: str | None = None
    """The sheet of a workbook. Otherwise the one named like the table, or the only one that fits."""
    range: str | None = None
    """The part of the sheet that holds the table with its header: A4:D83, or the rows 4:83."""
    encoding: str | None = None
    """The code page of a text file that is neither Unicode nor Western European: cp1250, cp1251."""
    separator: Literal["comma", "semicolon", "tab", "vertical bar"] | None = None
    """What separates the cells of a text file."""
    decimal: Literal["point", "comma"] | None = None
    """The decimal mark, where numbers such as 1,234 leave it open."""
    date_order: Literal["day first", "month first", "year first"] | None = None
    """The order in dates such as 08/09/2022."""
    layout: Literal["long", "analytes across", "analytes down"] | None = None
    """One measurement in each row; a column for each analyte; or a row for each analyte."""
    across: str | None = None
    """In a wide table: the column of the table that the headers fill, such as sample, series or level."""
    values: str | None = None
    """In a wide table or an instrument export: the column of the table that the numbers fill, result or response."""
    columns: dict[str, Names] = Field(default_factory=dict)
    """For a column of the table, its header in the file. The texts under several headers are joined."""
    ignore: Names = ()
    """Headers whose columns are not read."""
    fill: dict[str, str] = Field(default_factory=dict)
    """For a column that the file lacks, the value of every row: {series: day 1}."""
    only: dict[str, Names] = Field(default_factory=dict)
    """Reads only the measurements that have one of these texts under this header: {Product: fat}."""
    unit: str | None = None
    """The unit of the file's contents and levels, in place of any that the file states."""
    markers: dict[str, NoNumber] = Field(default_factory=dict)
    """The laboratory's own signs for what is not a number: {n.b.: below limit, '-999': not measured}."""
    negative: Literal["result", "below limit"] = "result"
    """What a negative result is. With below limit, -0.05 stands for < 0.05."""
    sample_list: str | None = None
    """For an instrument export: a table of the types, levels and series that it lacks."""
    response: Literal["ratio", "area"] | None = None
    """For an instrument export: the ratio to the internal standard, which is used where there is one, or the area."""


def _spelled_out(written: Any) -> Any:
    return [{"file": item} if isinstance(item, str) else item for item in listed(written)]


DataSources = Annotated[
    tuple[DataSource, ...],
    BeforeValidator(_spelled_out, json_schema_input_type=str | DataSource | list[str | DataSource]),
    Field(min_length=1),
]
"""A path, a `DataSource`, or a list of either."""
