"""Whatever a user types is printed as typed: never markup, mathematics, a template or a spreadsheet formula."""

import csv
import io
import json
import re
import shutil
from html.parser import HTMLParser

import openpyxl
import pytest
import yaml

import muhelpers
from muhelpers.inputs import shipped
from muhelpers.inputs.campaign import ReportFields
from muhelpers.publish.html_page import html_page
from muhelpers.publish.pdf import pdf_bytes
from muhelpers.report.figures import chart
from tests.campaigns import MILK, pdf_pages, results_of

AWKWARD = "=1+<b>x</b> $\\no$ **y** #z {{7*7}} {} \"q'"


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


def squeezed(text):
    return re.sub(r"[\s\u200b]", "", text)


def test_every_free_text_and_file_name(tmp_path):
    campaign = yaml.safe_load(MILK.read_bytes())
    fields = [name for name in ReportFields.model_fields if name not in ("received", "started", "finished", "issued")]
    campaign["report"] = {name: f"{name}{AWKWARD}\n<script>{{% x %}}</script> @a `b` \\u{{41}}" for name in fields}
    file = "=a $b$ #c {d} 'é' &amp;.csv"
    campaign |= {"title": f"{AWKWARD} 中文 ไทย \U0001f9ea", "matrix": f"matrix{AWKWARD}", "data": {"samples": file}}
    campaign["volumes"][f"flask{AWKWARD}"] = {"u": "1 %"}
    with (tmp_path / file).open("w", newline="", encoding="utf-8") as table:
        rows = [[AWKWARD, 1, x, why] for x, why in ((1.0, ""), (1.1, ""), (9, f"why{AWKWARD}"))]
        csv.writer(table).writerows([["analyte", "level", "result", "exclude"], *rows])
    (tmp_path / "campaign.yaml").write_text(yaml.safe_dump(campaign, allow_unicode=True), encoding="utf-8")
    folder = muhelpers.run(tmp_path / "campaign.yaml", tmp_path / "out").folder

    page, pdf = Page((folder / "report.html").read_text(encoding="utf-8")), squeezed("".join(pdf_pages(folder)))
    for text in (*campaign["report"].values(), file, *(f"{start}{AWKWARD}" for start in ("matrix", "flask", "why"))):
        assert squeezed(text) in squeezed(page.text)
        assert squeezed(text) in pdf
    assert not page.tags & {"b", "script"}
    assert "中文" in page.text and ("中文" in pdf or "[U+4E2D][U+6587]" in pdf)
    assert AWKWARD in {result.get("analyte") for result in results_of(folder)["results"]}
    cells = [cell for sheet in openpyxl.load_workbook(folder / "results.xlsx") for row in sheet.rows for cell in row]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=")} == {"s"}
    for cell in json.loads((folder / "report.ipynb").read_bytes())["cells"]:
        for output in cell.get("outputs", ()):
            assert not Page(output["data"]["text/html"]).tags & {"b", "script"}


def test_a_figure_label_is_not_mathematics():
    def glyphs(title):
        return chart(lambda axes: axes.set_title(title), "").image.count("<use")

    assert glyphs(r"$\no_1$") == glyphs("abcdefg")


NAMING = ("analyte", "sample", "material", "series", "laboratory", "injection", "factor")


@pytest.mark.parametrize("name", [name for name in shipped.NOTEBOOKS if name != "bottom_up"])
def test_names_in_the_tables_of_every_notebook(name, tmp_path, outcome_of):
    """The example with awkward text added to each name that no other key or table refers to."""
    folder = shutil.copytree(shipped.example_folder(name), tmp_path / name)
    tables = {path: list(csv.reader(io.StringIO(path.read_text(encoding="utf-8")))) for path in folder.glob("*.csv")}
    keys = (folder / "campaign.yaml").read_text(encoding="utf-8")
    names = {
        cell
        for header, *rows in tables.values()
        for row in rows
        for column, cell in zip(header, row, strict=True)
        if column in NAMING and re.search("[A-Za-z]", cell) and not re.search("CD[DF]|PCB", cell)
    }
    renamed = {each: each + AWKWARD for each in names if each not in keys}
    for path, (header, *rows) in tables.items():
        with path.open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([header, *([renamed.get(cell, cell) for cell in row] for row in rows)])
    (folder / "campaign.yaml").write_text(
        re.sub("(?m)^title:.*", lambda _: f"title: {json.dumps(AWKWARD)}", keys), "utf-8"
    )
    document = outcome_of(folder / "campaign.yaml").document
    html = html_page(document)
    page = Page(html)
    assert "b" not in page.tags
    assert page.text.count("=1+") == page.text.count(AWKWARD) > len(renamed)
    assert pdf_bytes(document).startswith(b"%PDF")
