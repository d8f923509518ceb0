import pytest

from muhelpers.errors import InputError
from muhelpers.inputs.data_source import DataSource
from muhelpers.inputs.files import Files
from muhelpers.inputs.read_table import read_table
from muhelpers.inputs.tables import Censored, Column, Layout
from tests.inputs.reading.layouts import CALIBRATION, FORTIFIED, RESULTS, cells, facts, warnings

MASSHUNTER = """\
Sample,,,,A Method,A Results,,Qualifier (9) Results,A-d4 (ISTD) Results,Qualifier (7) Results,B Method,B Results
,Name,Data File,Type,Exp. Conc.,Area,Final Conc.,Area,Area,Area,Exp. Conc.,Area
!,Blank,b.d,Blank,,,,,100,7,,
,Cal 1,c1.d,Cal,1,50,1.1,9,100,7,2,300
,Cal 1 again,c2.d,Sample,,52,1.2,9,100,7,,310
,Cal 2,c3.d,Cal,2,,,9,100,7,,600
,QC,q.d,QC,1.5,80,1.6,9,,7,3,450
"""
TARGETLYNX = """Quantify Compound Summary Report

Compound 1:  A

\t#\tName\tType\tStd. Conc\tArea\tIS Area\tng/g\tPrimary Flags
1\t1\ts1\tStandard\t500\t50\t200\t510\tbb
2\t2\ts2\tStandard\t900\t10\t250\t90\tbbX
3\t3\ts3\tAnalyte\t500\t60\t210\t520\tbb

Compound 2:  A-d4

\t#\tName\tType\tStd. Conc\tArea\tIS Area\tng/g\tPrimary Flags
1\t1\ts1\tStandard\t1\t200\t\t1\tbb
2\t2\ts2\tStandard\t1\t250\t\t1\tbb
3\t3\ts3\tAnalyte\t1\t210\t\t1\tbb
"""
TRACEFINDER = """Compound;Type;Filename;Sample Type;Area;Theoretical Amt;Response Ratio;Excluded
A;Target Compound;s1;Cal Std;1234;0,5;0.004;False
A;Target Compound;s2;Cal Std;10;1;0.000;True
B;Target Compound;s1;Cal Std;5000;0,5;0.750;False
B;Target Compound;s2;Cal Std;3;1;0.000;False
A C13;Internal Standard;s1;Cal Std;300000;1;N/A;False
A C13;Internal Standard;s2;Cal Std;300000;1;N/A;False
"""
SCIEX = """Sample Name\tComponent Name\tIS Name\tArea\tIS Area
k1\tA\tA-d4\t50\t200
k1\tA-d4\tN/A\t200\tN/A
m\tA\tA-d4\t4\t200
"""
ROW = ("analyte", "concentration", "response")


def test_masshunter_gives_standards_with_their_ratios(read):
    table = read(MASSHUNTER, CALIBRATION)
    assert cells(table, *ROW) == [("A", 1, 0.5), ("A", 2, Censored("not detected")), ("B", 2, 300)]
    assert table.rows[0].where == "t.csv, row 4, column F"
    assert facts(table)["Response"] == "the area over the internal standard's for A; the area for B"
    assert "for want of a nominal concentration: B in Cal 2" in warnings(table)


def test_a_layout_with_a_column_for_the_standard_gets_both_areas(read):
    layout = Layout("", (*CALIBRATION.columns, Column("internal_standard", "measured", "", False)))
    assert cells(read(MASSHUNTER, layout), "response", "internal_standard")[::2] == [(50, 100), (300, None)]


def test_an_area_is_never_taken_for_a_ratio(read, refusal):
    assert cells(read(MASSHUNTER, FORTIFIED), "level", "response") == [(1.5, Censored("not measured")), (3, 450)]
    assert cells(read(MASSHUNTER, FORTIFIED, response="area"), "response") == [80, 450]
    assert "B has no internal standard" in refusal(MASSHUNTER, FORTIFIED, response="ratio")


def test_the_software_s_own_results(read):
    assert cells(read(MASSHUNTER, FORTIFIED, values="result", only={"analyte": "A"}), "result") == [1.6]
    assert cells(read(TARGETLYNX, RESULTS), "sample", "analyte", "result") == [("s3", "A", 0.52)]


