"""docs/files.md against the code."""

import re

from muhelpers.inputs.data_source import DataSource
from muhelpers.inputs.reading.exports.sample_list import SAMPLE_LIST
from muhelpers.inputs.reading.synonyms import SYNONYMS
from tests.conftest import ROOT


def rows_under(heading):
    page = (ROOT / "docs" / "files.md").read_text(encoding="utf-8")
    return re.findall(r"(?m)^\| (`.*?) \| (.*) \|$", page.split(f"# {heading}\n")[1].split("\n#")[0])


def names_under(heading):
    return [name for names, _ in rows_under(heading) for name in re.findall(r"\w+", names)]


def test_every_key_and_column_is_described():
    assert names_under("Keys") == list(DataSource.model_fields)
    assert names_under("The sample list") == [column.name for column in SAMPLE_LIST.columns]


def test_the_synonyms_are_known():
    listed = {name.strip("`"): set(spellings.split(", ")) for name, spellings in rows_under("Headers and units")}
    assert listed
    assert all(spellings <= set(SYNONYMS[name]) for name, spellings in listed.items())
