import json
import math

import GTC
import pytest
from scipy import stats

import muhelpers
from tests.conftest import ROOT

TEQ = "WHO-PCDD/F-TEQ"
TARGET = 2 * math.sqrt(15**2 + 20**2 / 3)
SIX = (0.9, 1.1) * 3  # an RSD of 10.95 %


@pytest.fixture
def campaign(write_campaign):
    def write(related="10 %,8 %", own=SIX, fortified=(5.9, 5.9), analyte=TEQ, keys=""):
        rows = [*(f"{analyte},0,{x}" for x in own), *(f"{analyte},5,{x}" for x in fortified)]
        data = "data: {samples: samples.csv" + ", related: related.csv" * bool(related) + "}\n"
        samples = "\n".join(["analyte,level,result", *rows])
        return write_campaign(f"notebook: ad_hoc\n{data}{keys}", samples=samples, related=f"u_rw,u_bias\n{related}\n")

    return write


@pytest.mark.parametrize(
    ("given", "basis", "expanded"),
    [
        ({}, "related method", 2 * math.hypot(10, 8)),
        ({"related": "5 %,8 %"}, "target", TARGET),
        ({"related": ""}, "target", TARGET),
        ({"related": "", "own": (0.8, 1.2) * 3}, None, None),
        ({"fortified": (4.9, 4.9)}, None, None),
        ({"own": (0.99, 1.01) * 3, "fortified": (5.1, 5.1)}, "target", TARGET),
        ({"related": "", "own": (0.8, 1.2) * 3, "keys": "criteria: {precision.limit: 30 %}"}, None, None),
        ({"related": "", "analyte": "lead"}, None, None),
        ({"fortified": ()}, None, None),
        ({"own": (1, 1, 1)}, None, None),
    ],
)
def test_which_uncertainty_is_adopted(campaign, outcome_of, given, basis, expanded):
    outcome = outcome_of(campaign(**given))
    found = {result["name"]: result["value"] for result in outcome.content["results"]}
    assert (found.get("uncertainty.basis"), found.get("uncertainty.U")) == (basis, pytest.approx(expanded))
    assert (outcome.verdict() == "pass") == bool(basis)


def test_the_two_tests_against_scipy_and_gtc(campaign, outcome_of):
    outcome, rsd = outcome_of(campaign()), stats.variation(SIX, ddof=1)
    assert (
        outcome.check("precision.comparable")["criterion"] == f"≤ {10 * math.sqrt(stats.chi2.ppf(0.95, 5) / 5):.1f} %"
    )
    bias = 100 * (GTC.ureal(5.9, 5.9 * rsd / math.sqrt(2)) - GTC.type_a.estimate(SIX) - 5) / 5
    assert (outcome.value("bias.relative"), outcome.value("bias.u_difference")) == pytest.approx((bias.x, bias.u))
    assert outcome.check("bias.comparable")["criterion"] == f"within ± {2 * math.hypot(8, bias.u):.1f} %"
    assert "give a larger U than the one adopted" in outcome.notes


def test_too_few_analyses_leave_the_report_incomplete(campaign, outcome_of):
    outcome = outcome_of(campaign(own=SIX[:4], fortified=(5.9,)))
    assert outcome.verdict() == "incomplete"
    assert outcome.check("bias.replicates")["reason"] == "the guidance asks for 2, not 1"


def test_the_related_method_may_be_a_report(campaign, outcome_of, tmp_path):
    related = outcome_of(ROOT / "parameters/top_down/simulated.yaml")
    (tmp_path / "results.json").write_bytes(related.json)
    outcome = outcome_of(campaign("", own=(0.97, 1.03) * 3, keys="related_report: results.json"))
    assert outcome.value("uncertainty.U") == related.value("uncertainty.U", component=None)
    with pytest.raises(muhelpers.InputError, match="none of the samples' analytes"):
        muhelpers.check(campaign("", analyte="lead", keys="related_report: results.json"))


def test_the_step_of_ones_own_can_be_changed_and_reaches_the_summary_and_the_results(outcome_of, tmp_path):
    muhelpers.new("ad_hoc", tmp_path / "mine", notebook=True)
    (notebook,) = (tmp_path / "mine").glob("*.ipynb")
    content = json.dumps(json.loads(notebook.read_bytes()))
    notebook.write_text(content.replace("low=0.5", "low=3"), encoding="utf-8")
    outcome = outcome_of(tmp_path / "mine/campaign.yaml")
    assert outcome.value("addition.ratio", analyte=TEQ) == pytest.approx(3 / 1.398333)
    assert outcome.verdict() == "fail"
    assert "Amount added over own content" in outcome.first_page
    assert r"\frac{x_\mathrm{fort}}{x_0}" in outcome.text


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"related": "0 %,8 %"}, "above zero"),
        ({"related": "9 %,8 %\n9 %,8 %"}, "twice"),
        ({"fortified": (f"6\n{TEQ},4,5",)}, "one level"),
    ],
)
def test_bad_input_is_refused_with_its_cause(campaign, given, message):
    with pytest.raises(muhelpers.InputError, match=message):
        muhelpers.check(campaign(**given))


@pytest.mark.parametrize(("fortified", "verdict"), [((5.5, 6.5), "pass"), ((3, 9), "warning")])
def test_fortified_results_far_apart_are_noticed(campaign, outcome_of, fortified, verdict):
    check = outcome_of(campaign(fortified=fortified)).check("bias.scatter")
    assert check["verdict"] == verdict
    assert f"{100 * stats.variation(SIX, ddof=1) * math.sqrt(stats.f.ppf(0.95, 1, 5)):.1f}" in check["criterion"]


def test_the_added_criterion_is_on_the_first_page(outcome_of):
    assert "Amount added over own content" in outcome_of(ROOT / "parameters/ad_hoc/campaign.yaml").first_page
