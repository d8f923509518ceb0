"""Small campaigns for tests of the pipeline."""

import json
import subprocess
import sys

import nbformat
from pypdf import PdfReader

from tests.conftest import ROOT

MILK = ROOT / "parameters" / "semi_empirical" / "campaign.yaml"
COMMAND = [sys.executable, "-m", "muhelpers"]
_OPENING = [
    'import muhelpers\ncampaign = muhelpers.load("semi_empirical", globals())',
    "from muhelpers import report\nfrom muhelpers.records import Result\nreport.begin(campaign)",
    'report.show(Result("uncertainty.U", sum(campaign.table("samples").numbers("result")), "%"))',
]


def own_campaign(folder, *cells, first="pass"):
    """A campaign with a notebook of its own, whose one result is 3. A cell that starts with "## " is Markdown."""
    new = nbformat.v4
    made = [
        (new.new_markdown_cell if c.startswith("## ") else new.new_code_cell)(c) for c in (first, *_OPENING, *cells)
    ]
    parameters = new.new_code_cell("campaign = None", metadata={"tags": ["parameters"]})
    notebook = new.new_notebook(cells=[parameters, *made], metadata={"muhelpers": {"notebook": "semi_empirical"}})
    folder.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, folder / "own.ipynb")
    (folder / "samples.csv").write_text("level,result\n1,1\n1,2\n")
    (folder / "campaign.yaml").write_text("notebook: own.ipynb\ndata: {samples: samples.csv}\n")
    return folder / "campaign.yaml"


def command(*arguments, **options):
    return subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, encoding="utf-8", **options)


def results_of(folder):
    return json.loads((folder / "results.json").read_bytes())


def pdf_pages(folder):
    return [" ".join(page.extract_text().split()) for page in PdfReader(folder / "report.pdf").pages]


def contents_of(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
