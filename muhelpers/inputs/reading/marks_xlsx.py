"""The scan of one sheet of an xlsx workbook (ECMA-376, part 1, clause 18)."""

import posixpath
from functools import lru_cache
from zipfile import ZipFile

from muhelpers.inputs.reading.grid import UNCALCULATED, Broken, column_index
from muhelpers.inputs.reading.marks import Marks, elements, xml_parser
from muhelpers.inputs.reading.number_formats import BUILT_IN_FORMATS, style_of

_column_index = lru_cache(maxsize=1024)(column_index)


def scan_xlsx(archive: ZipFile, sheet: str, where: str) -> Marks:
    parts = {name.lower().replace("\\", "/"): name for name in archive.namelist()}

    def read(part: str, *wanted: str) -> list[tuple[str, dict[str, str]]]:
        return elements(archive.open(parts[part]), *wanted) if part in parts else []

    book = read("xl/workbook.xml", "sheet", "calcPr")
    link = {found["name"]: found["id"] for name, found in book if name == "sheet"}[sheet]
    links = read("xl/_rels/workbook.xml.rels", "Relationship")
    target = {found["Id"]: found["Target"] for _, found in links}[link]
    part = posixpath.normpath(posixpath.join("/xl", target.replace("/xl/", "", 1))).lower()
    # Libraries that cannot calculate store 0 for each formula, and ask for a calculation on opening.
    stale = any(found.get("fullCalcOnLoad") in ("1", "true") for _, found in book)
    styles = _styles(read("xl/styles.xml", "numFmt", "cellXfs", "xf", "dxfs"))
    scan = _Scan(Marks(where), styles, stale)
    parser = xml_parser()
    parser.StartElementHandler = scan.start
    parser.CharacterDataHandler = scan.text
    parser.ParseFile(archive.open(parts[part.removeprefix("/").replace("xl/xl/", "xl/")]))
    scan.finish_cell()
    return scan.marks


def _styles(found: list[tuple[str, dict[str, str]]]) -> dict[str, str]:
    """From a cell's `s` attribute to its style."""
    formats: dict[int, str | None] = dict(BUILT_IN_FORMATS)
    cell_formats: list[int] | None = None
    for name, attributes in found:
        if name == "dxfs":
            break
        if name == "numFmt":
            formats[int(attributes["numFmtId"])] = style_of(attributes.get("formatCode", ""))
        elif name == "cellXfs":
            cell_formats = []
        elif cell_formats is not None:
            cell_formats.append(int(attributes.get("numFmtId", 0)))
    styles = {str(index): formats.get(number) for index, number in enumerate(cell_formats or [])}
    return {index: style for index, style in styles.items() if style}


class _Scan:
    def __init__(self, marks: Marks, styles: dict[str, str], stale: bool) -> None:
        self.marks, self.styles, self.stale = marks, styles, stale
        self.row = self.column = -1
        self.cell: dict[str, str] = {}
        self.element = self.value = ""
        self.formula = self.filled = False

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self.element = name = name.rpartition(":")[2]
        if name == "c":
            self.finish_cell()
            self.cell = attributes
            if reference := attributes.get("r"):
                letters = reference.rstrip("0123456789")
                self.row, self.column = int(reference[len(letters) :]) - 1, _column_index(letters)
            else:
                self.column += 1
        elif name in ("v", "is"):
            self.filled = True
        elif name == "f":
            self.formula = True
        elif name == "row":
            self.finish_cell()
            self.row, self.column = int(attributes.get("r", self.row + 2)) - 1, -1
            if attributes.get("hidden") in ("1", "true"):
                self.marks.hidden_rows.append(self.row)
        elif name in ("extLst", "conditionalFormatting", "dataValidations"):
            self.finish_cell()
            self.row = -1  # these hold formulas too, which belong to no cell

    def text(self, text: str) -> None:
        if self.element == "v" and not self.value:
            self.value = text.strip()

    def finish_cell(self) -> None:
        if (self.filled or self.formula) and self.row >= 0 and self.column >= 0:
            position, kind = (self.row, self.column), self.cell.get("t")
            self.marks.reach(*position)
            empty = not self.value and not (self.filled and kind in ("str", "inlineStr"))
            if kind == "e":
                self.marks.broken[position] = Broken(self.value or "#ERROR")
            elif self.formula and (empty or (self.stale and self.value == "0")):
                self.marks.broken[position] = UNCALCULATED
            elif style := self.styles.get(self.cell.get("s", "0")):
                self.marks.styles[position] = style
        self.value, self.formula, self.filled = "", False, False
