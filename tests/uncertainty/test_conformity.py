"""Requirements and fortified samples, which top_down and semi_empirical treat alike."""

import pytest

import muhelpers
from tests.steps import Steps
from tests.uncertainty.top_down.data import QC, ROUNDS, A, campaign, day, named, run

TEQ = "WHO-PCDD/F-TEQ"
BUDGET = "notebook: semi_empirical\nunit: pg/g\ncalibration: {rrf_rsd: 5 %, points: 5}\ndata: {samples: samples.csv}\n"


def fortified(recovery, unfortified=()):
    rows = [*(f"0,{x}" for x in unfortified), *(f"2,{2 * recovery * x}" for x in (0.95, 1.05) * 3)]
    return "\n".join(["level,result", *rows, ""])


@pytest.mark.parametrize(
    ("analyte", "recovery", "keys", "verdict", "words"),
    [
        (TEQ, 0.9, "", "pass", f"meets its requirements for {TEQ}"),
        (TEQ, 0.5, "", "fail", f"does not meet its requirements for {TEQ}"),
        ("OCDD", 0.5, "", "pass", "Single bias"),
        ("lead", 100, "", "pass", "Single bias"),
        ("lead", 0.9, "", "pass", "its size is not judged"),
        ("lead", 0.9, "criteria: {bias.trueness: 5 %}", "fail", "does not meet its requirements for lead"),
    ],
)
def test_a_semi_empirical_budget_is_held_to_the_requirements(
    write_campaign, outcome_of, analyte, recovery, keys, verdict, words
):
    outcome = outcome_of(write_campaign(BUDGET + keys, samples=named(analyte, fortified(recovery))))
    assert outcome.verdict() == verdict
    assert words in outcome.first_page


def test_a_top_down_report_says_whether_the_requirements_are_met(write_campaign, outcome_of):
    tables = {"qc": named(TEQ, QC), "proficiency": named(TEQ, ROUNDS)}
    assert "meets its requirements" in outcome_of(campaign(write_campaign, **tables)).first_page
    assert "meets its requirements" not in outcome_of(campaign(write_campaign, qc=tables["qc"])).first_page


def test_a_gross_bias_warns_without_any_limit(write_campaign):
    steps = run(write_campaign, qc=QC, reference="result,certified,u\n4,10,0.1\n")
    assert steps.verdict("bias.single", A, material="reference material") == "warning"


@pytest.mark.parametrize(("unfortified", "bias"), [(("<0.05", "n.d."), 0), (("<0.05", 0.2), -5)])
def test_an_undetectable_native_content_counts_as_zero(write_campaign, unfortified, bias):
    table = fortified(1, unfortified)
    for steps, scope in (
        (Steps(write_campaign(BUDGET, samples=table)), {"level": 2}),
        (run(write_campaign, qc=QC, fortified=table), {"material": "fortified sample"}),
    ):
        assert steps.value("bias.relative", A, **scope) == pytest.approx(bias)
        assert "count as zero" in steps.notes


def test_a_sigma_p_without_its_percent_sign_is_refused(write_campaign):
    with pytest.raises(muhelpers.InputError, match="write 25 %"):
        muhelpers.check(campaign(write_campaign, proficiency=ROUNDS.replace("10 %", "25")))


@pytest.mark.parametrize(("days_apart", "warns"), [(0, True), (1, False)])
def test_control_results_of_one_day_warn(write_campaign, days_apart, warns):
    qc = "date,result\n" + "".join(f"{day(n * days_apart)},{10 + n % 3}\n" for n in range(12))
    assert ("of one day" in run(write_campaign, qc=qc).notes) == warns
