import math

import pytest

import muhelpers
from muhelpers.inputs.congeners import PCDD_F_TEQ
from tests.conftest import ROOT
from tests.uncertainty.top_down.data import QC, ROUNDS, A, campaign, day, named, run

PT = "material,result,assigned,u_assigned,sigma_p\n"
DATED_ROUNDS = "date," + PT + "".join(f"{day(100 * n)},r{n},{100 + n},100,0,\n" for n in range(1, 10))


def test_a_mix_has_one_value_for_each_material_and_their_mean_uncertainty(write_campaign):
    steps = run(
        write_campaign,
        "fortification: {solution: {u: 3 %}}",
        reference="material,result,certified,U,k\ncrm,10,10,0.2,2\ncrm,11,10,0.2,2\nother,3,,,\nthird,1,< 2,,\n",
        proficiency=PT + "r,9,10,2 %,\n",
        fortified="level,result\n0,1\n0,3\n10,12.2\n10,12.6\n",
    )
    assert steps.value("uncertainty.u_bias", A) == pytest.approx(math.sqrt((5**2 + 10**2 + 4**2) / 3 + 2**2))
    assert steps.verdict("bias.values", A) == "warning"
    assert steps.notes.count("not certified") == 2


def test_one_material_with_replicates_uses_equation_12(write_campaign):
    steps = run(write_campaign, reference="result,certified,u\n10,10,1 %\n11,10,1 %\n12,10,1 %\n")
    assert steps.value("uncertainty.u_bias", A) == pytest.approx(math.sqrt(10**2 + (100 / 11) ** 2 / 3 + 1))
    assert "that of one material" in steps.notes


@pytest.mark.parametrize(
    ("row", "used", "note"),
    [
        ("11,10,3 %,1 %", True, ""),
        ("10.1,10,3 %,10 %", True, ""),
        ("10.1,10,3.1 %,10 %", False, "over 0.3 of both"),
        ("10.1,10,3.1 %,", True, "without sigma_p"),
        ("11,10,,10 %", False, "has no uncertainty"),
        ("11,,,10 %", False, "no assigned value"),
        ("< 11,10,1 %,10 %", False, "row 2"),
    ],
)
def test_which_rounds_are_usable(write_campaign, row, used, note):
    steps = run(write_campaign, proficiency=f"{PT}r,{row}\n")
    assert (steps.value("uncertainty.u_bias", A) is not None) == used
    assert note in steps.notes


@pytest.mark.parametrize(("robust", "expected"), [("no", 2), ("", 2), ("yes", 2.5)])
def test_the_assigned_value_from_the_scatter_between_laboratories(write_campaign, robust, expected):
    steps = run(
        write_campaign, proficiency=f"material,result,assigned,s_R,laboratories,robust\nr,6,5,0.5,25,{robust}\n"
    )
    assert steps.value("bias.u_reference", A) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("keys", "newest", "biases"),
    [("", 900, range(4, 10)), ("window: {bias: all}", 900, range(1, 10)), ("", 1796, [7, 8, 9]), ("", 1797, [8, 9])],
)
def test_the_newest_six_within_three_years_of_the_newest_datum(write_campaign, keys, newest, biases):
    steps = run(write_campaign, keys, proficiency=DATED_ROUNDS, qc=f"date,result\n{day(0)},1\n{day(newest)},2\n")
    assert steps.value("uncertainty.u_bias", A) == pytest.approx(math.sqrt(sum(b**2 for b in biases) / len(biases)))


def test_each_point_of_the_history_is_what_a_report_on_that_day_gave(write_campaign):
    qc = ["date,result\n", *(f"{day(100 * n)},{10 + n % 3}\n" for n in range(1, 10))]
    rounds, change = DATED_ROUNDS.splitlines(keepends=True), f"changes: {{date: {day(650)}, what: new}}"
    whole = run(write_campaign, change, qc="".join(qc), proficiency=DATED_ROUNDS)
    then = run(write_campaign, qc="".join(qc[:6]), proficiency="".join(rounds[:6]))
    assert whole.value("history.U", A, series=str(day(500))) == then.value("uncertainty.U", A)
    assert whole.value("history.U", A, series=str(day(700))) is None
    assert whole.value("history.U", A, series=str(day(900))) == whole.value("uncertainty.U", A)


def test_annex_g(write_campaign):
    rows = "".join(f"{row},2,10,0.3,20 %\n" for row in ("A,8,10 %", "B,12,20 %", "C,16,40 %"))
    steps = run(write_campaign, proficiency="material,result,U,k,assigned,u_assigned,sigma_p\n" + rows)
    scores = [
        round(steps.value(f"proficiency.{score}", A, material=name), 1) for name in "ABC" for score in ("z", "zeta")
    ]
    assert scores == [-1.0, -4.0, 1.0, 1.6, 3.0, 1.9]
    assert steps.check("proficiency.z", A, material="C").reason == "action signal"
    readings = [steps.value("proficiency.reading", A, material=name) for name in "ABC"]
    assert all(word in text for word, text in zip(("understated", "hold", "falls short"), readings, strict=True))


