import json
import re
import shutil

import pytest

import muhelpers
from muhelpers.cli import main
from muhelpers.inputs.files import sha256
from muhelpers.publish.manifest import own_hash
from tests.campaigns import MILK, contents_of, own_campaign, pdf_pages, results_of
from tests.conftest import ROOT


def rehash(folder, **changes):
    """What a careful forger would do."""
    manifest = json.loads((folder / "manifest.json").read_bytes())
    manifest["files"] = {name: sha256((folder / name).read_bytes()) for name in manifest["files"]}
    manifest |= changes
    (folder / "manifest.json").write_text(json.dumps(manifest | {"sha256": own_hash(manifest)}))


def test_a_moved_report_verifies_with_its_data_gone(tmp_path, capsys):
    data = shutil.copytree(MILK.parent, tmp_path / "data")
    (data / "samples.csv").rename(tmp_path / "elsewhere.csv")
    (data / "campaign.yaml").write_bytes(MILK.read_bytes().replace(b"samples.csv", b"../elsewhere.csv"))
    muhelpers.run(data / "campaign.yaml", tmp_path / "out", formats=["html"])
    shutil.rmtree(data)
    (tmp_path / "elsewhere.csv").unlink()
    moved = (tmp_path / "out").rename(tmp_path / "архив {2024}")
    before = contents_of(moved)
    assert main(["verify", str(moved)]) == 0
    assert "Verified" in capsys.readouterr().out
    assert contents_of(moved) == before


def test_one_digit_changed_in_any_file_is_found(milk_report):
    for name, content in contents_of(milk_report).items():
        digits = [digit.start() for digit in re.finditer(rb"[1-8]", content)]
        for at in (digits[0], digits[len(digits) // 2], digits[-1]):
            (milk_report / name).write_bytes(content[:at] + bytes([content[at] + 1]) + content[at + 1 :])
            assert muhelpers.verify(milk_report).differences == (f"{name}: changed since the report was made",)
        (milk_report / name).write_bytes(content)


def test_missing_and_added_files_are_found(milk_report, capsys):
    (milk_report / "report.pdf").rename(milk_report / "other.pdf")
    (milk_report / "Thumbs.db").write_bytes(b"")
    assert main(["verify", str(milk_report)]) == 1
    said = capsys.readouterr().out
    assert "report.pdf: missing" in said and "other.pdf: added" in said and "Thumbs" not in said


def test_a_changed_value_with_fresh_hashes_is_found_by_recomputing(milk_report):
    results = milk_report / "results.json"
    results.write_bytes(results.read_bytes().replace(b"31.700", b"21.700"))
    rehash(milk_report, versions={"numpy": "1.0"})
    found = muhelpers.verify(milk_report)
    (difference,) = found.differences
    assert re.fullmatch(r"uncertainty\.U analyte=.*: stored 21\.700\d+, recomputed 31\.700\d+", difference)
    assert found.remarks[0].startswith("numpy was 1.0 and is now")


def test_nothing_outside_the_folder_is_read(milk_report):
    (milk_report.parent / "outside").write_bytes(b"1")
    files = json.loads((milk_report / "manifest.json").read_bytes())["files"]
    rehash(milk_report, files=files | {"../outside": sha256(b"1")})
    assert muhelpers.verify(milk_report).differences == (
        "../outside: leads outside the report folder, and is not read",
    )


def test_a_newer_format_is_refused_by_name(milk_report):
    rehash(milk_report, format=2)
    with pytest.raises(muhelpers.InputError, match="report format 2"):
        muhelpers.verify(milk_report)


def test_an_edited_notebook_is_marked_and_runs_only_on_trust(tmp_path):
    mark = tmp_path / "ran"
    folder = muhelpers.run(own_campaign(tmp_path, f"open({str(mark)!r}, 'w').close()"), tmp_path / "out").folder
    assert "made with an edited notebook" in pdf_pages(folder)[0]
    mark.unlink()
    with pytest.raises(muhelpers.InputError, match="--trust"):
        muhelpers.verify(folder)
    disguised = shutil.copytree(folder, tmp_path / "disguised")
    rehash(disguised, edited=False)
    assert muhelpers.verify(disguised).differences
    assert not mark.exists()
    assert muhelpers.verify(folder, trust=True).differences == ()
    assert mark.exists()


def test_a_stored_report_of_format_1_still_verifies_and_renders(tmp_path):
    stored = ROOT / "tests" / "stored" / "format-1"
    assert muhelpers.verify(stored).differences == ()
    again = muhelpers.render(stored / "report.ipynb", tmp_path / "again", formats=["html"]).folder
    assert results_of(again) == results_of(stored)


def test_a_report_that_builds_on_another_verifies_without_it(milk_report, write_campaign, tmp_path):
    campaign = write_campaign(
        "notebook: compliance\nunit: pg/g fat\ndata: {results: results.csv}\nuncertainty_from: report\nsums: []\n"
        "limits: {'1,2,3,7,8-PeCDD': {type: ML, value: 2.0 pg/g fat}}\n",
        results='sample,analyte,result\nmilk,"1,2,3,7,8-PeCDD",2.4\n',
    )
    folder = muhelpers.run(campaign, tmp_path / "out", formats=["html"]).folder
    shutil.rmtree(milk_report)
    assert "2.4 ± 0.8" in [result["value"] for result in results_of(folder)["results"]]
    assert muhelpers.verify(folder).differences == ()
