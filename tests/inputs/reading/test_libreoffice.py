"""Workbooks of made-up numbers, as LibreOffice Calc saved them. In cells.*, column C says what was typed."""

from pathlib import Path

import pytest

from muhelpers.inputs.campaigns.interlaboratory import RESULTS
from muhelpers.inputs.reading.grid import Broken
from muhelpers.inputs.reading.workbook import Workbook
from tests.inputs.reading.layouts import cells, warnings

FOLDER = Path(__file__).parent / "libreoffice"
pytestmark = pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])

SHOWN = {
    "0.85 as 0%": "85 %",
    '85 as 0" %"': "85 %",
    r"85 as 0\%": "85 %",
    '0.05 as "<"0.00': "<0.05",
    r"0.05 as \<0.00": "<0.05",
    '0.05 as "< "General': "<0.05",
    '0.004 as [<0.01]"<0.01";0.00': "<0.01",
    '0.4 as [<0.01]"<0.01";0.00': "0.4",
    '0 as 0.00;-0.00;"n.d."': "n.d.",
    '-0.05 as 0.00;"<"0.00': "<0.05",
    '50 as ">"0': ">50",
    '5 as 0.0" µg/kg"': "5 µg/kg",
    "7 as 000": "007",
    "1234.5 as #,##0.00": "1234.5",
    "1.5e-05 as 0.00E+00": "1.5e-05",
    "0.5 as # ?/?": "0.5",
    "46000 as d-mmm": "2025-12-09",
    "46000 as 14": "2025-12-09",
    "3 as #,##0.00 [$€-407]": "3",
    "-3 as 0.0;[Red](0.0)": "-3",
    "5 as ;;;": "5",
    "'=1/0' as None": "#DIV/0!",
    "'=NA()' as None": "#N/A",
    "'=foo()' as None": "#NAME?",
    "'=IF(1>0,\"<0.05\",1)' as None": "<0.05",
    "'=IF(1>0,\"\",1)' as None": "",
    "'=0.5*0.5' as 0.0%": "25 %",
    "'0,5' as None": "0,5",
    "2.5 as None": "2.5",
}


def test_a_cell_says_what_it_shows(kind):
    book = Workbook((FOLDER / f"cells.{kind}").read_bytes(), "cells")
    grid = book.grid("cells")
    read = {typed.removeprefix("typed "): cell for _, cell, typed in grid.rows[1:]}
    assert {typed: read[typed] for typed in SHOWN} == SHOWN
    assert isinstance(read["'=SQRT(-1)' as None"], Broken)
    assert grid.cell(37, 1) == "2.5"  # it has a note
    assert grid.warnings == ["cells, sheet 'cells': hidden rows are read like any other: 39."]
    assert book.visible == ["cells"]


def test_three_forms_of_one_trial_read_alike(read, kind):
    def results(sheet):
        table = read((FOLDER / f"trial.{kind}").read_bytes(), RESULTS, sheet=sheet)
        assert not warnings(table)
        return sorted((m[-1], lab[-1], x) for m, lab, x in cells(table, "material", "laboratory", "result"))

    assert results("Trial") == results("Simple") == results("Labs across")
    assert len(results("Trial")) == 32
    assert results("Trial")[:2] == [("A", "1", 0.199), ("A", "1", 0.212)]
