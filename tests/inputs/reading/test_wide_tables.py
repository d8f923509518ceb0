import pytest

from muhelpers.inputs.tables import Censored, Column, Layout
from tests.inputs.reading.layouts import CALIBRATION, FORTIFIED, RESULTS, cells, facts, warnings

REPORT = """Dioxins in eggs
;;Lab nr;7;7;8
;;Product;yolk;white;yolk
;;Date;1.2.2024;1.2.2024;2.2.2024
PCDD/F
2378-TCDD;1;ppt;0,5;<0,1;0,7
1,2,3,7,8-PeCDD;1;ppt;0,2;0,3;0,4

PCB 028;;ppb;0,001;0,002;0,003
WHO2005-PCDD/F-TEQ (ub);;ppt;0,7;0,4;1,1
ub: upper bound
"""


def test_analytes_across(read):
    table = read("No,day,level,Pb (µg/kg),benzo(a)pyrene,Cr (VI),comment\n1,Mon,1,900,<0.1,1.1,fine\n")
    assert cells(table, "analyte", "series", "level", "result") == [
        ("Pb", "Mon", 1, 0.9),
        ("benzo(a)pyrene", "Mon", 1, Censored("below limit", 0.1)),
        ("Cr (VI)", "Mon", 1, 1.1),
    ]
    assert table.rows[1].where == "t.csv, row 2, column E"
    assert facts(table)["Columns ignored"] == "'No', 'comment'"


def test_across_fills_the_column_that_is_named(read):
    content = "level,Pb,Cd\n1,500,600\n"
    assert cells(read(content, FORTIFIED), "result") == [500, 600]
    assert cells(read(content, FORTIFIED, values="response"), "response") == [500, 600]


def test_an_empty_cell_in_a_wide_table_is_reported(read):
    table = read("concentration,Pb,Cd\n1,500,\n2,900,800\n", CALIBRATION)
    assert len(table) == 3
    assert "row 2, column C: this cell is empty" in warnings(table)


@pytest.mark.parametrize(
    "header", ["level,Gehalt,comment", "level,result raw,result net", "level,sd 1,sd 2", "level,reslt,Pb"]
)
def test_an_unknown_header_does_not_become_an_analyte(refusal, header):
    assert "there is no column 'result'" in refusal(f"{header}\n1,1,1\n")


def test_days_and_replicates_across_are_no_analytes(read):
    assert cells(read("conc,Day 1,Day 2\n1,5,6\n", CALIBRATION), "analyte", "series") == [
        ("analyte", "Day 1"),
        ("analyte", "Day 2"),
    ]
    for header in ("Rep 1,Rep 2", "result_1,result_2", "1,2"):
        assert cells(read(f"level,{header}\n1,5,6\n"), "analyte", "series", "result")[1] == ("analyte", "1", 6)
    for header in ("PCB 28,PCB 52", "Analyte 1,Analyte 2", "N,K"):
        assert read(f"level,{header}\n1,5,6\n").distinct("analyte") == header.split(",")


def test_one_analyte_across_is_spelled_out(read):
    assert cells(read("level,Pb\n1,0.9\n", layout="analytes across"), "analyte", "result") == [("Pb", 0.9)]


def test_analytes_down(read):
    table = read("Congener,TEF,LOQ,egg (ng/g),milk\nOCDD,0.0003,0.1,0.002,<LOQ\n", RESULTS, "pg/g")
    assert cells(table, "sample", "analyte", "result", "loq") == [
        ("egg", "OCDD", 2, 0.1),
        ("milk", "OCDD", Censored("below limit", 0.1), 0.1),
    ]


def test_a_laboratory_s_report(read):
    table = read(REPORT, RESULTS, "pg/g")
    assert table.distinct("sample") == ["7 yolk", "7 white", "8 yolk"]
    assert cells(table.groups("sample")["7 white"], "analyte", "result") == [
        ("2,3,7,8-TCDD", Censored("below limit", 0.1)),
        ("1,2,3,7,8-PeCDD", 0.3),
        ("PCB 28", 2),
        ("WHO2005-PCDD/F-TEQ (ub)", 0.4),
    ]
    assert "'Product' is added to the names" in warnings(table)
    assert facts(table)["Rows ignored"] == "1, 4–5, 11"


