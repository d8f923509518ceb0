"""The pieces a report is made of. They travel as JSON in a notebook's outputs, and become HTML and PDF."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from muhelpers.document.text import Text


@dataclass(frozen=True)
class Heading:
    """Levels 1 and 2 are numbered and listed in the contents; a view's own headings are level 3."""

    text: Text
    level: int = 3


@dataclass(frozen=True)
class Paragraph:
    text: Text


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Text]
    numbered: bool = False


@dataclass(frozen=True)
class Formula:
    """`symbol = formula = numbers = result`, with its clause in the margin. Any part may be empty.

    The first three are LaTeX without the equals signs, and must hold no users' text. `result` is text, with its unit.
    `label` says what the line is about, such as the analyte and level.
    """

    symbol: str
    formula: str = ""
    numbers: str = ""
    result: Text = ""
    source: str = ""
    label: Text = ""


@dataclass(frozen=True)
class Table:
    """Cells are already printed text. Columns of numbers align right by themselves.

    A table too wide for the page is split, and each part repeats the first `keys` columns. The last `totals` rows are
    set off. A `folded` table is closed at first in HTML.
    """

    headers: Sequence[Text]
    rows: Sequence[Sequence[Text]]
    caption: Text = ""
    keys: int = 1
    totals: int = 0
    folded: bool = False

    def __post_init__(self) -> None:
        if any(len(row) != len(self.headers) for row in self.rows):
            raise ValueError(f"a row of the table '{self.caption}' does not have {len(self.headers)} cells")


@dataclass(frozen=True)
class Fields:
    """Labels and values. A value of None is a line to fill in by hand."""

    items: Sequence[tuple[Text, Text | None]]


@dataclass(frozen=True)
class Figure:
    """`image` is SVG text, or base64 for PNG and JPEG. `report.figures` makes these."""

    image: str
    caption: Text = ""
    format: Literal["svg", "png", "jpeg"] = "svg"


@dataclass(frozen=True)
class Callout:
    """A remark set off from the text. For one that belongs in the closing lists too, yield a `Note` record instead."""

    kind: Literal["note", "warning", "departure", "exclusion", "not assessed", "pass", "fail", "incomplete"]
    text: Text


@dataclass(frozen=True)
class Preformatted:
    """A cell's printed output, or its source if `code`."""

    text: str
    code: bool = False


@dataclass(frozen=True)
class Conclusion:
    """Blocks that go to the first page, under the verdict, wherever in the notebook they are shown."""

    blocks: Sequence[Block]


Block = Heading | Paragraph | Bullets | Formula | Table | Fields | Figure | Callout | Preformatted | Conclusion
