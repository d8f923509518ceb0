"""How a campaign names the file behind a table."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from muhelpers.inputs.schema import Section, listed


class DataSource(Section):
    """A file, with whatever must be spelled out about it."""

    file: str
    """The path, relative to the campaign file."""
    sheet: str | None = None
    """The sheet of a workbook."""
    columns: dict[str, str] = Field(default_factory=dict)
    """For a column of the table, its header in the file."""


def _spelled_out(written: Any) -> Any:
    return [{"file": item} if isinstance(item, str) else item for item in listed(written)]


DataSources = Annotated[
    tuple[DataSource, ...],
    BeforeValidator(_spelled_out, json_schema_input_type=str | DataSource | list[str | DataSource]),
]
"""A path, a `DataSource`, or a list of either."""
