"""No fault may leave half a report, a stray kernel or a damaged earlier report."""

import errno
import os
import signal
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Barrier

import nbformat
import psutil
import pytest

import muhelpers
from muhelpers.publish.folder import Destination
from tests.campaigns import COMMAND, MILK, contents_of, own_campaign, results_of

SLEEPS = """import os, pathlib, time
pathlib.Path("pid.new").write_text(str(os.getpid()))
os.rename("pid.new", "pid")
time.sleep(300)"""
posix = pytest.mark.skipif(os.name != "posix", reason="sends POSIX signals")


def eventually(condition):
    for _ in range(1200):
        if condition():
            return True
        time.sleep(0.05)
    return False


def has_ended(pid_file):
    try:
        return psutil.Process(int(pid_file.read_text())).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def interruptible():
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a shell starts background jobs with it ignored


@posix
@pytest.mark.parametrize("many", [False, True], ids=["one", "many"])
@pytest.mark.parametrize("name", ["SIGINT", "SIGKILL"])
def test_an_interrupted_or_killed_run(tmp_path, milk_report, name, many):
    campaign, earlier = own_campaign(tmp_path / "data", first=SLEEPS), contents_of(milk_report)
    named, output = (campaign.parent, tmp_path / "batch") if many else (campaign, milk_report)
    arguments = [*COMMAND, "run", named, "-o", output, "--force"]
    environment = os.environ | {"TMPDIR": str(campaign.parent)}
    with subprocess.Popen(
        arguments, stderr=subprocess.PIPE, text=True, preexec_fn=interruptible, env=environment
    ) as run:
        assert eventually((campaign.parent / "pid").exists)
        run.send_signal(getattr(signal, name))
        said = run.communicate(timeout=60)[1]
    assert "Traceback" not in said
    assert run.returncode == (2 if name == "SIGINT" else -signal.SIGKILL)
    assert eventually(lambda: has_ended(campaign.parent / "pid"))
    assert contents_of(milk_report) == earlier
    assert {path.name for path in tmp_path.iterdir()} == {"data", "report"}


def test_a_dead_kernel(tmp_path):
    with pytest.raises(muhelpers.RunError, match=r"'Fatal step'.*kernel died"):
        muhelpers.run(own_campaign(tmp_path, "## Fatal step", "import os\nos._exit(1)"), tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_a_cell_past_its_time_out(tmp_path):
    with pytest.raises(muhelpers.RunError, match="did not finish in 2 s"):
        muhelpers.run(own_campaign(tmp_path, first=SLEEPS), tmp_path / "out", timeout=2)
    assert eventually(lambda: has_ended(tmp_path / "pid"))
    assert not (tmp_path / "out").exists()


def test_a_failing_cell_names_its_step_and_the_notebook_is_kept(tmp_path):
    with pytest.raises(muhelpers.RunError, match=r"(?s)'My step'.*ZeroDivisionError.*out\.failed\.ipynb"):
        muhelpers.run(own_campaign(tmp_path, "## My step", "1 / 0"), tmp_path / "out")
    assert nbformat.read(tmp_path / "out.failed.ipynb", 4).cells[-1].outputs[0].ename == "ZeroDivisionError"
    assert not (tmp_path / "out").exists()


def test_inputs_that_change_during_the_run_have_no_effect(tmp_path):
    campaign = own_campaign(tmp_path, first="open('samples.csv', 'a').write('1,100\\n');")
    original = (tmp_path / "samples.csv").read_bytes()
    folder = muhelpers.run(campaign, tmp_path / "out", formats=["html"]).folder
    assert (tmp_path / "samples.csv").read_bytes() != original
    assert (folder / "inputs" / "samples.csv").read_bytes() == original
    assert results_of(folder)["results"][0]["value"] == 3


@pytest.mark.parametrize("code", [errno.ENOSPC, errno.EROFS])
def test_a_full_or_read_only_disk(milk_report, monkeypatch, code):
    earlier, written = contents_of(milk_report), []

    def fails_on_the_third_file(descriptor):
        written.append(descriptor)
        if len(written) == 3:
            raise OSError(code, os.strerror(code))

    monkeypatch.setattr(os, "fsync", fails_on_the_third_file)
    with pytest.raises(muhelpers.RunError, match=os.strerror(code)):
        Destination(milk_report, force=True).write(dict.fromkeys(earlier, b"new"))
    assert contents_of(milk_report) == earlier
    assert list(milk_report.parent.iterdir()) == [milk_report]


@pytest.mark.parametrize("refused", ["report", ".partial"], ids=["moving the old one aside", "moving the new one in"])
def test_a_pdf_held_open_by_a_viewer(milk_report, monkeypatch, refused):
    """Windows refuses to rename a folder with an open file in it; here that refusal is imitated."""
    earlier, rename = contents_of(milk_report), Path.rename

    def as_on_windows(path, target):
        if path.name.endswith(refused):
            raise PermissionError(errno.EACCES, "Access is denied")
        return rename(path, target)

    monkeypatch.setattr(Path, "rename", as_on_windows)
    with pytest.raises(muhelpers.RunError, match="close any file of the earlier report"):
        Destination(milk_report, force=True).write(dict.fromkeys(earlier, b"new"))
    assert contents_of(milk_report) == earlier
    assert list(milk_report.parent.iterdir()) == [milk_report]


def test_an_earlier_report_left_aside_by_a_killed_run_comes_back(milk_report):
    earlier = contents_of(milk_report)
    milk_report.rename(milk_report.with_name(".report.0123abcd.earlier"))
    with pytest.raises(muhelpers.InputError, match="already holds a report"):
        Destination(milk_report).write({"new": b""})
    assert contents_of(milk_report) == earlier


@pytest.mark.parametrize("numbered", [False, True])
def test_two_runs_aimed_at_one_folder(tmp_path, numbered):
    together = Barrier(2)

    def write(folder, mark):
        together.wait()
        try:
            return Destination(folder, numbered=numbered).write(dict.fromkeys("abc", mark))
        except muhelpers.MuhelpersError:
            return None

    for attempt in range(20):
        with ThreadPoolExecutor(2) as pool:
            written = list(pool.map(write, [tmp_path / f"out{attempt}"] * 2, [b"1", b"2"]))
        assert len(set(written) - {None}) == len(list(filter(None, written))) == 1 + numbered
        for folder, mark in zip(written, [b"1", b"2"], strict=True):
            assert folder is None or contents_of(folder) == dict.fromkeys("abc", mark)


def test_only_a_report_is_replaced_and_only_with_force(milk_report, tmp_path):
    with pytest.raises(muhelpers.InputError, match="--force"):
        muhelpers.run(MILK, milk_report)
    with pytest.raises(muhelpers.InputError, match="not a report folder"):
        muhelpers.run(MILK, tmp_path, force=True)
    with pytest.raises(muhelpers.InputError, match="inputs are never written to"):
        muhelpers.run(milk_report / "inputs" / "campaign.yaml", milk_report, force=True)
    (milk_report / "signed.pdf").write_bytes(b"")
    with pytest.raises(muhelpers.InputError, match=r"would delete signed\.pdf"):
        muhelpers.run(MILK, milk_report, force=True)
    (milk_report / "signed.pdf").unlink()
    Destination(milk_report, force=True).write({"new": b""})
    assert contents_of(milk_report) == {"new": b""}
