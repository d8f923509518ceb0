"""The scan of an OpenDocument spreadsheet (OpenDocument 1.3, part 3, clause 9)."""

import re
from zipfile import ZipFile

from muhelpers.inputs.reading.grid import UNCALCULATED, Broken, refuse_oversized
from muhelpers.inputs.reading.marks import Marks, xml_parser
from muhelpers.inputs.reading.number_formats import PERCENT, style_of

_CELLS = ("table:table-cell", "table:covered-table-cell")
_AROUND_NUMBER = re.compile(r"([^0-9]*)([0-9](?:[0-9.,'\s]*[0-9])?(?:E[+-]?[0-9]+)?)(.*)", re.DOTALL)


def scan_ods(archive: ZipFile, file: str) -> dict[str, Marks]:
    """All sheets, because calamine loads them all on opening the file."""
    scan = _Scan(file)
    for part in ("styles.xml", "content.xml"):
        if part in archive.namelist():
            parser = xml_parser()
            parser.StartElementHandler = scan.start
            parser.EndElementHandler = scan.end
            parser.CharacterDataHandler = scan.text
            parser.ParseFile(archive.open(part))
    refuse_oversized(file, 0, 0, sum(m.height * m.width for m in scan.sheets.values()))
    return scan.sheets


class _Scan:
    def __init__(self, file: str) -> None:
        self.file = file
        self.sheets: dict[str, Marks] = {}
        self.marks = Marks(file)
        self.rows = self.columns = range(0)
        self.cell: dict[str, str] = {}
        self.shown = ""
        self.paragraphs = 0
        self.in_note = False
        #: The fixed texts of the number formats.
        self.literals: set[str] = set()

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name in _CELLS:
            repeats = int(attributes.get("table:number-columns-repeated", 1))
            self.columns = range(self.columns.stop, self.columns.stop + repeats)
            self.cell, self.shown, self.paragraphs = attributes, "", 0
        elif name == "text:p":
            self.paragraphs += not self.in_note
        elif name == "office:annotation":
            self.in_note = True
        elif name == "number:text":
            self.shown = ""
        elif name == "table:table-row":
            repeats = int(attributes.get("table:number-rows-repeated", 1))
            self.rows, self.columns = range(self.rows.stop, self.rows.stop + repeats), range(0)
            if attributes.get("table:visibility") in ("collapse", "filter"):
                self.marks.hidden_rows.extend(self.rows[:1000])
        elif name == "table:table":
            sheet = attributes.get("table:name", "")
            self.marks = self.sheets[sheet] = Marks(f"{self.file}, sheet '{sheet}'")
            self.rows = range(0)

    def text(self, text: str) -> None:
        if not self.in_note:
            self.shown = self.shown or text.strip()

    def end(self, name: str) -> None:
        if name == "office:annotation":
            self.in_note = False
        elif name == "number:text":
            self.literals.add(self.shown)
        elif name in _CELLS:
            self.finish_cell()

    def finish_cell(self) -> None:
        kind, formula = self.cell.get("office:value-type"), "table:formula" in self.cell
        if not (kind or formula or self.shown):
            return
        marks = self.marks
        marks.reach(self.rows.stop - 1, self.columns.stop - 1)
        down = int(self.cell.get("table:number-rows-spanned", 1))
        across = int(self.cell.get("table:number-columns-spanned", 1))
        if down > 1 or across > 1:
            top, left = self.rows.start, self.columns.start
            marks.merged.append(((top, left), (top + down - 1, left + across - 1)))
        positions = ((row, column) for row in self.rows for column in self.columns)
        if self.cell.get("calcext:value-type") == "error" or (formula and self.shown.startswith(("#", "Err:"))):
            marks.broken.update(dict.fromkeys(positions, Broken(self.shown or "#ERROR")))
        elif formula and not kind and not self.paragraphs:  # a formula that gives "" has an empty one
            marks.broken.update(dict.fromkeys(positions, UNCALCULATED))
        elif kind in ("percentage", "float") and (style := self.style(kind)):
            marks.styles.update(dict.fromkeys(positions, style))

    def style(self, kind: str) -> str | None:
        """A format code that gives the text which the cell shows."""
        parts = _AROUND_NUMBER.fullmatch(self.shown[:100])
        if self.shown and (self.shown in self.literals or not parts):
            return style_of(f'"{self.shown}"')
        if not parts:
            return PERCENT if kind == "percentage" else None
        before, number, after = parts.groups()
        digits = "0" * len(number) if number.isdigit() and number[0] == "0" else "0"
        if not (before or after or len(digits) > 1 or kind == "percentage"):
            return None
        code = f'"{before}"{PERCENT}' if kind == "percentage" else f'"{before}"{digits}"{after}"'
        return style_of(f"{code};{code}")
