"""What calamine does not tell about a sheet, and what must be known before it is asked.

calamine returns a cell shown as 85 % as 0.85, and both an error and a formula that was never
calculated as an empty cell. It also allocates the whole rectangle that a sheet's cells span, and
ends the process if that fails. So each format has a scan that finds these cells and that rectangle.
"""

from dataclasses import dataclass, field
from typing import IO
from xml.parsers import expat

from muhelpers.inputs.reading.grid import Broken, refuse_oversized


@dataclass
class Marks:
    """One sheet's extent and special cells. A style is a number format that changes what its cell says."""

    where: str
    height: int = 0
    width: int = 0
    styles: dict[tuple[int, int], str] = field(default_factory=dict)
    broken: dict[tuple[int, int], Broken] = field(default_factory=dict)
    merged: list[tuple[tuple[int, int], tuple[int, int]]] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)

    def reach(self, row: int, column: int) -> None:
        if row >= self.height or column >= self.width:
            self.height, self.width = max(self.height, row + 1), max(self.width, column + 1)
            refuse_oversized(self.where, self.height, self.width, self.height * self.width)


def xml_parser() -> expat.XMLParserType:
    """A streaming parser that refuses entity definitions, which no workbook has."""

    def refuse(*_: object) -> None:
        raise ValueError("a document type in a workbook")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse
    return parser


def elements(stream: IO[bytes], *wanted: str) -> list[tuple[str, dict[str, str]]]:
    """The wanted elements of a small XML part in order, all names without their prefixes."""
    found: list[tuple[str, dict[str, str]]] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        if (name := name.rpartition(":")[2]) in wanted:
            found.append((name, {k.rpartition(":")[2]: v for k, v in attributes.items()}))

    parser = xml_parser()
    parser.StartElementHandler = start
    parser.ParseFile(stream)
    return found