def test_keys_pick_and_name_the_samples_of_a_report(read):
    assert read(REPORT, RESULTS, "pg/g", only={"Product": "yolk"}).distinct("sample") == ["7", "8"]
    joined = read(REPORT, RESULTS, "pg/g", columns={"sample": ["Product", "Lab nr"]})
    assert joined.distinct("sample") == ["yolk 7", "white 7", "yolk 8"]
    assert read(REPORT, RESULTS, "pg/g", columns={"replicate": "Product"}).distinct("sample") == ["7", "8"]


def test_a_heading_fills_a_column_that_describes_the_sample_without_naming_it(read):
    layout = Layout("", (*RESULTS.columns, Column("basis", "text", "", False)), congeners=True)
    table = read("Sample,7,7\nProduct,liver,fat\nBasis,product,\nCongener,,\nOCDD,1,2\n", layout)
    assert cells(table, "sample", "basis") == [("7 liver", "product"), ("7 fat", None)]


def test_samples_that_cannot_be_told_apart_are_refused(refusal):
    assert "same sample name" in refusal("congener,egg,egg\nOCDD,1,2\n", RESULTS)
    assert "which row names each sample" in refusal(REPORT.replace("Lab nr", "Ours"), RESULTS)


def test_samples_with_columns_of_their_own(read):
    content = ",egg,,,milk,,\nCongener,Conc (ng/g),LOQ,Flag,Conc (pg/g),LOQ,Flag\nOCDD,0.002,0.1,,,0.2,ND\n"
    assert cells(read(content, RESULTS, "pg/g"), "sample", "result", "loq") == [
        ("egg", 2, 0.1),
        ("milk", Censored("below limit", 0.2), 0.2),
    ]


def test_a_row_of_units(read):
    assert cells(read("Congener,egg,milk\n,ng/g,pg/g\nOCDD,1,1\n", RESULTS, "pg/g"), "result") == [1000, 1]


def test_other_things_across(read, refusal):
    assert cells(read("analyte,level,Day 1,Day 2\nPb,1,0.9,1.1\n"), "series", "result") == [
        ("Day 1", 0.9),
        ("Day 2", 1.1),
    ]
    assert cells(read("analyte,level,Rep 1,Rep 2\nPb,1,0.9,1.1\n"), "series", "result") == [("1", 0.9), ("1", 1.1)]
    assert cells(read("analyte,0.5,500 µg/kg\nPb,10,11\n", CALIBRATION), "concentration") == [0.5, 0.5]
    content = "analyte,level,Mon,Tue\nPb,1,0.9,1.1\n"
    assert "`layout`" in refusal(content)
    assert read(content, across="series").distinct("series") == ["Mon", "Tue"]


def test_an_unquoted_congener_never_shifts_a_wide_table(refusal):
    assert "more cells than the header" in refusal("congener,egg,milk\nOCDD,1,2\n2,3,7,8-TCDD,1,2\n", RESULTS)


def test_names_that_are_no_congener_stay_as_they_are(read):
    names = ["PCB#118", "Total TCDD", "PCB#66/70", "13C12-OCDD", "2,3,7,8-TCDD TEQ", "1,2,3,7,8-PeCD"]
    table = read("sample;analyte;result\n" + "".join(f"egg;{name};1\n" for name in names), RESULTS)
    assert cells(table, "analyte") == ["PCB 118", *names[1:]]
    assert "'PCB#66/70' is a co-elution" in warnings(table)
    assert "row 7, column B: '1,2,3,7,8-PeCD' is not a known congener. Did you mean" in warnings(table)


def test_names_on_the_right_and_a_total_below(read):
    table = read("egg,milk,congener\n1,2,OCDD\n1,2,Total\n", RESULTS)
    assert cells(table, "sample", "analyte", "result") == [("egg", "OCDD", 1), ("milk", "OCDD", 2)]
    assert "'Total' is taken for a summary" in warnings(table)


def test_a_sample_without_a_name_is_reported(read):
    assert "column C: this column of numbers has no name" in warnings(read("congener,egg,,milk\nOCDD,1,2,3\n", RESULTS))
