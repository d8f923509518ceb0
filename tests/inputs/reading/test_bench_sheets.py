"""What a laboratory keeps in a sheet beside its measurements."""

import pytest

from muhelpers.inputs.campaigns.interlaboratory import RESULTS as TRIAL
from tests.inputs.reading.layouts import CALIBRATION, CONTROL, RESULTS, cells, facts, warnings


def test_means_between_the_measurements_are_left_out(read):
    table = read("rep,level,result\n1,1,0.9\n2,1,1.1\nMean,1,1.0\nSD,1,0.14\n1,2,1.9\n")
    assert cells(table, "result") == [0.9, 1.1, 1.9]
    assert "'Mean', 'SD' are taken for summaries of the others, and are not read: 4–5" in warnings(table)


def test_the_assigned_value_is_no_laboratory(read):
    table = read("lab,result\nSD,0.9\nN,1.1\nRobust mean,1.0\nAssigned value,1.0\n", TRIAL)
    assert cells(table, "laboratory") == ["SD", "N"]


def test_a_material_may_be_called_median(read):
    assert len(read("lab,material,result\n1,low,1\n1,median,2\n1,high,3\n", TRIAL)) == 3


def test_a_table_of_means_is_read(read):
    assert cells(read("kind,level,result,sd,n\nmean,1,0.9,0.1,6\nmean,2,1.9,0.1,6\n"), "result") == [0.9, 1.9]


def test_a_last_row_without_a_label_gives_a_warning(read):
    table = read("run,result\n1,46.9\n2,47.9\n3,47.1\n,47.3\n", CONTROL)
    assert len(table) == 4
    assert "row 5: this row lacks the first cell" in warnings(table)


def test_control_limits_are_no_analytes(read):
    assert cells(read("level,Cd,Pb,Target,UCL,-2s,z-score\n1,2,3,4,5,6,7\n"), "analyte") == ["Cd", "Pb"]


def test_the_remedy_names_the_one_column_of_contents(refusal):
    assert "`columns: {result: Cd (µg/kg)}`" in refusal("level,Cd (µg/kg),Deviation\n1,2,3\n")


@pytest.mark.parametrize(
    "headers", ["level,Day 1,,Day 2,\n,1,2,1,2", ",Day 1,,Day 2,\nlevel,Rep. 1,Rep. 2,Rep. 1,Rep. 2"]
)
def test_replicates_under_a_spanning_header(read, headers):
    table = read(f"{headers}\n1,0.9,1.0,1.1,1.2\n")
    assert cells(table, "series", "result") == [("Day 1", 0.9), ("Day 1", 1.0), ("Day 2", 1.1), ("Day 2", 1.2)]


def test_replicates_under_result_keep_its_unit(read):
    assert cells(read("level,Result (µg/kg),,Mean\n,a,b,\n1,900,1000,950\n"), "result") == [0.9, 1.0]


def test_a_labelled_row_of_replicates_is_kept(read, xlsx):
    rows = [["sample", "A", ""], ["replicate", 1, 2], ["OCDD", 1.5, 2.5], ["OCDF", 3, 4], ["PCB 77", 5, 6]]
    table = read(xlsx(one=rows, merge=["B1:C1"]), RESULTS)
    assert cells(table, "sample", "replicate", "result")[::3] == [("A", "1", 1.5), ("A", "2", 2.5)]


def test_numbers_beside_the_results_without_a_header_give_a_warning(read, xlsx):
    table = read(xlsx(one=[["level", "result", ""], [1, 0.9, 1.1], [2, 1.9, 2.1]], merge=["B1:C1"]))
    assert "column C: this column of numbers has no header" in warnings(table)


def test_a_merged_title_describes_no_sample(read, xlsx):
    table = read(xlsx(one=[["Report"], ["congener", "A", "B"], ["OCDD", 1, 2]], merge=["A1:C1"]), RESULTS)
    assert "Columns ignored" not in facts(table)


@pytest.mark.parametrize("headers", ["Material A,Material B", "Level 1,Level 2"])
def test_materials_across(read, headers):
    assert cells(read(f"lab,{headers}\n1,0.9,3\n", TRIAL), "material") == headers.split(",")


def test_numbered_samples_may_be_materials(read):
    assert "`across: material`" in warnings(read("lab,Sample 1,Sample 2\n1,0.9,3\n", TRIAL))


@pytest.mark.parametrize(
    ("header", "names", "meant"),
    [("Pesticide", "xxyy", "analyte"), ("Date", ["1.3.26"] * 2 + ["2.3.26"] * 2, "series")],
)
def test_groups_that_would_be_pooled_give_a_warning(read, header, names, meant):
    text = f"{header},level,result\n" + "".join(f"{name},1,0.9\n" for name in names)
    assert f"`columns: {{{meant}: {header}}}`" in warnings(read(text))
    assert not warnings(read(text, ignore=[header]))
    assert not warnings(read(text, columns={meant: header}))


def test_samples_of_a_trial_may_be_its_materials(read):
    assert "{material: sample}" in warnings(read("lab,sample,result\n1,A,1\n1,B,3\n2,A,1\n2,B,4\n", TRIAL))


def test_a_name_for_each_level_pools_nothing(read):
    assert not warnings(read("Std,conc,area\nlow,1,10\nlow,1,11\nhigh,2,20\nhigh,2,21\n", CALIBRATION))


@pytest.mark.parametrize(
    "text",
    [
        "sample,result,loq\nA,0,5\nB,0.6\n",
        "sample,result,loq,comment\nA,<0,5,0.1\nB,0.6,0.1\n",
        "sample,result,comment\nA,4,5\nB,4,6\n",
    ],
)
def test_a_split_decimal_is_refused(refusal, text):
    assert "row 2, column B" in refusal(text, RESULTS)
    assert "one number that its comma has split" in refusal(text, RESULTS)


def test_a_doubtful_split_gives_a_warning_until_it_is_settled(read):
    text = "sample,result,loq\nA,4,5\nB,4.8\n"
    assert "'4,5' may be one number" in warnings(read(text, RESULTS))
    assert not warnings(read(text, RESULTS, decimal="point"))
    assert not warnings(read(text.replace("4.8", "4.8,"), RESULTS))


def test_whole_numbers_in_short_rows_are_no_split(read):
    assert not warnings(read("conc,area,S/N\n0,356\n0.5,6000,20\n1,12055,43\n", CALIBRATION))
