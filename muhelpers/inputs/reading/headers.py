"""Which header is which column of a layout, and what unit it carries."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from muhelpers.inputs.data_source import DataSource
from muhelpers.inputs.reading.cells import is_value
from muhelpers.inputs.reading.synonyms import BYSTANDERS, SYNONYMS
from muhelpers.inputs.tables import CAMPAIGN_UNIT, Column, Layout
from muhelpers.inputs.units import looks_like_unit

_LONGEST_HEADER = 200
_BRACKETED = re.compile(r"(.+?)\s*[(\[]\s*(.*?)\s*[)\]]")
_BEFORE_UNIT = re.compile(r"\s*[,/]\s*|\s+in\s+|[\s_]+|(?=%)")
_TEF = re.compile(r"(?:who|i|nato)?[0-9]*tefs?(?:who)?[0-9]*")
CHEMICAL_SYMBOLS = ("K", "N", "NO")

EXCLUDE = Column("exclude", "text", "", False)
_UNIT = Column("unit", "text", "", False)
_ABOUT_CENSORING = (
    Column("qualifier", "text", "", False),
    Column("loq", "number", "", False, CAMPAIGN_UNIT, synonyms=("limit",)),
    Column("lod", "number", "", False, CAMPAIGN_UNIT),
)


@lru_cache(maxsize=4096)
def key(header: str) -> str:
    """A header without what does not count. Only u and U keep their case: one is twice the other."""
    words = re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", header[:_LONGEST_HEADER]))
    if words and words[0] in ("u", "U"):
        return f"{words[0]}:{''.join(words[1:]).casefold()}"
    return "".join(words).casefold()


@lru_cache(maxsize=4096)
def split_unit(header: str) -> tuple[str, str]:
    """`mass (g)` is ("mass", "g"). Only what looks like a unit is split off: benzo(a)pyrene and Cr (VI) stay whole."""
    text = " ".join(header.split())
    if len(text) > _LONGEST_HEADER:
        return text, ""
    if text.endswith((")", "]")):
        for opening in re.finditer(r"(?<=.)[(\[]", text):
            if looks_like_unit(unit := text[opening.end() : -1].strip()):
                return text[: opening.start()].strip(), unit
    for gap in _BEFORE_UNIT.finditer(text, 1):
        # Without brackets, the L of "sample L" is no litre.
        if re.search("[/%]|pp[mbt]|-1$|⁻¹$", unit := text[gap.end() :]) and looks_like_unit(unit):
            return text[: gap.start()], unit
    return text, ""


def readings(header: str) -> list[tuple[str, str]]:
    """The ways to part a header into a name and a unit or remark."""
    text = " ".join(header[:_LONGEST_HEADER].split())
    name, unit = split_unit(text)
    bracketed = _BRACKETED.fullmatch(text)
    return [(name, unit), *([(bracketed[1], bracketed[2])] if bracketed else []), (text, unit)]


_BYSTANDERS = {key(header) for header in BYSTANDERS}


def is_bystander(header: str) -> bool:
    keys = (key(name) for name, _ in readings(header))
    return header not in CHEMICAL_SYMBOLS and any(k in _BYSTANDERS or not k or _TEF.fullmatch(k) for k in keys)


@dataclass(frozen=True)
class Match:
    """A header's column. Of several headers for one column, a synonym gives way to the column's own name."""

    name: str
    unit: str
    synonym: bool


class Vocabulary:
    """The headers that one table understands: its layout's, and those that say how to read them."""

    def __init__(self, layout: Layout | None, source: DataSource) -> None:
        self.layout = layout
        self.source = source
        self.own = {column.name: column for column in (layout.columns if layout else ())}
        helpers = [EXCLUDE]
        if any(column.unit == CAMPAIGN_UNIT for column in self.own.values()):
            helpers.append(_UNIT)
        if any(column.kind == "measured" for column in self.own.values()):
            helpers += _ABOUT_CENSORING
        if not layout:
            helpers += [Column(name, "text", "", False) for name in source.columns]
        self.columns = self.own | {column.name: column for column in helpers if column.name not in self.own}
        self.ignored = {key(header) for header in source.ignore}
        self.markers = {sign.casefold(): kind for sign, kind in source.markers.items()}
        self._free = {name: column for name, column in self.columns.items() if name not in source.columns}
        self._known: dict[str, tuple[str, bool]] = {}
        for name, column in reversed(self._free.items()):
            self._known |= dict.fromkeys(map(key, SYNONYMS.get(name, ()) if layout else ()), (name, True))
            self._known |= dict.fromkeys(map(key, column.synonyms), (name, True))
        self._known |= {key(name): (name, False) for name in self._free}
        self._named = {key(header): name for name, headers in source.columns.items() for header in headers}

    def is_ignored(self, header: str) -> bool:
        return any(key(name) in self.ignored for name, _ in readings(header))

    def is_value(self, text: str) -> bool:
        return bool(text) and (is_value(text) or text.casefold() in self.markers)

    def match(self, header: str) -> Match | None:
        if not header or self.is_ignored(header):
            return None
        ways = readings(header)
        for name, unit in ways:
            if key(name) in self._named:
                return Match(self._named[key(name)], unit, False)
        for name, unit in ways:
            if name in self._free:  # s_r and s_R may both be there
                return Match(name, unit, False)
            if found := self._known.get(key(name)):
                return Match(found[0], unit, found[1])
        return None

    def names_in(self, cells: Iterable[str]) -> list[str]:
        """The layout's columns that a row would give as a header. `Analyte:` is a label in a title, not a header."""
        matches = (self.match(cell) for cell in cells if cell and not cell.endswith(":") and not cell[0].isdigit())
        return [match.name for match in matches if match and (match.name in self.own or not match.synonym)]

    def score(self, cells: list[str]) -> int:
        """How much a row looks like the header."""
        names = set(self.names_in(cells)) & (set(self.own) | set(self.source.columns))
        if sum(map(bool, cells)) == 1:
            return len(names)  # may as well be a title: "Results"
        return sum(
            1 + (self.columns[name].required or name in self.value_columns) for name in names if name in self.columns
        )

    @property
    def value_columns(self) -> list[str]:
        """The columns that the body of a wide table can fill, the usual one first."""
        if self.source.values:
            return [self.source.values]
        numeric = [name for name, column in self.own.items() if column.required and column.kind == "number"]
        return [name for name in ("result", "response") if name in self.own] or (numeric if len(numeric) == 1 else [])
