import pytest
from pytest import approx

from muhelpers.inputs.congeners import BY_NAME, NDL_PCB
from tests.conftest import ROOT
from tests.dioxins.isotope_dilution.batches import LEVELS, OCDD, OCDF, TCDD, TOTAL_TEF, Batch, label, small

TEQ = "WHO-PCDD/F-TEQ"


def test_the_example_has_its_three_faults_on_the_first_page_and_no_other(outcome_of):
    outcome = outcome_of(ROOT / "parameters" / "isotope_dilution" / "campaign.yaml")
    assert sum(check["verdict"] == "fail" for check in outcome.content["checks"]) == 3
    for fault in (
        "1,2,3,7,8-PeCDF: deviation of the ion ratio",
        "2,3,7,8-TCDF: shift in retention",
        "2,3,4,7,8-PeCDF: recovery",
    ):
        assert f"sludge 2, {fault}" in outcome.first_page
    assert outcome.value("injection.quality", sample="sludge 2") == "fail"


def test_a_batch_that_uses_every_option_is_shown(outcome_of, tmp_path):
    keys = {"unit": "ng/g fat", "tef": "I-TEF", "limits": {"I-TEQ": "0.1 ng/g fat"}, "worked_examples": [OCDF, "S"]}
    batch = Batch(tuple(BY_NAME), labels={OCDF: label(OCDD)}, sampling="Grab <sample> at $5", **keys)
    batch.add("$x_{$ <b>", duplicate_of="S").drop("S", label("PCB 77")).hold("blank", "PCB 28", 300).recover(
        "S", OCDD, 30
    )
    batch.table("blanks", [{"analyte": "PCB 28", "amount": 5}]).hold("S", TCDD, 0, "")
    for name in ("S", "QC", "$x_{$ <b>"):
        batch.describe(name, fat="50 %")
    outcome = outcome_of(batch.write(tmp_path))
    assert "confirm on a second column" in outcome.first_page
    for words in (
        "Grab <sample> at $5",
        "OCDF against ¹³C-OCDD",
        "accepted as minor",
        "the blanks set the LOQ",
        "no result",
    ):
        assert words in outcome.text


def _uncalibrated():
    batch = small(recovery_standards={})
    for solution in LEVELS:
        batch.drop(solution)
    return batch


@pytest.mark.parametrize(
    "batch",
    [_uncalibrated(), small().drop("S").drop("QC").drop("blank"), Batch(NDL_PCB).add("S", amount=0).drop("QC")],
    ids=["no calibration", "calibration only", "nothing found"],
)
def test_a_batch_that_lacks_much_is_incomplete(outcome_of, tmp_path, batch):
    assert outcome_of(batch.write(tmp_path)).verdict() == "incomplete"


def _results_of(outcome_of, batch, folder):
    (folder / "results.json").write_bytes(outcome_of(batch.write(folder)).json)


def test_response_factors_feed_the_semi_empirical_budget(outcome_of, write_campaign, tmp_path):
    _results_of(outcome_of, small().scale("CS1", TCDD, 1.1).scale("CS2", TCDD, 0.9), tmp_path / "batch")
    samples = "analyte,level,result\n" + "".join(f"2378-TCDD,1,{result}\n" for result in (0.9, 1.0, 1.1))
    campaign = "notebook: semi_empirical\nunit: pg/g\ndata: {samples: samples.csv}\ncalibration: {report: batch}\n"
    outcome = outcome_of(write_campaign(campaign, samples=samples))
    assert outcome.value("calibration.rrf_rsd", analyte=TCDD) == approx(10 / 2**0.5)
    assert outcome.value("calibration.points", analyte=TCDD) == 5


def test_from_peak_areas_to_a_compliance_decision(outcome_of, write_campaign, tmp_path):
    batch = (
        Batch(unit="pg/g fat")
        .add("S again", duplicate_of="S")
        .add("once")
        .add("low", amount=50)
        .hold("low", OCDD, 0, "")
    )
    for name in ("doubtful", "doubtful again"):
        batch.add(name, duplicate_of="doubtful" * (name != "doubtful")).skew(name, TCDD, 40)
    _results_of(outcome_of, batch, tmp_path / "batch")
    campaign = (
        "notebook: compliance\nunit: pg/g fat\nresults_from: batch\ndata: {uncertainty: uncertainty.csv}\n"
        f"limits: {{{TEQ}: {{type: ML, value: 45 pg/g fat}}}}\n"
    )
    outcome = outcome_of(write_campaign(campaign, uncertainty=f"analyte,U,k\n{TEQ},20 %,2\n"))
    decisions = {r["sample"]: r["value"] for r in outcome.content["results"] if r["name"] == "compliance.decision"}
    assert decisions == {
        "S": "non-compliant",
        "once": "duplicate required",
        "low": "compliant",
        "doubtful": "not confirmed",
    }
    assert outcome.value("teq.upper", analyte=TEQ, sample="S", series=None) == approx(20 * TOTAL_TEF)
    assert outcome.value("teq.lower", analyte=TEQ, sample="doubtful", series=None) == approx(20 * (TOTAL_TEF - 1))


def test_a_further_sample_adds_its_results_and_its_test_report_and_no_other_table(outcome_of, tmp_path):
    one, two = (outcome_of(batch.write(tmp_path)).text for batch in (small(), small().add("T")))
    assert two.count("<table") - one.count("<table") == 2


def test_a_sample_with_only_the_recovery_standard_is_incomplete(outcome_of, tmp_path):
    batch = small()
    for peak in (TCDD, OCDD, label(TCDD), label(OCDD)):
        batch.drop("S", peak)
    outcome = outcome_of(batch.write(tmp_path))
    assert outcome.value("injection.quality", sample="S") == "incomplete"
    assert outcome.value("quantification.status", analyte=TCDD, sample="S") == "no result"


def test_duplicates_are_tabulated_where_they_disagree(outcome_of, tmp_path):
    text = outcome_of(small().add("T", duplicate_of="S").hold("T", OCDD, 300).write(tmp_path)).text
    assert (text.count(">S and T<"), text.count(">40.0*<")) == (1, 1)
