"""Layout decisions that HTML and PDF share."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from muhelpers.document.blocks import Formula, Table
from muhelpers.document.text import Text

_FIGURES = re.compile(r"[<>≤≥±+−√-]?\s?(?:∞|[0-9][0-9.]*)(?:\s(?:[×±]|to)\s\S+)?(?:\u00a0.+)?\*?")
_ROWS_SAMPLED = 200


def numeric_columns(table: Table) -> list[bool]:
    """Which columns hold mostly numbers, and so align right."""
    numeric = []
    for column in range(len(table.headers)):
        cells = [text for row in table.rows[:_ROWS_SAMPLED] if (text := str(row[column])) not in ("", "–")]
        numeric.append(3 * sum(bool(_FIGURES.fullmatch(cell)) for cell in cells) >= 2 * len(cells) and column > 0)
    return numeric


def without_empty_columns(table: Table) -> Table:
    used = [column for column in range(len(table.headers)) if any(str(row[column]) for row in table.rows)]
    return replace(
        table, headers=[table.headers[at] for at in used], rows=[[row[at] for at in used] for row in table.rows]
    )


def in_panels(table: Table, panels: int) -> Table:
    """A narrow table cut into panels that stand side by side, to be read down each and then across."""
    height = -(-len(table.rows) // panels)
    blank: Sequence[Text] = [""] * len(table.headers)
    rows = [*table.rows, *[blank] * (height * panels - len(table.rows))]
    wide = [[cell for row in rows[line::height] for cell in row] for line in range(height)]
    return replace(table, headers=[*table.headers] * panels, rows=wide)


def equation_parts(formula: Formula) -> list[str]:
    """The LaTeX of a formula in the pieces between which a line may break."""
    general = " = ".join(filter(None, [formula.symbol, formula.formula]))
    return list(filter(None, [general, formula.numbers and f"{'{} = ' * bool(general)}{formula.numbers}"]))
