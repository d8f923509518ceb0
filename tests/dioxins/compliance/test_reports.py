import hashlib
import json
import math

import pytest

import muhelpers
from muhelpers.document.blocks import Figure, Table
from muhelpers.inputs.congeners import DL_PCB, NDL_PCB, PCDD_F, PCDD_F_TEQ
from tests.conftest import ROOT
from tests.dioxins.compliance.samples import DATA, DIOXINS, RESULTS, TCDD, TEQS_TEN_PERCENT, congeners
from tests.steps import Steps


@pytest.fixture
def earlier(outcome_of, tmp_path):
    """Runs a shipped example, and leaves its results.json in a folder named after it."""

    def run(notebook):
        outcome = outcome_of(ROOT / "parameters" / notebook / "campaign.yaml")
        (tmp_path / notebook).mkdir()
        (tmp_path / notebook / "results.json").write_bytes(outcome.json)
        return outcome

    return run


def test_top_down_then_compliance(earlier, outcome_of, write_campaign):
    top_down = earlier("top_down")
    yaml = DIOXINS + "entry: 4.1.11\nuncertainty_from: top_down\ndata: {results: results.csv}"
    outcome = outcome_of(write_campaign(yaml, results=RESULTS + congeners(each=1) + congeners(each=1, replicate=2)))
    x, relative = (outcome.value("compliance.value"), top_down.value("uncertainty.U", analyte=PCDD_F_TEQ) / 100)
    assert outcome.value("compliance.U") == pytest.approx(x * relative / math.sqrt(2))
    assert outcome.verdict("compliance.duplicates") == "pass"
    assert outcome.value("compliance.decision", analyte=PCDD_F_TEQ) == "non-compliant"
    assert hashlib.sha256(top_down.json).hexdigest() in outcome.text


def test_semi_empirical_then_compliance(earlier, write_campaign):
    budget = earlier("semi_empirical")
    yaml = DIOXINS + "uncertainty_from: semi_empirical\nsums: NDL-PCB\ndata: {results: results.csv}\n"
    yaml += "limits: {'1,2,3,7,8-PeCDD': {value: 1.0 pg/g fat}}"
    steps = Steps(write_campaign(yaml, results='result,analyte\n2,"1,2,3,7,8-PeCDD"\n'))
    expanded = steps.value("compliance.U", "1,2,3,7,8-PeCDD", sample="sample")
    assert expanded == pytest.approx(2 * budget.value("uncertainty.U") / 100)


def test_isotope_dilution_then_compliance(earlier, write_campaign):
    batch = earlier("isotope_dilution")
    yaml = f"notebook: compliance\nunit: {batch.content['unit']}\ntef: {batch.value('teq.scheme')}\n"
    steps = Steps(write_campaign(yaml + "results_from: isotope_dilution"))
    results = batch.content["results"]
    samples = {each["sample"] for each in results if (each["name"], each["value"]) == ("injection.type", "sample")}
    repeats = {each["sample"]: each["value"] for each in results if each["name"] == "injection.duplicate_of"}
    assert {scope.sample for name, scope in steps.results if name == "compliance.sample"} == samples - repeats.keys()
    sums = [
        each
        for each in results
        if each["name"] in ("teq.lower", "teq.medium", "teq.upper") and each["sample"] in samples
    ]
    assert sums
    for each in sums:
        sample = each["sample"]
        series = "2" if sample in repeats else "1" if sample in repeats.values() else None
        found = steps.value(each["name"], each["analyte"], sample=repeats.get(sample, sample), series=series)
        assert found == pytest.approx(each["value"])
    with pytest.raises(muhelpers.InputError, match="would confirm itself"):
        muhelpers.check(write_campaign(yaml + "results_from: [isotope_dilution, isotope_dilution/results.json]"))


def test_many_samples_open_with_one_table_and_add_no_figures(outcome_of, write_campaign):
    def report(count):
        rows = (congeners(PCDD_F + DL_PCB + NDL_PCB, 0.2 if n != 7 else 9, f"S{n}") for n in range(count))
        yaml = DIOXINS + DATA + "entry: 4.1.11"
        return outcome_of(write_campaign(yaml, results=RESULTS + "".join(rows), uncertainty=TEQS_TEN_PERCENT)).document

    few, many = report(10), report(100)
    overview = next(block for block in many.first_page if isinstance(block, Table))
    assert (len(overview.rows), *map(str, overview.rows[0][:2])) == (100, "S7", "duplicate required")
    assert len(many.body) <= len(few.body)
    assert sum(isinstance(block, Figure) for block in many.body) == sum(isinstance(b, Figure) for b in few.body)


def test_a_congener_with_its_own_limit_and_results_without_any_uncertainty_are_shown(outcome_of, write_campaign):
    yaml = DIOXINS + DATA + f"limits: {{'{TCDD}': {{value: 1.0 pg/g fat}}}}"
    results = RESULTS + congeners(own={TCDD: 0.37, "WHO-PCDD/F-TEQ": 0.59}) + congeners(each=0, sample="$B_1$")
    outcome = outcome_of(write_campaign(yaml, results=results, uncertainty=f'analyte,u\n"{TCDD}",13 %\n'))
    assert outcome.value("compliance.reported", analyte=TCDD, sample="A") == "0.37 ± 0.10"
    assert outcome.verdict() == "incomplete"
    assert "$B_1$" in outcome.first_page


def test_a_laboratorys_workbook_agrees_with_its_own_teqs(shared, write_campaign):
    workbook = (shared / "public/lab-files/wfsr_cattle_soil_grass.xlsx").as_posix()
    source = f"{{file: '{workbook}', sheet: Lever en vet, only: {{Product: niervet}}}}"
    steps = Steps(write_campaign(DIOXINS + f"data: {{results: {source}}}"))
    verdicts = [check.verdict for check in steps.checks.values() if check.name == "teq.own"]
    assert verdicts == ["pass"] * 18


@pytest.mark.parametrize(
    ("flags", "failed", "sample", "outcome"),
    [
        ("I", "identification.ion_ratio", "A", "duplicate required"),
        ("IO", "identification.ion_ratio", "A", "duplicate required"),
        ("R", "quantification.recovery", "A", "not confirmed"),
        ("B", "blank.level", "blank", "not confirmed"),
    ],
)
def test_failed_quality_control_confirms_no_exceedance(write_campaign, tmp_path, flags, failed, sample, outcome):
    facts = {"injection.type": "sample", "injection.quality": "fail", "quantification.flags": flags}
    results = [{"name": name, "sample": "A", "value": value} for name, value in facts.items()]
    results += [
        {"name": f"quantification.{name}", "sample": "A", "analyte": congener, "value": value, "unit": "ng/g fat"}
        for congener in PCDD_F
        for name, value in (("status", "quantified"), ("upper_bound", 0.002))
    ]
    checks = [{"name": failed, "sample": sample, "verdict": "fail"}]
    batch = {"format": 1, "notebook": "isotope_dilution", "verdict": "fail", "results": results, "checks": checks}
    (tmp_path / "results.json").write_text(json.dumps(batch), encoding="utf-8")
    yaml = DIOXINS + "entry: 4.1.11\nresults_from: results.json\ndata: {uncertainty: uncertainty.csv}"
    steps = Steps(write_campaign(yaml, uncertainty=TEQS_TEN_PERCENT))
    assert steps.value("compliance.sample", sample="A") == outcome
    assert "quality control of its batch has findings" in steps.notes
