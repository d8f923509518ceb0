import pytest

from muhelpers.errors import InputError
from muhelpers.inputs.data_source import DataSource
from muhelpers.inputs.files import Files
from muhelpers.inputs.read_table import read_table
from tests.inputs.reading.layouts import CALIBRATION, SAMPLES


def test_a_windows_path_is_read_once(tmp_path):
    (tmp_path / "day 1").mkdir()
    path, files = tmp_path / "day 1" / "a.csv", Files(tmp_path)
    path.write_bytes(b"first")
    assert files.read("day 1\\a.csv") == b"first"
    path.write_bytes(b"second")
    assert files.read("day 1\\a.csv") == b"first"


@pytest.mark.parametrize(
    ("named", "message"),
    [("sample.csv", "Did you mean 'samples.csv'"), (".", "this is a folder"), ("x" * 5000, "x"), ("a\0", "a")],
    ids=["misspelled", "folder", "too long", "impossible"],
)
def test_a_file_that_is_not_there(tmp_path, named, message):
    (tmp_path / "samples.csv").touch()
    with pytest.raises(InputError, match=message):
        Files(tmp_path).read(named)


def test_a_large_file_is_refused(tmp_path):
    (tmp_path / "a").write_bytes(bytes(1_000_001))
    with pytest.raises(InputError, match="larger than 1 MB"):
        Files(tmp_path, largest=1_000_000).read("a")


def test_with_copies_nothing_else_is_read(tmp_path):
    (tmp_path / "a").write_bytes(b"changed")
    (tmp_path / "copy").write_bytes(b"stored")
    assert Files(tmp_path, {"a": tmp_path / "copy"}).read("a") == b"stored"
    with pytest.raises(InputError, match="no copy"):
        Files(tmp_path, {}).read("a")


def joined(tmp_path, *texts, layout=SAMPLES, names="ab"):
    for name, text in zip("ab", texts, strict=False):
        (tmp_path / name).write_text(text)
    return read_table("samples", [DataSource(file=name) for name in names], layout, Files(tmp_path), "mg/kg")


def test_files_are_joined_each_in_its_own_dialect(tmp_path):
    table = joined(tmp_path, "level,result\n1,0.9\n", "Result (ppb);Level\n1100;1\n")
    assert [(row.where, row.result) for row in table] == [("a, row 2", 0.9), ("b, row 2", 1.1)]


def test_files_that_do_not_go_together(tmp_path):
    with pytest.raises(InputError, match="listed twice"):
        joined(tmp_path, "level,result\n1,1\n", names="aa")
    with pytest.raises(InputError, match="b: this file has no series column"):
        joined(tmp_path, "day,level,result\n2,1,1\n", "level,result\n1,1\n")
    with pytest.raises(InputError, match="in V here and in mV in another file"):
        joined(tmp_path, "conc,response (mV)\n1,1\n", "conc,response (V)\n1,1\n", layout=CALIBRATION)


def test_too_many_rows_are_refused(tmp_path):
    with pytest.raises(InputError, match="1,048,577 rows; the limit is 1,048,576"):
        joined(tmp_path, "1\n" * 1_048_577, names="a")
