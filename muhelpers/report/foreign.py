"""An analyst's DataFrames and figures as blocks: every row, escaped, and without 16-digit floats."""

from __future__ import annotations

import datetime
from numbers import Integral, Real
from typing import Any

from muhelpers.document.blocks import Block, Table
from muhelpers.document.numbers import NOTHING, exact, number
from muhelpers.errors import RunError
from muhelpers.rounding import to_significant

FRAME_TYPES = (
    ("pandas", "DataFrame"),
    ("pandas", "Series"),
    ("pandas.core.frame", "DataFrame"),
    ("pandas.core.series", "Series"),
    ("pandas.io.formats.style", "Styler"),
)


def foreign_block(thing: Any) -> Block:
    if hasattr(thing, "savefig"):
        from muhelpers.report.figures import finished

        return finished(thing)
    if type(thing).__module__.startswith("pandas"):
        return frame_table(thing)
    raise RunError(
        f"report.show cannot show a {type(thing).__name__}. Wrap a number in Result(name, value, unit), or use print."
    )


def cell_text(value: Any) -> str:
    if isinstance(value, tuple):
        return " ".join(map(cell_text, value))
    if value is None or str(value) in ("<NA>", "NaT"):
        return NOTHING
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Integral):
        return number(int(value))
    if isinstance(value, Real):
        real = float(value)
        return exact(float(to_significant(real, 6))) if abs(real) < 1e6 else number(real, 6)
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    return str(value)


def frame_table(thing: Any) -> Table:
    import pandas as pd

    frame = (
        thing if isinstance(thing, pd.DataFrame) else thing.to_frame() if isinstance(thing, pd.Series) else thing.data
    )
    labelled = not isinstance(frame.index, pd.RangeIndex) or bool(frame.index.name)
    names = [" ".join(str(name) for name in frame.index.names if name)] * labelled + list(frame.columns)
    rows = [[cell_text(cell) for cell in row] for row in frame.itertuples(index=labelled, name=None)]
    return Table([cell_text(name).replace("_", " ") for name in names], rows)
