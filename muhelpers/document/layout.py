"""Layout decisions that HTML and PDF share."""

from __future__ import annotations

import re

from muhelpers.document.blocks import Formula, Table

_FIGURES = re.compile(r"[<>≤≥±+−√-]?\s?(?:∞|[0-9][0-9.]*)(?:\s(?:[×±]|to)\s\S+)?(?:\u00a0.+)?\*?")
_ROWS_SAMPLED = 200


def numeric_columns(table: Table) -> list[bool]:
    """Which columns hold mostly numbers, and so align right."""
    numeric = []
    for column in range(len(table.headers)):
        cells = [text for row in table.rows[:_ROWS_SAMPLED] if (text := str(row[column])) not in ("", "–")]
        numeric.append(3 * sum(bool(_FIGURES.fullmatch(cell)) for cell in cells) >= 2 * len(cells) and column > 0)
    return numeric


def equation_parts(formula: Formula) -> list[str]:
    """The LaTeX of a formula in the pieces between which a line may break."""
    general = " = ".join(filter(None, [formula.symbol, formula.formula]))
    return list(filter(None, [general, formula.numbers and f"{'{} = ' * bool(general)}{formula.numbers}"]))
