import datetime
import io
import struct
import zipfile

import pytest

from muhelpers.inputs.reading import limits
from muhelpers.inputs.tables import Censored, Spread
from tests.inputs.reading.layouts import CONTROL, RESULTS, cells, facts, warnings

HEADER = ["level", "result"]


def ods(rows):
    """`rows` is the XML of the table's rows."""
    spaces = "".join(f' xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        body = f'<office:spreadsheet><table:table table:name="one">{rows}</table:table></office:spreadsheet>'
        document = f"<office:document-content{spaces}><office:body>{body}</office:body></office:document-content>"
        archive.writestr("content.xml", document)
    return buffer.getvalue()


def ods_row(*cells, repeated=1):
    """A cell is a text, or (type, value, text shown)."""
    xml = ""
    for cell in cells:
        kind, value, shown = ("string", "", cell) if isinstance(cell, str) else cell
        number = f' office:value="{value}"' if value else ""
        xml += f'<table:table-cell office:value-type="{kind}"{number}><text:p>{shown}</text:p></table:table-cell>'
    return f'<table:table-row table:number-rows-repeated="{repeated}">{xml}</table:table-row>'


def xls(rows):
    """The smallest Excel 97 file. A cell is a text, a number, ("%", number) or ("error", code)."""

    def record(kind, data=b""):
        return struct.pack("<HH", kind, len(data)) + data

    def opening(kind):
        return record(0x809, struct.pack("<HHHHII", 0x600, kind, 0, 0, 0, 0))

    sheet = opening(0x10) + record(0x200, struct.pack("<IIHHH", 0, len(rows), 0, len(rows[0]), 0))
    for row, values in enumerate(rows):
        for column, cell in enumerate(values):
            kind, value = cell if isinstance(cell, tuple) else ("", cell)
            start = struct.pack("<HHH", row, column, kind == "%")
            if kind == "error":
                sheet += record(0x205, start + bytes([value, 1]))
            elif isinstance(value, str):
                sheet += record(0x204, start + struct.pack("<HB", len(value), 1) + value.encode("utf-16-le"))
            else:
                sheet += record(0x203, start + struct.pack("<d", value))
    book = opening(5) + b"".join(record(0xE0, struct.pack("<HH16x", 0, number_format)) for number_format in (0, 9))
    book += record(0x85, struct.pack("<IHBB", len(book) + 19, 0, 3, 0) + b"one") + record(0x0A)
    stream = (book + sheet + record(0x0A)).ljust(4096, b"\0")
    end, free = 0xFFFFFFFE, 0xFFFFFFFF

    def entry(name, kind, child, start, size):
        head = name.encode("utf-16-le").ljust(64, b"\0") + struct.pack(
            "<HBB3I", 2 * len(name) + 2, kind, 1, free, free, child
        )
        return head.ljust(116, b"\0") + struct.pack("<IQ", start, size)

    header = bytes.fromhex("d0cf11e0a1b11ae1") + struct.pack(
        "<16x5H6x9I", 62, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, end, 0, end, 0
    )
    table = struct.pack("<10I", 0xFFFFFFFD, end, *range(3, 10), end)
    directory = entry("Root Entry", 5, 1, end, 0) + entry("Workbook", 2, free, 2, 4096)
    return (header + bytes(4)).ljust(512, b"\xff") + table.ljust(512, b"\xff") + directory.ljust(512, b"\0") + stream


def test_the_sheet_is_found_by_its_role_or_its_content(read, refusal, xlsx):
    one, two = [HEADER, [1, 1]], [HEADER, [1, 2]]
    assert cells(read(xlsx(other=one, Samples=two)), "result") == [2]
    assert facts(read(xlsx(notes=[["Lead"]], data=one)))["Sheet"] == "data, the only one of 2 that fits"
    assert "could be on the sheets 'a', 'b'" in refusal(xlsx(a=one, b=two))
    assert read(xlsx(a=one, b=two), sheet="b").rows[0].where == "t.csv, sheet 'b', row 2"
    assert "Did you mean 'first'?" in refusal(xlsx(first=one), sheet="frist")
    assert "has no sheets" in refusal("level,result\n", sheet="a")


def test_cells_are_read_as_they_are_shown(read, xlsx):
    rows = [["sample", "result"], ["007", 1.234], [(7, "000"), (0.05, '"<"0.00')], [616873, "0,5"]]
    assert cells(read(xlsx(a=rows), RESULTS), "sample", "result") == [
        ("007", 1.234),
        ("007", Censored("below limit", 0.05)),
        ("616873", 0.5),
    ]
    assert cells(read(xlsx(a=[[*HEADER, "sd"], [1, 1, (0.07, "0.0%")]])), "sd") == [Spread(7, True)]
    dated = xlsx(a=[["date", "result"], [(datetime.datetime(2022, 9, 8, 18, 24), "mm/dd/yy"), 1]])
    assert cells(read(dated, CONTROL), "date") == [datetime.date(2022, 9, 8)]


def test_formulas_and_errors(read, refusal, xlsx):
    assert cells(read(xlsx(a=[HEADER, [1, ("=1/2", 0.5)], [1, ("=NA()", "#N/A")]])), "result") == [
        0.5,
        Censored("not measured"),
    ]
    assert "sheet 'a', row 2, column B: the cell shows the error '#DIV/0!'" in refusal(
        xlsx(a=[HEADER, [1, ("=1/0", "#DIV/0!")]])
    )
    assert "a formula without a value" in refusal(xlsx(a=[HEADER, [1, ("=1/2", 0)]]))


def test_a_result_that_excel_made_a_date_is_refused(refusal, xlsx):
    assert "is not a number" in refusal(xlsx(a=[HEADER, [1, (datetime.date(2024, 5, 1), "d. mmm")]]))


def test_a_merged_name_covers_its_rows_and_a_merged_result_counts_once(read, xlsx):
    rows = [["analyte", *HEADER], ["Pb", 1, 0.9], ["", 2, ""]]
    assert cells(read(xlsx(a=rows, merge=["A2:A3", "C2:C3"])), "analyte", "result") == [
        ("Pb", 0.9),
        ("Pb", Censored("not measured")),
    ]


def test_hidden_rows_are_read_with_a_warning(read, xlsx):
    table = read(xlsx(a=[HEADER, [1, 1], [1, 2]], hide=[2]))
    assert len(table) == 2
    assert "hidden rows are read like any other: 3" in warnings(table)


def test_ods(read):
    numbers = ods_row(("float", 1, "1"), ("float", 1.234, "1,234"), ("percentage", 0.07, "7 %"), repeated=2)
    table = read(ods(ods_row(*HEADER, "sd") + numbers))
    assert cells(table, "result", "sd") == [(1.234, Spread(7, True))] * 2
    assert facts(table)["Format"] == "ods workbook"


def test_xls(read, refusal):
    table = read(xls([[*HEADER, "sd"], [1, 1.234, ("%", 0.07)], [1, ("error", 42), 0.1]]))
    assert cells(table, "result", "sd") == [(1.234, Spread(7, True)), (Censored("not measured"), Spread(0.1, False))]
    assert "row 2, column B: the cell shows the error '#DIV/0!'" in refusal(xls([HEADER, [1, ("error", 7)]]))


@pytest.mark.parametrize("keep", [10, 700, -30])
def test_a_cut_workbook_is_refused(refusal, xlsx, keep):
    assert "damaged or incomplete" in refusal(xlsx(a=[HEADER])[:keep])


def test_a_stray_cell_far_away_is_refused_before_the_sheet_is_laid_out(refusal, xlsx):
    assert "Delete stray cells" in refusal(xlsx(a=[HEADER, *[[]] * 5000, [None] * 16000 + [1]]))
    assert "the limit is" in refusal(ods(ods_row("a", "b", repeated=10**9)))


def test_the_unpacked_size_is_limited(refusal, xlsx, monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1000)
    assert "the workbook unpacks to" in refusal(xlsx(a=[HEADER]))
