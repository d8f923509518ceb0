import json
import re
import shlex
from pathlib import Path

import nbformat
import pytest

import muhelpers
from muhelpers.cli import main
from muhelpers.cli.arguments import parser
from muhelpers.inputs import shipped
from muhelpers.publish.html_page import html_page
from tests.campaigns import results_of
from tests.conftest import ROOT
from tests.docs.reference import generated_files

RENDERED = ("semi_empirical", "standard", "compliance")
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def fenced(page, language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"))


def commands_in(page):
    lines = (part for block in fenced(page, "(?:sh|bat)") for part in re.split("\n| && ", block))
    found = (re.match(r"(?:\.venv\S*[/\\])?muhelpers (.*)", line) for line in lines)
    return [shlex.split(match[1].replace("\\", "/"), comments=True) for match in found if match]


def test_the_generated_pages_are_current():
    def content(name, text):
        return json.loads(text) if name.endswith(".json") else text

    files = generated_files().items()
    stale = [name for name, text in files if content(name, (ROOT / name).read_text("utf-8")) != content(name, text)]
    assert stale == [], "run: python -m tests.docs"


def test_links_and_module_paths_lead_somewhere():
    broken = []
    for page in PAGES:
        text = page.read_text(encoding="utf-8")
        for link in re.findall(r"\]\(([^)\s]+)\)", text):
            file, _, anchor = link.partition("#")
            target = page.parent / (file or page.name)
            headings = re.findall("(?m)^#+ (.*)", target.read_text("utf-8")) if anchor and target.is_file() else []
            anchors = [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
            broken += [(page.name, link)] * (not target.exists() or (bool(anchor) and anchor not in anchors))
        modules = re.findall(r"`([\w/]+\.py)`", text)
        broken += [(page.name, module) for module in modules if not any(map(Path.is_file, _places(module)))]
    assert broken == []


def _places(module):
    return (path for top in ("muhelpers", "tests") for path in (ROOT / top).rglob(module.removeprefix(f"{top}/")))


def test_every_command_in_the_docs_is_one_that_exists():
    parsed = [parser().parse_args(arguments) for page in PAGES for arguments in commands_in(page)]
    assert {each.command for each in parsed} == {"new", "check", "run", "render", "verify", "selfcheck"}


def test_the_readme_s_first_steps(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    steps = [arguments for arguments in commands_in(ROOT / "README.md") if "my-" in " ".join(arguments)]
    assert [main(arguments) for arguments in steps] == [0, 0, 0, 0]


def test_the_step_that_the_docs_add_to_a_notebook(tmp_path, outcome_of):
    campaign = muhelpers.new("semi_empirical", tmp_path, notebook=True)
    page, path = ROOT / "docs" / "notebooks.md", tmp_path / "semi_empirical.ipynb"
    notebook = nbformat.read(path, 4)
    notebook.cells.append(nbformat.v4.new_code_cell(fenced(page, "python")[0]))
    nbformat.write(notebook, path)
    campaign.write_bytes(campaign.read_bytes() + fenced(page, "yaml")[0].encode())
    outcome = outcome_of(campaign)
    assert outcome.value("carry_over.share") == pytest.approx(0.8)
    assert "Carry-over" in outcome.first_page and "edited notebook" in outcome.first_page


def test_the_python_example(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(fenced(ROOT / "docs" / "running.md", "python")[0], {})
    assert capsys.readouterr().out.startswith("pass ")


@pytest.mark.parametrize("name", RENDERED)
def test_the_rendered_examples_are_current(name, outcome_of):
    def words(html):
        """Without what depends on the installation: drawings and versions."""
        return re.sub(r'(?s)<svg .*?</svg>|src="data:[^"]*"|Computed with .*?</p>', "", html).splitlines()

    folder, now = ROOT / "reports" / "examples" / name, outcome_of(shipped.example_folder(name) / "campaign.yaml")
    stored = (folder / "report.html").read_bytes().decode()
    assert words(stored) == words(html_page(now.document)), "run: python -m tests.docs --examples"
    for then, result in zip(results_of(folder)["results"], now.content["results"], strict=True):
        value = result["value"]
        assert then == result | {"value": value if isinstance(value, str) else pytest.approx(value, 1e-9, 1e-12)}
