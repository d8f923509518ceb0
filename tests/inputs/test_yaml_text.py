import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from muhelpers.errors import InputError
from muhelpers.inputs.yaml_text import read_yaml


def content(text):
    return read_yaml(text.encode() if isinstance(text, str) else text, "c.yaml").content


@pytest.mark.parametrize(
    ("written", "value"),
    [
        *[(text, text) for text in ("NO", "0123", "1.10", "1e-3", "0,6 mg/kg", "2024-03-31", r"data\new.csv")],
        (r'"C:\Users\data\new.csv"', r"C:\Users\data\new.csv"),
        (r'"data\\new.csv"', r"data\new.csv"),
        (r'"\u00b5.csv"', "µ.csv"),
        ("", None),
        ("{type: SML, value: 0,6 mg/kg}", {"type": "SML", "value": "0,6 mg/kg"}),
        ("{U: 2,5 %,k: 2}", {"U": "2,5 %", "k": "2"}),
        ("{2,3,7,8-TCDD: 1,5, NO: 2}", {"2,3,7,8-TCDD": "1,5", "NO": "2"}),
        ("[2,3,7,8-TCDD, OCDD]", ["2,3,7,8-TCDD", "OCDD"]),
        ("[1,2,3]", ["1", "2", "3"]),
        ("[0.5,0.6, 0.7]", ["0.5", "0.6", "0.7"]),
        ("5   #1 of 3", "5"),
    ],
)
def test_values_stay_as_written(written, value):
    assert content(f"a: {written}\n") == {"a": value}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings_and_line_ends(encoding):
    assert content("a: 40 µL\r\nb: c\r\n".encode(encoding)) == {"a": "40 µL", "b": "c"}


def test_aliases_and_merges():
    assert content("a: &x {u: 1, k: 2}\nb: {<<: *x, k: 3}\n")["b"] == {"u": "1", "k": "3"}


def test_lines_of_keys_and_items():
    lines = read_yaml(b"# note\na:\n  b:\n    - x\n    - y\n", "c.yaml").lines
    assert (lines["a",], lines["a", "b"], lines["a", "b", 1]) == (2, 3, 5)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: 1\nb: 2\na: 3\n", "line 3: the key 'a' is given twice; it is also in line 1"),
        ("a:\n\tb: 1\n", "line 2: YAML allows no tab"),
        ("a:\n\xa0\xa0b: 1\n", "line 2: YAML allows no tab or non-breaking space"),
        ("a: 1\nb: {c: 1\nd: 2\n", "line 2: this is not valid YAML"),
        ("a: 1\ntitle: Lead: a study\n", "line 2: this is not valid YAML"),
        ('a: 1\nb: "reports\\all"\n', "line 2: a backslash in double quotes"),
        ('b: "reports\\2024"\n', "Use single quotes"),
        ("a: [0,5, 0,6]\n", "'0,5' may be one item or two"),
        ("a: [0,6 mg/kg]\n", "may be one item or two"),
        ("a: PCB #118\n", "for the start of a comment"),
        ("a: !!python/name:os.getcwd\n", "as a tag"),
        ("a: 1\n---\nb: 2\n", "line 2"),
        ("[a]: 1\n", "a key is a list"),
        ("just words\n", "not a campaign file"),
        ("", "not a campaign file"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(InputError) as caught:
        content(text)
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a: " + "[" * 5000, "nested over 30 deep"),
        ("a: &a [*a]", "nested over 30 deep"),
        ("a0: &a0 x\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(9)), "once its aliases"),
        ("#" * 1_000_001, "may have 1 MB"),
    ],
    ids=["brackets", "alias of itself", "aliases of aliases", "size"],
)
def test_limits(text, message):
    with pytest.raises(InputError, match=message):
        content(text)


@settings(max_examples=300)
@given(st.binary() | st.text("a1: \n-[]{},&*<!\"'\\#?|\t%U").map(str.encode))
def test_anything_gives_a_mapping_or_an_input_error(written):
    with contextlib.suppress(InputError):
        assert isinstance(content(written), dict)
