import io

import pytest
import xlsxwriter

from muhelpers.errors import InputError
from muhelpers.inputs.data_source import DataSource
from muhelpers.inputs.files import Files
from muhelpers.inputs.read_table import read_table
from tests.inputs.reading.layouts import SAMPLES


@pytest.fixture(scope="session")
def read():
    """`read(content, table, **keys)` reads text or bytes as the file t.csv; `others` are further files by name."""

    def read(content, table=SAMPLES, campaign_unit="mg/kg", others=None, **keys):
        files = Files(None)
        for name, each in {"t.csv": content, **(others or {})}.items():
            files.contents[name] = each.encode() if isinstance(each, str) else each
        return read_table("samples", [DataSource(file="t.csv", **keys)], table, files, campaign_unit)

    return read


@pytest.fixture(scope="session")
def refusal(read):
    def refusal(*arguments, **keys):
        with pytest.raises(InputError) as caught:
            read(*arguments, **keys)
        return str(caught.value)

    return refusal


@pytest.fixture(scope="session")
def xlsx():
    """`xlsx(name=rows)` gives a workbook. A cell may be (value, number format), or ("=formula", value)."""

    def xlsx(merge=(), hide=(), **sheets):
        buffer = io.BytesIO()
        with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
            for name, rows in sheets.items():
                sheet = book.add_worksheet(name)
                for cells in merge:
                    sheet.merge_range(cells, "")
                for row in hide:
                    sheet.set_row(row, options={"hidden": True})
                for row, cells in enumerate(rows):
                    for column, cell in enumerate(cells):
                        if isinstance(cell, tuple) and str(cell[0]).startswith("="):
                            sheet.write_formula(row, column, cell[0], None, cell[1])
                        elif isinstance(cell, tuple):
                            sheet.write(row, column, cell[0], book.add_format({"num_format": cell[1]}))
                        elif isinstance(cell, str) and cell:
                            sheet.write_string(row, column, cell)
                        elif cell not in (None, ""):
                            sheet.write(row, column, cell)
        return buffer.getvalue()

    return xlsx
