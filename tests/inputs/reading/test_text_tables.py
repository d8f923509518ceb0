import datetime

import pytest

from muhelpers.inputs.tables import RESULT, Column, Layout, Spread
from tests.inputs.reading.layouts import CALIBRATION, CONTROL, FORTIFIED, RESULTS, UNCERTAINTY, cells, facts, warnings

CLEAN = "analyte,level,result\nPb,0.5,0.48\nPb,1,1.02\n"


@pytest.mark.parametrize(
    "content",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.replace("\n", "\r"),
        "sep=|\n" + CLEAN.replace(",", "|"),
        "Analyte;Level;Result\r\nPb;0,5;0,48\r\nPb;1;1,02",
        "Compound\tSpike level (µg/kg)\tFound [ug/g]\nPb\t500\t0,48\nPb\t1 000\t1,02\n".encode("cp1252"),
        "ANALYTE,LEVEL (ΜG/KG),RESULT (MG/KG)\nPb,500,0.48\nPb,1000,1.02\n",
        "analyte;level, mg/kg;result in mg kg-1\nPb;0.5;0.48\nPb;1;1.02\n",
        "analyte,level,result\n,(μg/kg),mg/kg\nPb,500,0.48\nPb,1000,1.02\n",
        "analyte,level,result,unit\nPb,500,480,ppb\nPb,1,1.02,mg/kg\n",
        "analyte,level,result\nPb,500 µg/kg,0.48 mg/kg\nPb,1,1020ng/g\n",
        "Results\nAnalyte:,Pb\n\n, analyte ,level,,result,\n,Pb\xa0, 0.5,,0.48,\n,,,,,\n,Pb,1,,1.02,\n\nBy LIMS\n",
        CLEAN + "\nAnalyst:,JB\nPage 1 of 1\n",
        "analyte,level,result\nPb,0.5,0.48\n# second day\nanalyte,level,result\nPb,1,1.02\n",
    ],
)
def test_an_ordinary_file_reads_like_a_clean_one(read, content):
    assert cells(read(content), "analyte", "level", "result") == [("Pb", 0.5, 0.48), ("Pb", 1, 1.02)]


def test_the_record_accounts_for_every_row_and_column(read):
    table = read("Lead study\n\nCompound;level;result (µg/kg);who\nPb;1;1020,5;JB\nMean;;1020,5\n")
    assert facts(table) == {
        "Encoding": "UTF-8",
        "Separator": "semicolon",
        "Header row": "3",
        "Decimal mark": "comma",
        "Columns": "analyte ('Compound'), level, result",
        "Columns ignored": "'who'",
        "Units": "result in µg/kg, converted to mg/kg; level taken to be in mg/kg",
        "Rows used": "4",
        "Rows ignored": "1, 5",
    }
    assert "row 5: 'Mean' is taken for a summary" in warnings(table)
    assert table.rows[0].where == "t.csv, row 4"


def test_identifiers_stay_text(read):
    assert cells(read("sample,result\n007,1\n1E3,1\nNA,1\n1.10,1\n", RESULTS), "sample") == ["007", "1E3", "NA", "1.10"]


@pytest.mark.parametrize(
    ("written", "numbers"),
    [
        (["1.234,5", "2.000"], [1234.5, 2000]),
        (["1,234.5", "2,000"], [1234.5, 2000]),
        (["9,754", "0,056"], [9.754, 0.056]),
        (["−0,5", "1\u202f234,5", "1'234.5", "1,5E-3"], [-0.5, 1234.5, 1234.5, 0.0015]),
    ],
)
def test_numbers(read, written, numbers):
    assert cells(read("level;result\n" + "".join(f"1;{each}\n" for each in written)), "result") == numbers


def test_an_open_decimal_mark_is_refused_until_it_is_given(read, refusal):
    content = "level;result\n1;1.234\n1;850\n"
    assert "row 2, column B: '1.234' can be 1.234 or 1234" in refusal(content)
    assert cells(read(content, decimal="comma"), "result") == [1234, 850]
    assert cells(read(content, decimal="point"), "result") == [1.234, 850]


def test_a_decimal_mark_taken_from_custom_is_reported(read):
    assert "taken to be the point" in warnings(read("level\tresult\n1\t1.234\n"))


