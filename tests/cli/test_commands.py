import re
import shutil
import subprocess
import sys

import pytest

import muhelpers
from muhelpers.cli import main
from tests.campaigns import MILK, command, own_campaign, results_of


def imported_by(*arguments):
    traced = [sys.executable, "-X", "importtime", "-m", "muhelpers", *map(str, arguments)]
    said = subprocess.run(traced, capture_output=True, encoding="utf-8", check=True).stderr
    return set(re.findall(r"\| +(\w+)", said))


def test_help_and_check_import_nothing_heavy():
    heavy = {"numpy", "pandas", "scipy", "matplotlib", "papermill", "nbconvert"}
    assert not imported_by("--help") & {*heavy, "pydantic"}
    assert imported_by("check", MILK) & {*heavy, "pydantic"} == {"pydantic"}


def test_version():
    assert command("--version").stdout.strip() == f"muhelpers {muhelpers.__version__}"


def test_check_says_how_the_files_were_read(capsys):
    assert main(["check", str(MILK)]) == 0
    assert "18 rows used" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["run", "gone.yaml"], "no such file"),
        (["run", "."], "no campaign file"),
        (["run", str(MILK), "--format", "docx"], "html,pdf"),
        (["new", "standart", "x"], "Did you mean 'standard'"),
        (["render", str(MILK)], "not a Jupyter notebook"),
        (["verify", "."], "not a report folder"),
    ],
)
def test_bad_input_is_status_2_with_a_message(arguments, message, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(arguments) == 2
    assert message in capsys.readouterr().err
    assert not any(tmp_path.iterdir())


def test_a_copied_notebook_runs_and_strict_gives_1_on_failure(tmp_path, capsys):
    assert main(["new", "semi_empirical", str(tmp_path), "--notebook"]) == 0
    campaign = tmp_path / "campaign.yaml"
    campaign.write_bytes(campaign.read_bytes().replace(b"9.05 %", b"25 %"))
    assert main(["run", str(campaign), "-o", str(tmp_path / "out"), "--format", "html", "--strict"]) == 1
    assert "Verdict: fail" in capsys.readouterr().out
    assert "edited" not in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")


def test_one_failure_does_not_stop_the_other_campaigns(tmp_path):
    own_campaign(tmp_path / "all" / "good one")
    own_campaign(tmp_path / "all" / "fails", "1 / 0")
    shutil.copy(MILK, tmp_path / "all" / "lacks-data.yaml")
    done = command("run", tmp_path / "all", "-o", tmp_path / "out", "--jobs", 2, "--format", "html")
    assert done.returncode == 2 and "1 pass" in done.stdout
    index = (tmp_path / "out" / "index.html").read_text(encoding="utf-8")
    assert 'href="./good%20one/report.html"' in index and "ZeroDivisionError" in index and "no such file" in index
    assert results_of(tmp_path / "out" / "good one")["verdict"] == "pass"


def test_a_dask_cluster_runs_the_same_jobs(tmp_path):
    from distributed import LocalCluster

    for name in "ab":
        own_campaign(tmp_path / "all" / name)
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "worker_dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=1, threads_per_worker=2, local_directory=str(tmp_path), **loopback) as cluster:
        done = command("run", tmp_path / "all", "-o", tmp_path / "out", "--scheduler", cluster.scheduler_address)
    assert done.returncode == 0, done.stderr
    assert [results_of(tmp_path / "out" / name)["results"][0]["value"] for name in "ab"] == [3, 3]