def test_targetlynx(read):
    table = read(TARGETLYNX, CALIBRATION)
    assert cells(table, *ROW) == [("A", 0.5, 0.25)]
    assert [row.where for row in table.excluded] == ["t.csv, row 7"]
    assert facts(table)["Internal standards"] == "A-d4"


def test_tracefinder_s_rounded_ratio_is_recomputed_where_a_standard_reproduces_it(read):
    table = read(TRACEFINDER, CALIBRATION)
    assert cells(table, *ROW) == [("A", 0.5, 1234 / 300000), ("B", 0.5, 0.75), ("B", 1, 0)]
    assert len(table.excluded) == 1


def test_a_sample_list_gives_what_the_export_lacks(read, refusal):
    assert "`sample_list`" in refusal(SCIEX, CALIBRATION)
    listed = {"list.csv": "sample,type,level (µg/kg),series\n*,,,day 1\nK*,calibration,500,\nm,blank,,\nx,ignore,,\n"}
    table = read(SCIEX, CALIBRATION, others=listed, sample_list="list.csv")
    assert cells(table, *ROW, "series") == [("A", 0.5, 0.25, "day 1")]
    assert "list.csv, row 5: 'x' fits no injection" in warnings(table)
    assert cells(read(SCIEX, FORTIFIED, others=listed, sample_list="list.csv"), "level", "response") == [(0, 0.02)]


def test_replicates_take_the_levels_of_another_injection(read, refusal):
    text = "sample,type,level_of,exclude\nCal 1 again,calibration,Cal 1,\nc3.d,,,no peak\n"
    table = read(MASSHUNTER, CALIBRATION, others={"list.csv": text}, sample_list="list.csv")
    assert cells(table, "analyte", "concentration") == [("A", 1), ("A", 1), ("B", 2), ("B", 2)]
    assert [row.exclude for row in table.excluded] == ["no peak"] * 2
    others = {"list.csv": text.replace(",Cal 1,", ",Cal 9,")}
    assert "list.csv, row 2: 'Cal 9' does not give" in refusal(
        MASSHUNTER, CALIBRATION, others=others, sample_list="list.csv"
    )


def test_a_standard_without_a_level_is_refused(refusal):
    others = {"list.csv": "sample,type\nk1,calibration\n"}
    assert "'k1' has no nominal concentration" in refusal(SCIEX, CALIBRATION, others=others, sample_list="list.csv")


def test_a_level_needs_a_type(refusal):
    others = {"list.csv": "sample,level\nk1,1\n"}
    assert "its type is unknown" in refusal(SCIEX, CALIBRATION, others=others, sample_list="list.csv")


def test_a_sample_list_is_never_ignored(refusal):
    assert "not read as one" in refusal("level,result\n1,1\n", others={"l.csv": "sample\na\n"}, sample_list="l.csv")


def test_the_exports_of_several_days_are_not_merged_into_one_series(tmp_path):
    for day in "12":
        (tmp_path / day).write_text(MASSHUNTER)
    with pytest.raises(InputError, match="which series each is"):
        read_table("calibration", [DataSource(file=day) for day in "12"], CALIBRATION, Files(tmp_path), "")
    sources = [DataSource(file=day, fill={"series": day}) for day in "12"]
    assert read_table("calibration", sources, CALIBRATION, Files(tmp_path), "").distinct("series") == ["1", "2"]


def test_confirming_ions_are_no_replicates(read):
    rows = "A,T1,s1,Cal Std,100,1\nA,C1,s1,Cal Std,40,1\nB,I1,s1,Cal Std,70,1\n"
    table = read(f"Compound,Peak Label,Filename,Sample Type,Area,Theoretical Amt\n{rows}", CALIBRATION)
    assert cells(table, *ROW) == [("A", 1, 100), ("B", 1, 70)]
    assert facts(table)["Peaks"] == "T1 is read, and not C1"


def test_a_dilution_factor_that_is_not_applied_gives_a_warning(read):
    header = "Sample Name,Sample Type,Component Name,Actual Concentration,Area,Dilution Factor\n"
    table = read(f"{header}s1,Standard,A,1,50,1.00\ns2,Standard,A,20,100,10.00\n", CALIBRATION)
    assert cells(table, "response") == [50, 100]
    assert "dilution factor is not 1 for s2," in warnings(table)
