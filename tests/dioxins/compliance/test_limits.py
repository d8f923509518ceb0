import itertools

import pytest

import muhelpers
from muhelpers.inputs.compliance.bases import Composition, conversion
from muhelpers.inputs.congeners import PCDD_F_TEQ
from tests.dioxins.compliance.samples import (
    DATA,
    DIOXINS,
    LEAD,
    RESULTS,
    TCDD,
    TEN_PERCENT,
    TEQS_TEN_PERCENT,
    WITH_SAMPLES,
    congeners,
    lead,
)
from tests.steps import Steps

# 1 pg in a gram of a product that is 4 % fat and 22 % dry matter.
ON_EACH_BASIS = {"pg/g wet weight": 1, "pg/g fat": 25, "ng/kg dry matter": 1 / 0.22, "ng/g 12 % moisture": 0.004}
LIMIT = "limits: {WHO-PCDD/F-TEQ: {value: %s}}\n"


@pytest.mark.parametrize(("source", "target"), list(itertools.permutations(ON_EACH_BASIS, 2)))
def test_every_basis_converts_to_every_other(source, target):
    factor = conversion(source, target, Composition(4, 22)).factor
    assert ON_EACH_BASIS[source] * factor == pytest.approx(ON_EACH_BASIS[target])


def test_dry_matter_and_12_percent_moisture_need_no_content():
    assert conversion("ng/kg dry matter", "ng/kg 12 % moisture", Composition()).factor == 0.88


def test_each_sample_has_its_own_entry_and_low_fat_food_is_judged_on_the_product(write_campaign):
    results = RESULTS + "".join(f"{name},1,WHO-PCDD/F-TEQ,3\n" for name in ("milk", "skimmed", "edge", "fish"))
    samples = "sample,entry,fat\nskimmed,,1\nedge,,2\nfish,4.1.5,10\n"
    yaml = DIOXINS + WITH_SAMPLES + "entry: 4.1.11"
    steps = Steps(write_campaign(yaml, results=results, uncertainty=TEQS_TEN_PERCENT, samples=samples))
    found = {
        sample: tuple(steps.value(f"compliance.{name}", PCDD_F_TEQ, sample=sample) for name in ("limit", "reported"))
        for sample in ("milk", "skimmed", "edge", "fish")
    }
    assert found == {
        "milk": (2, "3.0 ± 0.6"),
        "skimmed": (0.04, "0.030 ± 0.006"),
        "edge": (2, "3.0 ± 0.6"),
        "fish": (3.5, "0.30 ± 0.06"),
    }
    assert "must confirm that it is current" in steps.notes


def test_the_campaigns_own_limit_wins_over_the_entry(write_campaign):
    yaml = DIOXINS + DATA + "entry: 4.1.11\n" + LIMIT % "9.0 pg/g fat"
    steps = Steps(write_campaign(yaml, results=RESULTS + congeners(), uncertainty=TEQS_TEN_PERCENT))
    assert steps.value("compliance.limit", PCDD_F_TEQ, sample="A") == 9


def test_a_duplicate_may_have_its_own_name(write_campaign):
    tables = {"results": RESULTS + lead(3) + lead(3.1, sample="A bis"), "samples": "sample,duplicate_of\nA bis,A\n"}
    steps = Steps(write_campaign(LEAD + WITH_SAMPLES, uncertainty=TEN_PERCENT, **tables))
    assert steps.value("compliance.sample", sample="A") == "non-compliant"
    assert steps.value("compliance.sample", sample="A bis") is None


@pytest.mark.parametrize(
    ("keys", "tables", "message"),
    [
        ("", {"results": congeners(own={"OCDF": None})}, r"row 2.*sample A lacks OCDF"),
        ("", {"results": congeners(own={"OCDF": ""})}, "lacks OCDF"),
        ("", {"results": congeners() + "A,1,2378-TCDD,1\n"}, r"row 19.*has 2,3,7,8-TCDD twice.*row 2"),
        ("", {"results": congeners(own={TCDD: "ND"})}, r"row 2.*no limit, which the upper bound needs"),
        ("", {"results": congeners(own={TCDD: "-1"})}, "is negative"),
        ("", {"results": congeners(own={TCDD: "> 9"})}, "over range"),
        ("", {"results": "A,1,PCB 28/31,1\nA,1,PCB 52,1\n"}, "'PCB 28/31' is a co-elution"),
        ("", {"results": "A,1,WHO-PCDD/F-TEQ (lb),1\n"}, "nor its upper bound"),
        ("", {"results": "A,1,WHO1998-PCDD/F-TEQ,1\n"}, "nor its upper bound in WHO 2005"),
        ("", {"results": "".join(congeners(replicate=n) for n in range(7))}, "7 replicates"),
        (LIMIT % "0.3 pg/g wet weight", {}, r"key limits.*sample A.*only from a stated content. Give fat"),
        (LIMIT % "0.3 pg/g", {}, "only one of them names its basis"),
        (LIMIT % "0.3 pg/L fat", {}, "do not convert"),
        ("tef: WHO2022\nentry: 4.1.11", {}, "in WHO 2005 TEQ and the results in WHO 2022"),
        (LIMIT % "3 pg/g fat, tef: WHO1998", {}, "in WHO 1998 TEQ"),
        (LIMIT % "3 pg WHO1998-TEQ/g fat", {}, "in WHO 1998 TEQ"),
        ("tef: I-TEF\n" + LIMIT % "3 pg/g fat", {}, "not among the sums"),
        ("limits: {OCDX: {value: 3 pg/g fat}}", {}, "no results for 'OCDX'"),
        ("limits: {WHO-PCB-TEQ: {entry: 4.1.11}}", {}, "has no level for WHO-PCB-TEQ"),
        ("entry: 4.9.9", {}, "no entry of the regulation"),
        ("", {"uncertainty": "analyte,U\nOCDD,20 %\n"}, "coverage factor"),
        ("", {"uncertainty": "analyte,u\nOCDD,20 %\nOCDD,9 %\n"}, r"row 3.*already"),
        ("", {"samples": "sample,fat\nB,3\n"}, "'B' has no results"),
        ("", {"samples": "sample,fat\nA,0\n"}, "above 0 %"),
        ("", {"samples": "sample,duplicate_of\nA,A\n"}, "itself a duplicate"),
    ],
)
def test_bad_input_is_refused_with_its_cause(write_campaign, keys, tables, message):
    tables = {"results": congeners(), "uncertainty": TEQS_TEN_PERCENT, "samples": "sample,dry_matter\nA,50\n"} | tables
    campaign = write_campaign(DIOXINS + WITH_SAMPLES + keys, **tables | {"results": RESULTS + tables["results"]})
    with pytest.raises(muhelpers.InputError, match=message):
        muhelpers.check(campaign)
