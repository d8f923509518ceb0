import json
import os
import re
import shutil
import subprocess
import sys

import nbformat
import pytest
from pypdf import PdfReader

import muhelpers
from muhelpers.inputs.shipped import notebook_path
from muhelpers.publish import pipeline
from tests.campaigns import MILK, command, contents_of, own_campaign, pdf_pages, results_of


def tool(module, *arguments, **options):
    return subprocess.run(
        [sys.executable, "-m", module, *map(str, arguments)], capture_output=True, text=True, **options
    )


def papermill(folder, *arguments):
    out = folder / "out.ipynb"
    return tool("papermill", notebook_path("semi_empirical"), out, "--cwd", MILK.parent, *arguments)


def test_the_report_folder(milk_report):
    files = contents_of(milk_report)
    assert set(files) == {
        *("report.html", "report.pdf", "report.ipynb", "results.json", "results.xlsx", "manifest.json"),
        *("inputs/campaign.yaml", "inputs/samples.csv"),
    }
    assert files["inputs/campaign.yaml"] == MILK.read_bytes()
    nbformat.validate(nbformat.read(milk_report / "report.ipynb", 4))


def test_the_pdf_is_archival_and_paginated_and_holds_the_results(milk_report):
    reader, pages = PdfReader(milk_report / "report.pdf"), pdf_pages(milk_report)
    assert b"pdfaid:part>2" in reader.trailer["/Root"]["/Metadata"].get_data()
    assert "Conclusion" in reader.outline[0].title
    assert all(f"page {number} of {len(pages)}" in page for number, page in enumerate(pages, 1))
    assert "31.7 %" in pages[0] and "End of report" in pages[-1]
    for result in results_of(milk_report)["results"]:
        if result["name"] == "uncertainty.component":
            assert f"{result['value']:#.4g}" in " ".join(pages)


def test_the_html_runs_and_requests_nothing(milk_report):
    html = (milk_report / "report.html").read_text(encoding="utf-8")
    assert not re.search(r"<script|<iframe|@import|url\(|(?:src|href)=\"(?!#|data:)", html)
    assert set(re.findall(r'<use href="#(\w+)"', html)) == set(re.findall(r'<path id="(\w+)"', html)) != set()


def test_results_are_the_same_bytes_anywhere(milk_report, tmp_path):
    place = tmp_path / "Prüfung {a} 测试"
    shutil.copytree(MILK.parent, place / "{input} data")
    elsewhere = os.environ | {"TZ": "Pacific/Kiritimati", "LC_ALL": "tr_TR.UTF-8", "PYTHONHASHSEED": "7"}
    done = command("run", "{input} data/campaign.yaml", "--format", "pdf", cwd=place, env=elsewhere)
    assert (done.returncode, done.stderr) == (0, "")
    (folder,) = (place / "reports").iterdir()
    assert (folder / "results.json").read_bytes() == (milk_report / "results.json").read_bytes()


def test_plain_papermill_and_nbconvert_give_the_same_report(milk_report, tmp_path):
    assert papermill(tmp_path, "-f", MILK).returncode == 0
    for exporter in ("muhelpers-html", "muhelpers-pdf"):
        assert tool("nbconvert", "--to", exporter, "--output", "report", "out.ipynb", cwd=tmp_path).returncode == 0
    assert pdf_pages(tmp_path)[0] == pdf_pages(milk_report)[0]
    assert "31.7\u00a0%" in (tmp_path / "report.html").read_text(encoding="utf-8")
    rendered = muhelpers.render(tmp_path / "out.ipynb", tmp_path / "rendered", formats=["html"]).folder
    assert (rendered / "results.json").read_bytes() == (milk_report / "results.json").read_bytes()
    assert muhelpers.verify(rendered).differences == ()


def test_a_mistyped_parameter_is_an_error_under_papermill(tmp_path):
    done = papermill(tmp_path, "-f", MILK, "-p", "titel", "x")
    assert done.returncode != 0 and "Did you mean 'title'" in done.stderr
    refused = tool("nbconvert", "--to", "muhelpers-html", "out.ipynb", cwd=tmp_path)
    assert refused.returncode == 2 and "titel" in refused.stderr and "Traceback" not in refused.stderr


def test_a_notebook_run_out_of_order_makes_no_report(milk_report, tmp_path):
    notebook = json.loads((milk_report / "report.ipynb").read_bytes())
    notebook["cells"][-3]["execution_count"] = 99
    (tmp_path / "stale.ipynb").write_text(json.dumps(notebook))
    with pytest.raises(muhelpers.RunError, match="may be stale"):
        muhelpers.render(tmp_path / "stale.ipynb", tmp_path / "out")


def test_every_problem_is_listed_before_a_kernel_starts(write_campaign, monkeypatch, tmp_path):
    monkeypatch.delattr(pipeline, "execute")
    text = "notebook: semi_empirical\ntitel: x\ndata: {samples: samples.csv, rrf: gone.csv}\n"
    with pytest.raises(muhelpers.InputError) as refusal:
        muhelpers.run(write_campaign(text, samples="level,result\n1,one\n"), tmp_path / "out")
    assert len(refusal.value.problems) == 3


def test_what_an_analyst_adds_reaches_both_formats(tmp_path, monkeypatch):
    kernel = tmp_path / "jupyter" / "kernels" / "python3"
    kernel.mkdir(parents=True)
    (kernel / "kernel.json").write_text('{"argv": ["no-such-python"], "display_name": "x", "language": "python"}')
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path / "jupyter"))  # a user's kernel must not be the one started
    campaign = own_campaign(
        tmp_path,
        "## Mine\n\nIt costs $5 and $6. <script>x</script>\n\n$$y = \\frac{a}{b}$$\n\n$\\nosuch{x}$",
        "import pandas as pd\npd.DataFrame({'found': ['<LOQ'] * 99 + ['last row'], 'mean': [1 / 3] * 100})",
        "print('printed <b>')",
        "import matplotlib.pyplot as plt\nplt.plot([1, 2])",
    )
    folder = muhelpers.run(campaign, tmp_path / "out").folder
    html, pdf = (folder / "report.html").read_text(encoding="utf-8"), " ".join(pdf_pages(folder))
    for text in (
        "It costs $5 and $6. <script>x</script>",
        "<LOQ",
        "last row",
        "0.333333 ",
        "printed <b>",
        r"\nosuch{x}",
    ):
        assert text in pdf
    assert "<script" not in html and html.count("&lt;LOQ</td>") == 99
    assert r'aria-label="y = \frac{a}{b}"' in html and "data:image/png" in html
    assert any(page.images for page in PdfReader(folder / "report.pdf").pages)


def test_jupyterlab_is_offered_only_names_that_its_server_can_route(monkeypatch):
    from nbconvert import get_export_names

    from muhelpers.publish import exporters

    monkeypatch.setattr(exporters, "_application", lambda: "ServerApp")
    assert [name for name in get_export_names() if "muhelpers" in name] == ["muhelpers_html", "muhelpers_pdf"]
