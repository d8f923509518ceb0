"""xlsx, xls and ods workbooks: calamine reads the values, and the scans add what it leaves out."""

import datetime
import io
from collections.abc import Iterator
from contextlib import contextmanager
from zipfile import ZipFile

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from muhelpers.errors import InputError, Problem
from muhelpers.inputs.reading import limits
from muhelpers.inputs.reading.grid import Grid, Stored, row_ranges
from muhelpers.inputs.reading.marks import Marks
from muhelpers.inputs.reading.marks_ods import scan_ods
from muhelpers.inputs.reading.marks_xls import locked, scan_xls
from muhelpers.inputs.reading.marks_xlsx import scan_xlsx
from muhelpers.inputs.reading.number_formats import as_shown


class Workbook:
    """An open workbook, recognised by its content."""

    def __init__(self, data: bytes, file: str) -> None:
        self.file = file
        self._marks: dict[str, Marks] = {}
        with self._reading():
            in_order: list[Marks] = []
            if data.startswith(b"PK"):
                self._archive = ZipFile(io.BytesIO(data))
                self.kind = self._inspect_archive()
                if self.kind == "ods":
                    self._marks = scan_ods(self._archive, file)
            else:
                self.kind, in_order = "xls", scan_xls(data, file)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(data))
            self._marks.update(zip(self._book.sheet_names, in_order, strict=False))
            sheets = [s for s in self._book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
            self.sheets = [sheet.name for sheet in sheets]
            self.visible = [s.name for s in sheets if s.visible == SheetVisibleEnum.Visible]

    def grid(self, sheet: str) -> Grid:
        grid = Grid(self.file, [], {"Format": f"{self.kind} workbook", "Sheet": sheet}, sheet)
        with self._reading():
            marks = scan_xlsx(self._archive, sheet, grid.where()) if self.kind == "xlsx" else self._marks[sheet]
            found = self._book.get_sheet_by_name(sheet)
            values = found.to_python(skip_empty_area=False)
            merged = found.merged_cell_ranges or marks.merged
        styled = {
            (row, column): as_shown(value, style)
            for (row, column), style in marks.styles.items()
            if row < len(values) and column < len(values[row])
            if isinstance(value := values[row][column], int | float) and not isinstance(value, bool)
        }
        values.reverse()  # so that each row is freed as soon as it is text
        while values:
            grid.rows.append([_text(value) for value in values.pop()])
        for (row, column), text in {**styled, **marks.broken}.items():
            grid.rows.extend([] for _ in range(row + 1 - len(grid.rows)))
            grid.rows[row].extend([""] * (column + 1 - len(grid.rows[row])))
            grid.rows[row][column] = text
        _note_merged(grid, merged, marks.width)
        if hidden := [r for r in marks.hidden_rows if 0 <= r < len(grid.rows) and any(grid.rows[r])]:
            grid.warn(f"hidden rows are read like any other: {row_ranges(hidden)}.")
        return grid

    def _inspect_archive(self) -> str:
        unpacked = sum(part.file_size for part in self._archive.infolist())
        if unpacked > limits.UNPACKED_BYTES:
            size, limit = unpacked // limits.MEGABYTE, limits.UNPACKED_BYTES // limits.MEGABYTE
            what = f"the workbook unpacks to {size:,} MB; the limit is {limit} MB"
            raise InputError(Problem(self.file, what, "Save the one sheet as CSV"))
        names = {name.lower().replace("\\", "/") for name in self._archive.namelist()}
        if not names & {"xl/workbook.xml", "content.xml"}:
            what = "this is a zip archive, but no xlsx or ods workbook"
            raise InputError(Problem(self.file, what, "Unpack it, or save the table as xlsx or CSV"))
        if "meta-inf/manifest.xml" in names and b"encryption-data" in self._archive.read("META-INF/manifest.xml"):
            raise locked(self.file)
        if self._archive.testzip() is not None:  # also finds a part larger than it claims to be
            raise ValueError("a wrong checksum")
        return "xlsx" if "xl/workbook.xml" in names else "ods"

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except (InputError, KeyboardInterrupt, SystemExit):
            raise
        except PasswordError:
            raise locked(self.file) from None
        except BaseException as error:  # a panic in calamine is no Exception
            remedy = "Open it in a spreadsheet program and save it again as xlsx"
            raise InputError(Problem(self.file, "the workbook is damaged or incomplete", remedy)) from error


def _text(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool):
        return "TRUE" if value else "FALSE"
    if isinstance(value, int | float):
        return Stored(repr(value).removesuffix(".0"))
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    return str(value)


def _note_merged(grid: Grid, ranges: list[tuple[tuple[int, int], tuple[int, int]]], width: int) -> None:
    budget = limits.ROWS
    for (top, left), (bottom, right) in ranges:
        rows = range(top, min(bottom + 1, len(grid.rows)))
        columns = range(left, min(right + 1, width))
        budget -= len(rows) * len(columns)
        if budget < 0:
            raise grid.error(f"over {limits.ROWS:,} cells are merged", "Unmerge them")
        grid.merged.update({(row, column): (top, left) for row in rows for column in columns})
        grid.merged.pop((top, left), None)
