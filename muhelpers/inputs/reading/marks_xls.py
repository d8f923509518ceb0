"""The scan of an Excel 97–2003 workbook ([MS-XLS] records in an [MS-CFB] container)."""

from collections.abc import Iterator, Sequence
from struct import unpack, unpack_from

from muhelpers.errors import InputError, Problem
from muhelpers.inputs.reading.grid import Broken, refuse_oversized
from muhelpers.inputs.reading.marks import Marks
from muhelpers.inputs.reading.number_formats import BUILT_IN_FORMATS, style_of

_BOF, _EOF, _PASSWORD, _SHEET, _FORMAT, _XF = 0x809, 0x0A, 0x2F, 0x85, 0x41E, 0xE0
_NUMBER, _RK, _MULRK, _FORMULA, _BOOLERR, _ROW = 0x203, 0x27E, 0xBD, 0x06, 0x205, 0x208
_DIMENSIONS, _TEXTS = 0x200, (0xFD, 0x204, 0xD6)
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_NOT_AVAILABLE = 42
_LAST_SECTOR = 0xFFFFFFFA


def scan_xls(data: bytes, file: str) -> list[Marks]:
    """All sheets in their order, because calamine loads them all on opening the file."""
    stream = _workbook_stream(data, file)
    formats: dict[int, str | None] = dict(BUILT_IN_FORMATS)
    cell_formats, starts, modern = [], [], True
    for kind, record in _records(stream, 0):
        if kind == _BOF:
            modern = unpack_from("<H", record)[0] >= 0x600
        elif kind == _PASSWORD:
            raise locked(file)
        elif kind == _SHEET:
            starts.append(unpack_from("<I", record)[0])
        elif kind == _XF:
            cell_formats.append(unpack_from("<H", record, 2)[0])
        elif kind == _FORMAT:
            codec = "utf-16-le" if modern and record[4] & 1 else "latin-1"
            text = record[5 if modern else 3 :].decode(codec, "replace")
            formats[unpack_from("<H", record)[0]] = style_of(text)
    if len(set(starts)) < len(starts):
        raise ValueError("two sheets in one place")
    styles = {index: formats.get(number) for index, number in enumerate(cell_formats)}
    sheets = [_scan_sheet(stream, start, styles, Marks(file)) for start in starts]
    refuse_oversized(file, 0, 0, sum(marks.height * marks.width for marks in sheets))
    return sheets


def locked(file: str) -> InputError:
    return InputError(Problem(file, "the workbook is protected by a password", "Save a copy without it"))


def _scan_sheet(stream: bytes, start: int, styles: dict[int, str | None], marks: Marks) -> Marks:
    for kind, record in _records(stream, start):
        if kind == _DIMENSIONS:  # calamine reserves memory by this record
            top, bottom, left, right = unpack_from("<IIHH" if len(record) > 10 else "<4H", record)
            if (bottom and right and (top >= bottom or left >= right)) or bottom > 65536:
                raise ValueError("impossible dimensions")
            refuse_oversized(marks.where, 0, 0, bottom * right)
        elif kind == _ROW and record[12] & 0x20:
            marks.hidden_rows.append(unpack_from("<H", record)[0])
        elif kind in (_NUMBER, _RK, _MULRK, _FORMULA, _BOOLERR, *_TEXTS):
            row, first = unpack_from("<HH", record)
            count = (len(record) - 6) // 6 if kind == _MULRK else 1
            marks.reach(row, first + count - 1)
            for index in range(count):
                if style := styles.get(unpack_from("<H", record, 4 + 6 * index)[0]):
                    marks.styles[row, first + index] = style
            if kind == _BOOLERR and record[7]:
                marks.broken[row, first] = _error(record[6])
            elif kind == _FORMULA and record[12:14] == b"\xff\xff" and record[6] == 2:
                marks.broken[row, first] = _error(record[8])
    return marks


def _error(code: int) -> Broken:
    return Broken("#N/A" if code == _NOT_AVAILABLE else _ERRORS.get(code, "#ERROR"))


def _records(stream: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    """The records from one beginning to its end, without those of embedded charts."""
    depth = 0
    while True:
        kind, size = unpack_from("<HH", stream, offset)
        depth += (kind == _BOF) - (kind == _EOF)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[offset + 4 : offset + 4 + size]
        offset += 4 + size


def _workbook_stream(data: bytes, file: str) -> bytes:
    size = {9: 512, 12: 4096}[unpack_from("<H", data, 30)[0]]
    tables, directory, _, cutoff, small_table, small_tables, more, extra = unpack_from("<8I", data, 44)
    sectors = len(data) // size
    if max(tables, small_tables, extra) > sectors:
        raise ValueError("more sectors than the file holds")
    body = data[size:]
    table_sectors = list(unpack_from("<109I", data, 76))
    while more < _LAST_SECTOR:
        *listed, more = _integers(body[more * size : (more + 1) * size])
        table_sectors += listed
        if len(table_sectors) > sectors + 109 + size:
            raise ValueError("a loop of sectors")
    table_sectors = [sector for sector in table_sectors if sector < _LAST_SECTOR]
    if len(table_sectors) > sectors:
        raise ValueError("more sectors than the file holds")
    table = _integers(b"".join(body[s * size : (s + 1) * size] for s in table_sectors))
    entries = _chain(body, size, table, directory)
    streams: dict[str, tuple[int, int]] = {}
    for offset in range(0, len(entries) - 127, 128):
        name = entries[offset : offset + 64].decode("utf-16-le", "replace").partition("\0")[0]
        streams.setdefault(name.lower(), unpack_from("<II", entries, offset + 116))
    if "encryptedpackage" in streams:
        raise locked(file)
    start, length = streams.get("workbook") or streams["book"]
    root, root_length = unpack_from("<II", entries, 116)
    if max(length, root_length) > len(data):
        raise ValueError("a stream longer than the file")
    small_body = _chain(body, size, table, root) if root_length else b""
    small = _integers(_chain(body, size, table, small_table)) if small_tables else ()
    if length < cutoff:
        return _chain(small_body, 64, small, start)[:length]
    return _chain(body, size, table, start)[:length]


def _integers(data: bytes) -> tuple[int, ...]:
    return unpack(f"<{len(data) // 4}I", data)


def _chain(body: bytes, size: int, following: Sequence[int], sector: int) -> bytes:
    pieces = []
    while sector < _LAST_SECTOR:
        pieces.append(body[sector * size : (sector + 1) * size])
        if len(pieces) > len(body) // size + 1:
            raise ValueError("a loop of sectors")
        sector = following[sector]
    return b"".join(pieces)
