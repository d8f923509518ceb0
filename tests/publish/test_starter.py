import openpyxl
import pytest

import muhelpers
from muhelpers.errors import InputError
from muhelpers.inputs import shipped


@pytest.mark.parametrize("kind", shipped.NOTEBOOKS)
def test_the_workbook_holds_the_same_tables_as_the_example(kind, tmp_path):
    plain = muhelpers.check(muhelpers.new(kind, tmp_path / "plain"))
    sheets = muhelpers.check(muhelpers.new(kind, tmp_path / "sheets", xlsx=True))
    assert set(sheets.origin.files.contents) <= {"campaign.yaml", "tables.xlsx"}
    for further in (tmp_path / "sheets").glob("*.yaml"):
        assert muhelpers.check(further).notebook == kind
    assert list(sheets.tables) == list(plain.tables)
    for role, table in plain.tables.items():
        for part in ("rows", "excluded"):
            assert [row.cells for row in getattr(sheets.table(role), part)] == [
                row.cells for row in getattr(table, part)
            ]


def test_the_workbook_is_ready_to_fill_in_and_runs(tmp_path, outcome_of):
    path = muhelpers.new("semi_empirical", tmp_path, xlsx=True, notebook=True)
    book = openpyxl.load_workbook(tmp_path / "tables.xlsx")
    assert [cell.value for cell in book["rrf"][1]] == ["analyte", "rrf", "exclude"]
    assert "amount added" in book["samples"]["B1"].comment.text
    assert isinstance(book["samples"]["C2"].value, float)
    assert "# rrf: tables.xlsx" in path.read_text(encoding="utf-8")
    example = outcome_of(shipped.example_folder("semi_empirical") / "campaign.yaml")
    assert outcome_of(path).content["results"] == example.content["results"]


def test_nothing_is_overwritten(tmp_path):
    (tmp_path / "samples.csv").write_text("mine")
    with pytest.raises(InputError, match=r"already has samples\.csv"):
        muhelpers.new("semi_empirical", tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_an_unknown_notebook_gets_a_suggestion(tmp_path):
    with pytest.raises(InputError, match="Did you mean 'top_down'"):
        muhelpers.new("topdown", tmp_path)
