"""Every shipped notebook on its example, through a real kernel."""

import json
import re

import jsonschema
import nbformat
import openpyxl
import pytest

import muhelpers
from muhelpers.inputs import shipped
from muhelpers.inputs.parameters import load
from muhelpers.publish.notebooks import tags_of
from tests.campaigns import pdf_pages, results_of
from tests.conftest import ROOT

SCHEMAS = ROOT / "schemas"


def validate(content, schema):
    jsonschema.Draft202012Validator(json.loads((SCHEMAS / schema).read_bytes())).validate(content)


@pytest.mark.parametrize("name", shipped.NOTEBOOKS)
def test_the_example_makes_a_clean_report_that_verifies(name, tmp_path):
    folder = muhelpers.run(shipped.example_folder(name) / "campaign.yaml", tmp_path / "out").folder
    results = results_of(folder)
    validate(results, "results.schema.json")
    assert openpyxl.load_workbook(folder / "results.xlsx")["results"].max_row == len(results["results"]) + 1
    assert muhelpers.verify(folder).differences == ()
    # A backslash is LaTeX that could not be typeset.
    assert not re.findall(
        r".{0,30}(?:\bnan\b|\binf\b|\bNone\b(?!\.| of)|\\|\d\.\d{13}).{0,30}", " ".join(pdf_pages(folder))
    )
    outputs = [out for cell in nbformat.read(folder / "report.ipynb", 4).cells for out in cell.get("outputs", ())]
    assert [out.text for out in outputs if out.output_type == "stream"] == []


@pytest.mark.parametrize("name", [*shipped.NOTEBOOKS, shipped.SELFCHECK])
def test_the_notebook_has_no_outputs_and_a_parameter_for_each_key(name):
    notebook = nbformat.read(shipped.notebook_path(name), 4)
    nbformat.validate(notebook)
    assert not any(cell.get("outputs") for cell in notebook.cells)
    (parameters,) = (cell.source for cell in notebook.cells if "parameters" in tags_of(cell))
    keys = {field.alias or key for key, field in shipped.schema_of(name).model_fields.items()}
    assert set(re.findall(r"(?m)^(\w+) = None", parameters)) == {"campaign", *keys}


@pytest.mark.parametrize("name", shipped.NOTEBOOKS)
def test_the_example_reads_the_same_as_papermill_parses_it_and_fits_the_schema(name, monkeypatch):
    from papermill.iorw import read_yaml_file

    monkeypatch.chdir(shipped.example_folder(name))
    as_parameters, as_file = load(name, read_yaml_file("campaign.yaml")), load(name, {})
    assert dict(as_parameters) == dict(as_file)
    validate(read_yaml_file("campaign.yaml"), "campaign.schema.json")


def test_the_schema_refuses_a_mistyped_key():
    with pytest.raises(jsonschema.ValidationError, match="titel"):
        validate({"notebook": "standard", "titel": "x"}, "campaign.schema.json")
