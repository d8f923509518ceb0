"""Ordinary mistakes that would otherwise clear a contaminated sample, or condemn a sound one."""

import pytest

import muhelpers
from muhelpers.document.blocks import Figure, Formula
from muhelpers.inputs.compliance.bases import basis_in
from muhelpers.inputs.congeners import DL_PCB, PCDD_F_TEQ, TOTAL_TEQ
from tests.conftest import ROOT
from tests.dioxins.compliance.samples import (
    DATA,
    DIOXINS,
    LEAD,
    RESULTS,
    TEN_PERCENT,
    TEQS_TEN_PERCENT,
    WITH_SAMPLES,
    congeners,
    lead,
)
from tests.steps import Steps

MILK = DIOXINS + "entry: 4.1.11\n"


@pytest.mark.parametrize(
    ("written", "basis"),
    [
        ("Fat", "fat"),
        ("VET_PICOGRAM", "fat"),
        ("d.w.", "dry matter"),
        ("DROGE_STOF", "dry matter"),
        ("12PRCNT_VOCHT", "12 % moisture"),
        ("PRODUCT_PICOGRAM", "wet weight"),
        ("fat or product", ""),
        ("B7", ""),
    ],
)
def test_the_basis_that_a_cell_names(written, basis):
    assert basis_in(written) == basis


@pytest.mark.parametrize(("basis", "message"), [("product", "unit: mg/kg wet weight"), ("B7", "not a known one")])
def test_a_result_on_another_basis_is_refused(write_campaign, basis, message):
    yaml = LEAD.replace("mg/kg", "mg/kg fat") + DATA
    results = "sample,analyte,result,basis\nA,lead,1,fat\nB,lead,1,\n"
    muhelpers.check(write_campaign(yaml, results=results, uncertainty=TEN_PERCENT))
    with pytest.raises(muhelpers.InputError, match=f"sample C is '{basis}'.*{message}"):
        muhelpers.check(write_campaign(yaml, results=f"{results}C,lead,1,{basis}\n"))


@pytest.mark.parametrize(("sheet", "basis"), [("Lever en vet", "wet weight"), ("Grond en gras", "dry matter")])
def test_a_laboratorys_sheet_with_several_bases_is_refused(shared, write_campaign, sheet, basis):
    workbook = (shared / "public/lab-files/wfsr_cattle_soil_grass.xlsx").as_posix()
    with pytest.raises(muhelpers.InputError, match=f"unit: pg/g {basis}"):
        muhelpers.check(write_campaign(DIOXINS + f"data: {{results: {{file: '{workbook}', sheet: {sheet}}}}}"))


def test_separate_determinations_of_the_two_groups_give_the_total(write_campaign):
    def steps(results):
        return Steps(write_campaign(MILK + DATA, results=RESULTS + results, uncertainty=TEQS_TEN_PERCENT))

    together, apart = (steps(congeners() + congeners(DL_PCB, 60, replicate=n)) for n in (1, 2))
    assert apart.results == together.results
    assert apart.value("compliance.sample", sample="A") == "duplicate required"
    halves = (congeners(), congeners(replicate=2), congeners(DL_PCB, 60, "A", 3), congeners(DL_PCB, 61, "A", 4))
    twice = steps("".join(halves))
    assert twice.value("compliance.sample", sample="A") == "non-compliant"
    assert twice.value("teq.upper", TOTAL_TEQ, sample="A", series="1 + 3") == together.value(
        "teq.upper", TOTAL_TEQ, sample="A"
    )


@pytest.mark.parametrize(("pcb", "outcome", "verdict"), [(1, "compliant", "pass"), (60, "not assessed", "incomplete")])
def test_one_group_over_the_limit_of_the_total_is_not_compliant(write_campaign, outcome_of, pcb, outcome, verdict):
    yaml = MILK + DATA + "limits: {lead: {value: 2.0 pg/g fat}}"
    results, uncertainty = RESULTS + congeners(DL_PCB, pcb) + lead(1), TEQS_TEN_PERCENT + "lead,10 %\n"
    report = outcome_of(write_campaign(yaml, results=results, uncertainty=uncertainty))
    assert (report.value("compliance.sample"), report.verdict()) == (outcome, verdict)
    assert "not judged against its limit: PCDD/F TEQ in 1 sample" in report.first_page


