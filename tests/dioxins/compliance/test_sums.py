import GTC
import pytest

from muhelpers.inputs.congeners import DL_PCB, NDL_PCB, PCB_TEQ, PCDD_F, PCDD_F_TEQ, TOTAL_TEQ, tefs
from tests.dioxins.compliance.samples import DATA, DIOXINS, PECDD, RESULTS, TCDD, TEQS_TEN_PERCENT, congeners
from tests.steps import Steps

BY_CONGENER = "analyte,u\n" + "".join(f'"{name}",10 %\n' for name in PCDD_F + DL_PCB)
TEF_SUM = sum(tefs()[name] for name in PCDD_F)


@pytest.fixture
def run(write_campaign):
    def steps(rows, keys="", uncertainty=TEQS_TEN_PERCENT, header=RESULTS):
        return Steps(write_campaign(DIOXINS + DATA + keys, results=header + rows, uncertainty=uncertainty))

    return steps


def bounds(steps, name=PCDD_F_TEQ):
    return [steps.value(f"teq.{bound}", name, sample="A") for bound in ("lower", "medium", "upper")]


def test_a_non_detect_counts_as_nothing_half_and_all_of_its_limit(run):
    steps = run(congeners(each=1, own={TCDD: "< 0.4"}))
    assert bounds(steps) == pytest.approx([TEF_SUM - 1, TEF_SUM - 0.8, TEF_SUM - 0.6])


def test_an_absent_group_is_not_assessed_and_never_zero(run):
    steps = run(congeners(), "limits: {WHO-PCDD/F-PCB-TEQ: {value: 4.0 pg/g fat}}")
    assert bounds(steps, TOTAL_TEQ) == [None] * 3
    assert steps.check("compliance.limit", TOTAL_TEQ, sample="A").required
    assert steps.value("compliance.sample", sample="A") == "not assessed"


def test_the_blank_replaces_a_lower_result_and_the_larger_loq_is_the_term(run):
    own = {TCDD: "0.2,0.1,0.3", PECDD: "ND,0.1,0.3"}
    steps = run(congeners(each="0,,", own=own), "", BY_CONGENER, "sample,replicate,analyte,result,loq,blank_loq\n")
    assert bounds(steps) == pytest.approx([0, 0.2, 0.4])
    relative = [steps.value("compliance.u_rel", name, sample="A") for name in own]
    assert relative == pytest.approx([100 * 1.01**0.5, 100 * 9.01**0.5])
    assert "under the procedural blank's LOQ" in steps.notes


def test_congeners_propagate_as_in_gtc_and_the_two_teqs_add_linearly(run):
    contents = {name: 0.3 + place / 7 for place, name in enumerate(PCDD_F + DL_PCB)}
    steps = run(congeners((), own=contents), uncertainty=BY_CONGENER)
    expected = [
        2 * sum(tefs()[name] * GTC.ureal(contents[name], contents[name] / 10) for name in group).u
        for group in (PCDD_F, DL_PCB)
    ]
    found = [steps.value("compliance.U", name, sample="A") for name in (PCDD_F_TEQ, PCB_TEQ, TOTAL_TEQ)]
    assert found == pytest.approx([*expected, sum(expected)])
    assert "may cover well under 95 %" in steps.notes


def test_an_uncertainty_given_for_the_teq_wins_unless_the_campaign_says_otherwise(run):
    both = BY_CONGENER + "WHO-PCDD/F-TEQ,15 %\n"
    given, combined = (run(congeners(), keys, both) for keys in ("", "teq_uncertainty: congeners"))
    assert given.value("compliance.u_rel", PCDD_F_TEQ, sample="A") == pytest.approx(15)
    assert combined.value("compliance.u_rel", PCDD_F_TEQ, sample="A") < 10


def test_one_congener_without_an_uncertainty_leaves_the_sum_without_one(run):
    steps = run(congeners(), uncertainty=BY_CONGENER.replace('"OCDF",10 %\n', ""))
    assert steps.check("compliance.U", PCDD_F_TEQ, sample="A").reason == "no uncertainty is given for OCDF"


def test_a_repeat_of_the_dioxins_alone_confirms_nothing_about_the_total(run):
    rows = congeners(PCDD_F + DL_PCB, 5) + congeners(each=5, replicate=2)
    steps = run(rows, "entry: 4.1.11")
    decisions = [steps.value("compliance.decision", name, sample="A") for name in (PCDD_F_TEQ, TOTAL_TEQ)]
    assert decisions == ["non-compliant", "duplicate required"]


def test_the_laboratorys_own_sums_are_recomputed_in_their_scheme_and_a_wrong_one_is_flagged(run):
    own = {"WHO2005-PCDD/F-TEQ (lb)": 3.2, "WHO2005-PCDD/F-TEQ (ub)": 3.3, "WHO2022-PCDD/F-TEQ (ub)": 2.65}
    steps = run(congeners(each=1, own=own))
    assert steps.named("warning") == {("teq.own", PCDD_F_TEQ, "A", "upper bound, WHO 2005")}
    assert len([name for name in steps.named("pass") if name[0] == "teq.own"]) == 2
    assert bounds(steps)[2] == pytest.approx(TEF_SUM)


def test_totals_and_co_elutions_are_listed_and_not_summed(run):
    steps = run(congeners(each=1, own={"Total TCDD": 50, "PCB 28/31": 7}))
    assert bounds(steps)[2] == pytest.approx(TEF_SUM)
    assert "A total is no congener" in steps.notes
    assert "A co-elution is no congener" in steps.notes


def test_teqs_without_congeners_are_taken_as_given(run):
    steps = run("A,1,WHO-PCDD/F-TEQ,3\nA,1,WHO-PCB-TEQ,1\n", "entry: 4.1.11")
    assert bounds(steps, TOTAL_TEQ) == [None, None, 4]
    assert steps.value("compliance.decision", PCDD_F_TEQ, sample="A") == "duplicate required"
    assert steps.verdict("compliance.bounds", PCDD_F_TEQ, sample="A") == "not assessed"


def test_the_indicator_pcbs_are_reported_in_the_unit_of_their_limit(run):
    rows = congeners(NDL_PCB, "10,ng/g fat", own={"PCB 118": "3,ng/g fat"})
    steps = run(rows, "entry: 4.1.11\nsums: NDL-PCB", header="sample,replicate,analyte,result,unit\n")
    assert steps.value("compliance.reported", "NDL-PCB", sample="A") == "60 ± 12"
    assert "implausible" not in steps.notes


def test_indicator_pcbs_in_the_wrong_unit_are_noticed(run):
    assert "implausible" in run(congeners(NDL_PCB, 10) + congeners(DL_PCB, 3000)).notes


@pytest.mark.parametrize(("newest", "verdict"), [("0.11", "pass"), ("< 0.01", "pass"), ("0.5", "warning")])
def test_the_newest_blank_is_judged_by_those_before_it(write_campaign, newest, verdict):
    history = "".join(f"OCDD,2025-01-{day:02},{0.1 + day % 2 / 50}\n" for day in range(1, 13))
    yaml = DIOXINS + "data: {results: results.csv, blanks: blanks.csv}"
    blanks = f"analyte,date,result\nOCDD,2025-02-01,{newest}\n{history}"
    steps = Steps(write_campaign(yaml, results=RESULTS + congeners(), blanks=blanks))
    assert steps.value("blank.mean", "OCDD") == pytest.approx(0.11)
    assert steps.verdict("blank.control", "OCDD") == verdict