@pytest.mark.parametrize(
    ("analyte", "keys", "sd", "failed"),
    [
        (PCDD_F_TEQ, "", 1.49, set()),
        (PCDD_F_TEQ, "", 1.5, {"precision.limit"}),
        ("NDL-PCB", "", 2, {"precision.limit", "uncertainty.target"}),
        ("NDL-PCB", "ndl_isotope_dilution: false", 2, set()),
        ("lead", "", 5, set()),
        ("lead", "criteria: {precision.limit: 10 %, bias.trueness: 5 %}", 1, {"uncertainty.target"}),
    ],
)
def test_the_limits_of_each_kind_of_analyte(write_campaign, analyte, keys, sd, failed):
    steps = run(write_campaign, keys, qc=named(analyte, f"result,sd,n\n10,{sd},30\n"), proficiency=ROUNDS)
    assert {name for name, _ in steps.named("fail")} == failed


@pytest.mark.parametrize(("second", "verdict"), [(10, "pass"), (12.5, "fail")])
def test_one_large_bias_warns_and_a_large_mean_fails(write_campaign, second, verdict):
    steps = run(write_campaign, proficiency=named(PCDD_F_TEQ, f"{PT}a,12.5,10,0,\nb,{second},10,0,\n"))
    assert steps.verdict("bias.single", PCDD_F_TEQ, material="a") == "warning"
    assert steps.verdict("bias.trueness", PCDD_F_TEQ) == verdict


def test_a_report_with_every_kind_of_data_and_a_comparison(outcome_of, write_campaign, tmp_path):
    earlier = outcome_of(ROOT / "parameters/semi_empirical/campaign.yaml")
    (tmp_path / "results.json").write_bytes(earlier.json)
    tables = {
        "qc": named('"1,2,3,7,8-PeCDD"', QC),
        "duplicates": "sample,result\na,1\na,1.1\nb,2\nb,2\n",
        "proficiency": "material,result,assigned,s_R,laboratories,robust\nr,5.1,5,0.5,25,yes\n",
        "fortified": "level,result\n0,1\n1,2.1\n2,3\n",
    }
    limits = "criteria: {comparison.ratio: {low: 0.9, high: 1.1}}"
    outcome = outcome_of(
        campaign(write_campaign, "compare_with: results.json\nduplicate_term: added\n" + limits, **tables)
    )
    assert outcome.value("comparison.ratio") == pytest.approx(
        outcome.value("uncertainty.U") / earlier.value("uncertainty.U")
    )
    assert outcome.verdict("comparison.ratio") == "warning"
    assert "eq. 20" in outcome.text


def test_the_simulated_example_restarts_at_its_change(outcome_of):
    outcome = outcome_of(ROOT / "parameters/top_down/simulated.yaml")
    assert (outcome.value("window.start"), outcome.value("bias.n")) == ("2023-06-01", 6)
    assert "Next evaluation due" in outcome.first_page


@pytest.mark.parametrize(
    ("keys", "tables", "message"),
    [
        ("", {"qc": "result,sd\n1,0.1\n"}, "row 2.*both sd and an n"),
        ("", {"qc": "date,result\n2020-01-01,1\n,2\n"}, "row 3.*no date"),
        ("", {"qc": "material,result\nlard,1\n,2\n"}, "row 3"),
        ("", {"qc": "group,result\n1.9,1\n"}, "not a group of annex A"),
        ("", {"qc": "group,result\n1.1,1\n1.2,1\n"}, "row 3.*one group"),
        ("changes: {date: 2020-01-01, what: new}", {"qc": QC}, "not known to be from after the change"),
        ("", {"qc": QC, "duplicates": "sample,result\na,1\na,2\n"}, "duplicate_term"),
        ("", {"duplicates": "sample,result\na,1\n"}, "sample a has 1"),
        ("", {"reference": "result,certified\n1,1\n"}, "has no uncertainty"),
        ("", {"reference": "result,certified,u\n1,1,0.1\n1,2,0.1\n"}, "row 3.*differs"),
        ("", {"reference": "result,certified,u\n1,0,0.1\n"}, "not above zero"),
        ("", {"proficiency": PT + "r,1,1,0,\nr,1,1,0,\n"}, "second result"),
        ("", {"proficiency": PT + "r,1,1,0,0\n"}, "above zero"),
        ("", {"proficiency": "material,result,assigned,s_R\nr,1,1,0.1\n"}, "number of laboratories"),
        ("", {"proficiency": ROUNDS, "fortified": "material,level,result\nr1,1,1\n"}, "count twice"),
        ("", {}, "there are no data"),
    ],
)
def test_bad_input_is_refused_with_its_cause(write_campaign, keys, tables, message):
    with pytest.raises(muhelpers.InputError, match=message):
        muhelpers.check(campaign(write_campaign, keys, **tables))