def test_one_column_with_decimal_commas(read):
    assert cells(read("result\n0,5\n1,25\n", CONTROL), "result") == [0.5, 1.25]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("analyte,level,result\n2,3,7,8-TCDD,1,0.9\n", "row 2: the row has more cells than the header"),
        ("analyte;level;result;;;\n2;3;7;8-TCDD;1;0,9\n", "row 2: the row has more cells than the header"),
        ("analyte,level,result,a,b,c\n2,3,7,8-TCDD,1,0.9\n", "row 2: the row has more cells than the header"),
        ("level,result,note\n1,1,\n1,0,9,\n", "row 3: the row has more cells than the header"),
        ("level,result,exclude\n1,0,9\n", "'9' is no reason to exclude"),
        ("level,result\n1,0,9\n", "more cells than the header"),
        (CLEAN + "Pb,1\n", "row 4: the row ends before the column 'result'"),
        (CLEAN + ",1,1\n", "row 4, column A: the analyte is missing"),
        ('analyte,level,result\n"Pb,1,1\nPb,1,1\n', "quotation mark"),
        ("level,result\n1,0.4.8\n", "row 2, column B: '0.4.8' is not a number"),
        ("level,result\n1,1e999\n", "beyond any measurement"),
        ("level,result\n<1,1\n", "the level must be a number"),
        ("level,result,n\n1,1,2.5\n", "not a whole number"),
        ("level,resutl\n1,1\n", "`columns: {result: resutl}`"),
        ("level,result,Result\n1,1,2\n", "the result could be under 'result' or 'Result'"),
        ("level,result,day,batch\n1,1,2,3\n", "the series could be under 'day' or 'batch'"),
        ("level,result (mg/L)\n1,1\n", "another kind of unit"),
        ("level,result (mg/kg fat)\n1,1\n", "not on the same basis"),
        ("level,result (%)\n1,95\n", "the number is in %"),
        ("level,result,unit\n1,1,ppb\n1,1,\n", "row 3, column A: the row has no unit"),
        ("", "there is no table"),
        (b"%PDF-1.7\x00\x01\x02\x03", "neither text nor"),
        ("<html><table><tr><td>1", "web page"),
    ],
)
def test_refusals_say_where_and_why(refusal, content, message):
    assert message in refusal(content)


def test_every_bad_cell_is_listed(refusal):
    message = refusal("level,result\nx,1\n1,y\n1,z\n")
    assert all(place in message for place in ("row 2, column A", "row 3, column B", "row 4, column B"))


def test_a_code_page_is_named_where_it_is_not_western(read, refusal):
    content = "analyte,level,result\nсвинец,1,1\n".encode("cp1251")
    assert "`encoding`" in refusal(content)
    assert cells(read(content, encoding="cp1251"), "analyte") == ["свинец"]
    assert "is not an encoding" in refusal(content, encoding="rot13")


def test_keys_settle_what_the_file_does_not(read, refusal):
    content = "Gehalt (korr.),Zusatz,Stoff,Tag\n480,500,Pb,Mo\n9,9,Cd,Mo\n"
    columns = {"result": "Gehalt (korr.)", "level": "Zusatz", "analyte": "Stoff"}
    table = read(content, columns=columns, unit="µg/kg", fill={"series": "day 1"}, only={"analyte": "pb"})
    assert cells(table, "analyte", "series", "level", "result") == [("Pb", "day 1", 0.5, 0.48)]
    assert "Did you mean 'result'?" in refusal(content, columns={"reslut": "Tag"})
    assert "Did you mean 'Zusatz'?" in refusal(content, columns={"level": "Zusats"})
    assert "nothing has 'Hg'" in refusal(content, columns=columns, only={"Stoff": "Hg"})


def test_a_unit_without_a_basis_is_taken_with_a_warning(read):
    table = read("level,result (ng/g)\n1,0.002\n", campaign_unit="pg/g fat")
    assert cells(table, "result") == [2]
    assert "no basis is stated with 'ng/g'" in warnings(table)


def test_a_column_without_a_unit_beside_a_converted_one_is_pointed_out(read):
    assert "without a unit (sd)" in warnings(read("level (ppb),result (ppb),sd\n1,1,0.1\n"))
    assert not read("level (ppb),result (ppb),sd\n1,1,10 %\n").notes


def test_another_unit_in_the_title_is_pointed_out(read):
    assert "row 1: the title mentions µg/kg" in warnings(read("Results in µg/kg\nlevel,result\n1,1\n"))
    assert not read("Results in µg/g\nlevel,result\n1,1\n").notes


def test_names_that_differ_only_in_case_are_pointed_out(read):
    assert "'Day 1' and 'day1' count as different" in warnings(read("series,level,result\nDay 1,1,1\nday1,1,1\n"))


def test_a_unit_that_is_not_converted_is_kept(read):
    assert read("concentration,response (mV)\n1,2\n", CALIBRATION).units == {"response": "mV"}


def test_a_temperature_is_never_scaled(refusal):
    layout = Layout("", (RESULT, Column("temperature", "number", "", unit="°C")))
    assert "Give it in °C" in refusal("result,temperature (K)\n1,313\n", layout)


