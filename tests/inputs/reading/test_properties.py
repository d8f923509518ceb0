import contextlib
import csv
import io
from decimal import Decimal

from hypothesis import given, settings
from hypothesis import strategies as st

from muhelpers.errors import InputError
from muhelpers.inputs.tables import Censored
from tests.inputs.reading.layouts import CALIBRATION, CONTROL, FORTIFIED, RESULTS, SAMPLES, UNCERTAINTY, cells
from tests.inputs.reading.test_exports import MASSHUNTER, SCIEX, TARGETLYNX, TRACEFINDER
from tests.inputs.reading.test_wide_tables import REPORT
from tests.inputs.reading.test_workbooks import xls

NAMES = st.sampled_from(["007", "1E3", "NA", "2,4-D", 'a "b"', "x;y", "Käse", "µ", "lead and tin"])
NUMBERS = st.decimals(-(10**6), 10**6, places=4)
RESULTS_AS_WRITTEN = NUMBERS | st.sampled_from(["ND", "OR", "NA", "<0.0500"])
MEANING = {
    "ND": Censored("not detected"),
    "OR": Censored("over range"),
    "NA": Censored("not measured"),
    "<0.0500": Censored("below limit", 0.05),
}
LAYOUTS = st.sampled_from([SAMPLES, FORTIFIED, CALIBRATION, RESULTS, CONTROL, UNCERTAINTY, None])


def expected(rows):
    return [(name, float(level), MEANING.get(result) or float(result)) for name, level, result in rows]


@settings(max_examples=200)
@given(
    rows=st.lists(st.tuples(NAMES, NUMBERS, RESULTS_AS_WRITTEN), min_size=1, max_size=6),
    separator=st.sampled_from(",;\t|"),
    marks=st.sampled_from([(".", ""), (",", ""), (".", ","), (",", "."), (",", "\xa0"), (".", "'")]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    title=st.sampled_from([[], [["Study 12, part b"], []]]),
    case=st.sampled_from([str.lower, str.upper, str.title]),
    margin=st.sampled_from([[], [""]]),
)
def test_any_dialect_reads_back_equal(read, rows, separator, marks, encoding, line_end, quoting, title, case, margin):
    def written(cell):
        text = f"{cell:,f}" if isinstance(cell, Decimal) else cell
        return text.translate({ord("."): marks[0], ord(","): marks[1]})

    text = io.StringIO()
    lines = [[*map(case, ("analyte", "level", "result"))], *([name, *map(written, rest)] for name, *rest in rows)]
    writer = csv.writer(text, delimiter=separator, lineterminator=line_end, quoting=quoting)
    writer.writerows([*title, *(margin + line for line in lines)])
    assert cells(read(text.getvalue().encode(encoding)), "analyte", "level", "result") == expected(rows)


@given(st.lists(NAMES, min_size=2, max_size=4, unique=True), st.lists(NUMBERS, min_size=1, max_size=3), st.data())
def test_any_layout_of_a_workbook_reads_back_equal(read, xlsx, names, levels, data):
    body = [[data.draw(RESULTS_AS_WRITTEN) for _ in names] for _ in levels]
    rows = [(name, level, line[i]) for i, name in enumerate(names) for level, line in zip(levels, body, strict=True)]
    shapes = {
        "long": [("analyte", "level", "result"), *rows],
        "analytes across": [("level", *names), *((level, *line) for level, line in zip(levels, body, strict=True))],
        "analytes down": [("analyte", *levels), *zip(names, *body, strict=True)],
    }
    for layout, shape in shapes.items():
        table = read(xlsx(a=shape), layout=layout)
        assert sorted(cells(table, "analyte", "level", "result"), key=_order) == sorted(expected(rows), key=_order)


def _order(row):
    return row[0], row[1], str(row[2]).replace("-0.0", "0.0")


@settings(max_examples=150)
@given(st.sampled_from([b"", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\xff\xfe", b"level,result\n"]), st.binary(), LAYOUTS)
def test_arbitrary_bytes_give_a_table_or_an_input_error(read, start, rest, layout):
    with contextlib.suppress(InputError):
        assert read(start + rest, layout).role == "samples"


WORDS = st.sampled_from(
    [
        *("", "", "1", "2", "0,5", "1.234", "<1", "ND", "NA", "5 %", "mg/kg", "x", "Mean", "#", "1.2.2024", "Day 1"),
        *("analyte", "sample", "level", "result", "response", "concentration", "date", "unit", "flag", "loq", "U", "k"),
        *("exclude", "OCDD", "OCDF", "PCB 77", "Lab nr", "Sample", "Name", "A Results", "Compound 1:  A", "Area"),
    ]
)


@settings(max_examples=300)
@given(st.lists(st.lists(WORDS, max_size=5), max_size=6), LAYOUTS)
def test_any_arrangement_of_cells_gives_a_table_or_an_input_error(read, rows, layout):
    with contextlib.suppress(InputError):
        assert read("\n".join(map(";".join, rows)), layout).role == "samples"


@settings(max_examples=300)
@given(st.sampled_from([MASSHUNTER, SCIEX, TARGETLYNX, TRACEFINDER, REPORT]), LAYOUTS, st.data())
def test_a_damaged_export_gives_a_table_or_an_input_error(read, text, layout, data):
    for _ in range(2):
        start = data.draw(st.integers(0, len(text)))
        text = text[:start] + data.draw(WORDS) + text[start + data.draw(st.sampled_from([0, 1, 5, 30, 999])) :]
    with contextlib.suppress(InputError):
        assert read(text, layout).role == "samples"


@settings(max_examples=100)
@given(st.data())
def test_a_damaged_workbook_gives_a_table_or_an_input_error(read, xlsx, data):
    rows = [["level", "result"], [1, 2]]
    content = bytearray(xlsx(a=rows) if data.draw(st.booleans()) else xls(rows))
    content[data.draw(st.integers(0, 1800))] = data.draw(st.integers(0, 255))
    with contextlib.suppress(InputError):
        assert read(bytes(content)).role == "samples"