@pytest.mark.parametrize(
    ("results", "expanded", "remark", "verdict"),
    [
        ((9,), "20", "U is as large as the result", "incomplete"),
        ((9,), "90 %", "U is over its target", "pass"),
        (("<2.2",), "20 %", "the LOQ is over the limit", "pass"),
        ((0.5, 4), "20 %", "the analyses disagree", "pass"),
    ],
)
def test_a_doubtful_compliance_is_marked_in_the_overview(
    write_campaign, outcome_of, results, expanded, remark, verdict
):
    uncertainty = f"analyte,U,k,s_rw\nlead,{expanded},2,5 %\n"
    report = outcome_of(write_campaign(LEAD + DATA, results=RESULTS + lead(*results), uncertainty=uncertainty))
    assert (report.value("compliance.decision"), report.verdict()) == ("compliant", verdict)
    assert remark in report.first_page


@pytest.mark.parametrize(("second", "warns"), [(1, True), (1.01, False)])
def test_a_copied_analysis_is_noticed(write_campaign, second, warns):
    results = RESULTS + congeners(each=1) + congeners(each=second, replicate=2)
    steps = Steps(write_campaign(MILK + DATA, results=results, uncertainty=TEQS_TEN_PERCENT))
    assert ("confirms nothing" in steps.notes) == warns


@pytest.mark.parametrize(("fat", "warns"), [(0.04, True), (1.5, False)])
def test_a_fat_content_that_may_be_a_fraction(write_campaign, fat, warns):
    tables = {"results": RESULTS + congeners(), "uncertainty": TEQS_TEN_PERCENT, "samples": f"sample,fat\nA,{fat}\n"}
    assert ("is a fraction" in Steps(write_campaign(MILK + WITH_SAMPLES, **tables)).notes) == warns


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("analyte,u,k\nlead,20 %,2\n", "write U with a capital"),
        ("analyte,U,k\nlead,20 %,95\n", "no coverage factor"),
    ],
)
def test_a_doubtful_coverage_factor_is_refused(write_campaign, table, message):
    with pytest.raises(muhelpers.InputError, match=message):
        muhelpers.check(write_campaign(LEAD + DATA, results=RESULTS + lead(3), uncertainty=table))


def test_an_uncertainty_of_zero_warns(write_campaign):
    steps = Steps(write_campaign(LEAD + DATA, results=RESULTS + lead(3), uncertainty="analyte,u\nlead,0 %\n"))
    assert "counts as exact" in steps.notes


def test_budgets_by_matrix_group_are_not_passed_over_in_silence(write_campaign, outcome_of, tmp_path):
    (tmp_path / "results.json").write_bytes(outcome_of(ROOT / "parameters/top_down/simulated.yaml").json)
    yaml = MILK + "uncertainty_from: results.json\ndata: {results: results.csv}"
    assert Steps(write_campaign(yaml, results=RESULTS + congeners())).notes.count("by level or matrix group") == 1


def test_the_figure_of_many_samples_has_the_worst(write_campaign, outcome_of):
    results = RESULTS + "".join(lead(2 + n / 100, sample=f"S{n}") for n in range(30)) + lead(50, sample="worst")
    with pytest.MonkeyPatch.context() as patch:
        labels = []
        patch.setattr("muhelpers.report.views.dioxins.compliance.intervals.label_rows", lambda _, x: labels.extend(x))
        body = outcome_of(write_campaign(LEAD + DATA, results=results, uncertainty=TEN_PERCENT)).document.body
    assert any(isinstance(block, Figure) for block in body)
    assert labels[0] == "worst"


def test_the_mean_of_each_sum_is_worked(outcome_of):
    body = outcome_of(ROOT / "parameters/compliance/campaign.yaml").document.body
    labels = {str(block.label) for block in body if isinstance(block, Formula) and block.symbol == r"\bar{x}"}
    assert {f"farm A, {PCDD_F_TEQ}", f"farm A, {TOTAL_TEQ}"} <= labels


def test_a_marginal_exceedance_is_marked_unless_another_is_sound(write_campaign, outcome_of):
    report = outcome_of(write_campaign(LEAD + DATA, results=RESULTS + lead(2.35, 2.37), uncertainty=TEN_PERCENT))
    assert report.value("compliance.sample") == "non-compliant"
    assert "marginal" in report.first_page
    farms = outcome_of(ROOT / "parameters/compliance/campaign.yaml")
    assert "With the cautious U the decision would differ" in farms.notes
    assert "marginal" not in farms.first_page