def test_exclusions(read):
    table = read("level,result,Exclude\n1,1,\n1,spilt,vial broke\n1,3,no\n1,4,x\n")
    assert cells(table, "result") == [1, 3]
    assert [(row.result, row.exclude[:10]) for row in table.excluded] == [("spilt", "vial broke"), (4, "marked 'x'")]


def test_a_misspelled_column_is_pointed_out(read):
    assert "Did you mean 'exclude'?" in warnings(read("level,result,exlude\n1,1,spilt\n"))


def test_a_concentration_beside_a_response_is_no_result(read):
    assert read("level,conc,area\n1,1,500\n", FORTIFIED).columns == ("level", "response")


def test_u_and_U_keep_their_case(read, refusal):
    assert cells(read("ANALYTE,u,U,K\nPb,0.1,20 %,2\n", UNCERTAINTY), "u", "U", "k") == [
        (Spread(0.1, False), Spread(20, True), 2)
    ]
    assert cells(read('analyte,"U (%, k=2)"\nPb,20\n', UNCERTAINTY), "U", "k") == [(Spread(20, True), 2)]
    assert "has no coverage factor" in refusal("analyte,U\nPb,20 %\n", UNCERTAINTY)
    assert "row 3, column B" in refusal("analyte,U,k\nPb,20 %,2\nCd,20 %,\n", UNCERTAINTY)
    only_u = Layout("", (RESULT, Column("u_result", "spread", "", False)))
    assert "u is a standard and U an expanded" in refusal("result,U_result\n1,1\n", only_u)


def test_a_spread_in_percent_of_results_in_percent_is_ambiguous(refusal):
    assert "absolute or relative" in refusal("level,result,sd (%)\n1,1,0.1\n", campaign_unit="%")


@pytest.mark.parametrize(
    "written",
    [
        ("2024-03-04", "2024-03-25T10:00:00Z"),
        ("4.3.2024", "25.03.24 10:00"),
        ("04/03/2024", "25/03/2024 3:05 pm"),
        ("3/4/2024", "3/25/2024"),
        ("4 Mar 2024", "March 25th 2024"),
        ("04-Mar-24", "25. März 2024"),
    ],
)
def test_dates(read, written):
    table = read("date;result\n" + "".join(f"{each};1\n" for each in written), CONTROL)
    assert cells(table, "date") == [datetime.date(2024, 3, 4), datetime.date(2024, 3, 25)]


def test_the_order_of_day_and_month_is_never_guessed(read, refusal):
    content = "date,result\n08/09/2022,1\n"
    assert "`date_order: day first`" in refusal(content, CONTROL)
    assert cells(read(content, CONTROL, date_order="month first"), "date") == [datetime.date(2022, 8, 9)]
    assert "row 3, column A" in refusal("date,result\n13/09/2022,1\n09/13/2022,1\n", CONTROL)
    assert "is not a date" in refusal("date,result\n31.02.2022,1\n", CONTROL)


def test_an_own_table_has_numbers_as_numbers_and_identifiers_as_text(read):
    table = read(
        "Title\nsample;vial no;well;lot;mass (g);when;yield\n12;5;1E3;007;0,5;1.2.2024;85 %\nNA;6;2E4;8;<0,1;;\n", None
    )
    assert table.rows[0].cells == {
        "sample": "12",
        "vial no": "5",
        "well": "1E3",
        "lot": "007",
        "mass": 0.5,
        "when": datetime.date(2024, 2, 1),
        "yield": 85,
    }
    assert (table.rows[1].sample, str(table.rows[1].mass), table.units["mass"]) == ("NA", "< 0.1", "g")


def test_an_own_column_with_a_typing_error_is_pointed_out(read):
    assert "because '1.o' is not a number" in warnings(read("x,y\n1,1.1\n2,1.o\n3,1.2\n", None))


def test_two_tables_in_one_file_need_a_range(read, refusal):
    content = "a,b\n1,2\n\nx,y\n3,4\n"
    assert "`range: 4:5`" in refusal(content, None)
    assert cells(read(content, None, range="4:5"), "x", "y") == [(3, 4)]
    assert read(content, None, range="B1:B2").rows[0].cells == {"b": 2}


def test_an_own_table_s_headers_ignore_case_except_for_u(read):
    table = read("Sample Mass (g),U\n5,0.2\n", None)
    assert (table.columns, table.rows[0].sample_mass, table.numbers("sample mass")) == (("Sample Mass", "U"), 5, [5])
    assert not hasattr(table.rows[0], "u")


def test_an_excluded_row_keeps_its_date_and_decides_nothing(read):
    table = read("date,result,exclude\n25/03/2024,1,\n04/03/2024,1,spilt\n03/25/2024,1,typo\n", CONTROL)
    assert [row.date for row in table.excluded] == [datetime.date(2024, 3, 4), "03/25/2024"]
