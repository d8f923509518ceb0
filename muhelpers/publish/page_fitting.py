"""Fit a table to the width of an A4 page, by wrapping its prose or by splitting it; never by smaller type."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace

from muhelpers.document.blocks import Table
from muhelpers.document.layout import numeric_columns
from muhelpers.document.symbols import as_text
from muhelpers.document.text import Text, joined, spans_of

# Widths are counted in digits of the tables' font.
_PAGE = 120.0
_PADDING = 2.3
_AIR = 1.5
_WRAPPED = 18.0
_BREAKS = re.compile(r"[ \n]")
_WIDE, _NARROW = re.compile(r"[A-Z%mw±≤≥<>×✓✗−]"), re.compile(r"[ \u00a0.,;:()ijlft/]")


def _shown(text: Text) -> str:
    if isinstance(text, str):
        return text
    shown = []
    for style, content in spans_of(text):
        if style == "math":
            runs = as_text(content)
            content = "".join(run.text for run in runs) if runs else "0" * (len(content) // 3 + 1)
        elif style == "verdict":
            content = f"✓✓{content}"
        elif style == "code":
            content = "0" * int(1.3 * len(content))
        elif style == "quiet":
            content = content[: len(content) - len(content) // 8]  # its type is smaller
        shown.append(content)
        if style in ("math", "verdict"):
            shown[-1] = shown[-1].replace(" ", "\u00a0")
    return "".join(shown)


def _width(text: str) -> float:
    return len(text) + 0.5 * len(_WIDE.findall(text)) - 0.4 * len(_NARROW.findall(text))


def _demands(table: Table) -> list[tuple[float, float, float]]:
    """For each column: its least width, that which leaves its cells unwrapped, and that for its header too."""
    demands = []
    numeric = numeric_columns(table)
    for index, header in enumerate(table.headers):
        padding = _PADDING + _AIR * (index > 0 and numeric[index - 1] and not numeric[index])
        cells = sorted({_shown(row[index]) for row in table.rows}, key=len)[-12:]
        title = _shown(header)
        title_word = 1.14 * max(map(_width, _BREAKS.split(title)))
        whole = max([title_word, *(_width(cell) * (1.12 if table.totals else 1.06) for cell in cells)])
        word = max([title_word, *(min(_width(part), 86) for cell in cells for part in _BREAKS.split(cell))])
        least = max(word, min(whole, _WRAPPED))
        demands.append((least + padding, whole + padding, max(1.05 * whole, 1.17 * _width(title)) + padding + 0.8))
    return demands


def fitted(table: Table) -> Iterator[Table]:
    """The table, or its parts, each with the key columns."""
    least = [demand[0] for demand in _demands(table)]
    keys = list(range(min(table.keys, len(least))))
    parts = [keys.copy()]
    for column in range(len(keys), len(least)):
        if table.keys and len(parts[-1]) > len(keys) and sum(least[each] for each in [*parts[-1], column]) > _PAGE:
            parts.append(keys.copy())
        parts[-1].append(column)
    if len(parts) == 1:
        yield from [table] * bool(least)
        return
    for index, part in enumerate(parts, 1):
        caption = joined([table.caption if index == 1 else "", f" (part {index} of {len(parts)})"])
        rows = [[row[column] for column in part] for row in table.rows]
        yield replace(table, headers=[table.headers[column] for column in part], rows=rows, caption=caption)


def column_widths(table: Table) -> list[str]:
    """Typst's widths. Giving them spares Typst measuring every cell, and keeps numbers from being squeezed."""
    least, whole, roomy = zip(*_demands(table), strict=True)
    low, high = (whole, roomy) if sum(whole) <= _PAGE else (least, whole)
    share = min(1.0, max(0.0, _PAGE - sum(low)) / max(sum(high) - sum(low), 1e-9))
    widths = [start + share * (end - start) for start, end in zip(low, high, strict=True)]
    scale = 100 / max(_PAGE, sum(widths))
    return [f"{width * scale:.2f}%" for width in widths]
