"""The scan of an OpenDocument spreadsheet (OpenDocument 1.3, part 3, clause 9)."""

from zipfile import ZipFile

from muhelpers.inputs.reading.grid import UNCALCULATED, Broken, refuse_oversized
from muhelpers.inputs.reading.marks import PERCENT, Marks, xml_parser

_CELLS = ("table:table-cell", "table:covered-table-cell")


def scan_ods(archive: ZipFile, file: str) -> dict[str, Marks]:
    """All sheets, because calamine loads them all on opening the file."""
    scan = _Scan(file)
    parser = xml_parser()
    parser.StartElementHandler = scan.start
    parser.EndElementHandler = scan.end
    parser.CharacterDataHandler = scan.text
    parser.ParseFile(archive.open("content.xml"))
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

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name in _CELLS:
            repeats = int(attributes.get("table:number-columns-repeated", 1))
            self.columns = range(self.columns.stop, self.columns.stop + repeats)
            self.cell, self.shown = attributes, ""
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
        self.shown = self.shown or text.strip()

    def end(self, name: str) -> None:
        if name not in _CELLS:
            return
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
        elif formula and not kind and not self.shown:
            marks.broken.update(dict.fromkeys(positions, UNCALCULATED))
        elif kind == "percentage":
            marks.styles.update(dict.fromkeys(positions, PERCENT))
        elif kind == "float" and self.shown[:1] in ("<", ">"):
            marks.styles.update(dict.fromkeys(positions, self.shown[0]))
        elif kind == "float" and self.shown[:1] == "0" and self.shown[1:].isdigit():
            marks.styles.update(dict.fromkeys(positions, "0" * len(self.shown)))
