import pytest

from muhelpers.errors import CannotAssess
from muhelpers.inputs.tables import Censored
from tests.inputs.reading.layouts import RESULTS, cells, facts, warnings


def below(limit=None):
    return Censored("below limit", limit)


@pytest.mark.parametrize(
    ("written", "value"),
    [
        *[(text, below(0.001)) for text in ("<0.001", "< 0,001", "≤0.001", "(<0.001)", "< 1 µg/kg", "<LOQ (0.001)")],
        *[(text, below()) for text in ("<LOQ", "< lod", "BLQ")],
        *[(text, Censored("not detected")) for text in ("ND", "n.d.", "N/F", "NF", "Not Found", "-----")],
        *[(text, Censored("not measured")) for text in ("", "NA", "N/A", "#N/A", "--")],
        ("ND (0.01)", Censored("not detected", 0.01)),
        ("OR", Censored("over range")),
        ("> 50", Censored("over range", 50)),
        ("-0.02", -0.02),
    ],
)
def test_what_is_not_a_number_keeps_its_meaning(read, written, value):
    assert cells(read(f"level;result\n1;{written}\n"), "result") == [value]


@pytest.mark.parametrize(
    ("row", "value"),
    [
        (",ND,0.05", below(0.05)),
        ("0,U,0.05", below(0.05)),
        ("0.03,<,0.05", below(0.03)),
        ("0.03,ND,", below(0.03)),
        ("<LOQ,,0.05", below(0.05)),
        (",ND,", Censored("not detected")),
        (",NA,0.05", Censored("not measured")),
        ("50,>,0.05", Censored("over range", 50)),
        ("55,OR,0.05", Censored("over range")),
        ("0.2,=,0.05", 0.2),
        ("0.2,NA,0.05", 0.2),
    ],
)
def test_qualifier_column(read, row, value):
    assert cells(read(f"level,result,Qualifier,Reporting limit\n1,{row}\n"), "result") == [value]


def test_the_limit_is_converted_like_the_result(read):
    assert cells(read("sample,result,flag,loq,unit\nA,,ND,50,µg/kg\n", RESULTS), "result", "loq") == [
        (below(0.05), 0.05)
    ]


def test_below_the_loq_says_nothing_about_the_lod(read):
    assert cells(read("level,result,lod\n1,<LOQ,0.01\n1,<LOD,0.01\n"), "result") == [below(), below(0.01)]


def test_other_qualifiers(read, refusal):
    assert "qualified J are used as they stand" in warnings(read("level,result,flag\n1,0.2,J\n"))
    content = "level,result,flag\n1,0.2,R\n"
    assert "column C: the qualifier 'R' is not known" in refusal(content)
    assert cells(read(content, ignore="flag"), "result") == [0.2]
    assert cells(read(content, markers={"R": "not measured"}), "result") == [Censored("not measured")]


def test_the_laboratory_s_own_signs(read, refusal):
    content = "level,result\n1,n.b.\n1,-999\n1,-0.05\n"
    assert "`markers`" in refusal(content)
    table = read(content, markers={"N.B.": "below limit", "-999": "not measured"}, negative="below limit")
    assert cells(table, "result") == [below(), Censored("not measured"), below(0.05)]
    assert facts(table)["Not numbers"] == "2 below limit (result), 1 not measured (result)"


def test_a_statistic_says_that_it_cannot_use_them(read):
    with pytest.raises(CannotAssess, match=r"t\.csv, row 3 is 'over range'"):
        read("level,result\n1,1\n1,OR\n").numbers("result")
