import math
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from muhelpers.dioxins.compliance.duplicates import CRITICAL_RANGE, cautious_u_of_mean, u_of_mean
from muhelpers.inputs.congeners import PCDD_F_TEQ
from muhelpers.rounding import reported
from tests.dioxins.compliance.samples import (
    DATA,
    DIOXINS,
    LEAD,
    PECDD,
    RESULTS,
    TCDD,
    TEN_PERCENT,
    TEQS_TEN_PERCENT,
    congeners,
    lead,
)
from tests.steps import Steps


@pytest.fixture
def decide(write_campaign):
    def run(*results, keys="", uncertainty=TEN_PERCENT):
        steps = Steps(write_campaign(LEAD + DATA + keys, results=RESULTS + lead(*results), uncertainty=uncertainty))
        return steps, lambda name: steps.value(f"compliance.{name}", "lead", sample="A")

    return run


@pytest.mark.parametrize(
    ("result", "situation", "eu", "simple", "guarded"),
    [
        (1.6, 1, "compliant", "compliant", "compliant"),
        (2.0, 2, "compliant", "compliant", "non-compliant"),
        (2.5, 3, "compliant", "non-compliant", "non-compliant"),  # x − U is exactly on the limit
        (2.51, 4, "duplicate required", "non-compliant", "non-compliant"),
    ],
)
def test_the_four_situations_under_the_three_rules(decide, result, situation, eu, simple, guarded):
    for rule, outcome in {"EU": eu, "simple": simple, "guarded": guarded}.items():
        steps, value = decide(result, keys=f"decision_rule: {rule}")
        assert (value("situation"), value("decision")) == (situation, outcome)
        assert steps.verdict("compliance.limit", "lead", sample="A") == ("pass" if outcome == "compliant" else "fail")


def test_agreeing_duplicates_confirm_with_equation_1(decide):
    _, value = decide(3.0, 3.2)
    assert (value("value"), value("U")) == pytest.approx((3.1, math.hypot(0.30, 0.32)))
    assert value("decision") == "non-compliant"


def test_disagreeing_duplicates_confirm_nothing_and_keep_the_uncertainty_of_one_analysis(decide):
    steps, value = decide(3.0, 3.6)  # 2.8 × 5 % × 3.3 = 0.462
    assert steps.check("compliance.duplicates", "lead", sample="A").criterion.high == pytest.approx(0.462)
    assert (value("decision"), value("U")) == ("not confirmed", pytest.approx(0.66))


def test_without_a_precision_agreement_is_not_assessed_and_equation_1_applies(decide):
    steps, value = decide(3.0, 3.6, uncertainty="analyte,u\nlead,10 %\n")
    assert steps.verdict("compliance.duplicates", "lead", sample="A") == "not assessed"
    assert (value("decision"), value("U_cautious")) == ("non-compliant", pytest.approx(0.66))


def test_a_decision_that_rests_on_halving_the_bias_is_flagged(decide):
    steps, value = decide(2.4, 2.4)
    assert value("U_cautious") == pytest.approx(2 * 2.4 * math.sqrt(0.1**2 - 0.05**2 / 2))
    assert value("decision") == "non-compliant"
    assert "With the cautious U the decision would differ" in steps.notes
    steps, value = decide(2.4, 2.4, keys="duplicates: cautious")
    assert value("decision") == "compliant"
    assert "would differ" not in steps.notes


def test_the_critical_ranges_are_those_of_the_studentized_range():
    assert {n: round(stats.studentized_range.ppf(0.95, n, math.inf), 1) for n in CRITICAL_RANGE} == CRITICAL_RANGE


@given(st.lists(st.tuples(st.floats(0.01, 10), st.floats(0, 12)), min_size=1, max_size=6))
def test_the_cautious_figure_lies_between_equation_1_and_one_analysis(analyses):
    u, s_rw = zip(*analyses, strict=True)
    assert u_of_mean(u) * (1 - 1e-9) <= cautious_u_of_mean(u, s_rw) <= sum(u) / len(u) * (1 + 1e-9)


@pytest.mark.parametrize(("result", "outcome"), [(1.9, "compliant"), (9, "not assessed")])
def test_without_an_uncertainty_only_a_result_under_the_limit_is_decided(decide, result, outcome):
    steps, value = decide(result, uncertainty="analyte,s_rw\nlead,5 %\n")
    assert value("decision") == outcome
    assert steps.check("compliance.U", "lead", sample="A").required


@pytest.mark.parametrize(("result", "outcome"), [("< 0.05", "compliant"), ("< 5", "not confirmed")])
def test_a_non_detect_is_reported_as_one_and_never_condemned(decide, result, outcome):
    _, value = decide(result, keys="decision_rule: simple")
    assert value("decision") == outcome
    assert value("reported").startswith(result)


@pytest.mark.parametrize(
    ("loq", "keys", "outcome"),
    [
        (1, "", "duplicate required"),
        (1.01, "", "not confirmed"),
        (1, "criteria: {compliance.bounds: 10 %}", "not confirmed"),
    ],
)
def test_an_exceedance_needs_its_bounds_within_a_fifth_of_the_upper_one(write_campaign, loq, keys, outcome):
    results = RESULTS + congeners(each=0, own={TCDD: 4, PECDD: f"< {loq}"})
    yaml = DIOXINS + DATA + "limits: {WHO-PCDD/F-TEQ: {value: 2.5 pg/g fat}}\n" + keys
    steps = Steps(write_campaign(yaml, results=results, uncertainty=TEQS_TEN_PERCENT))
    assert steps.value("compliance.decision", PCDD_F_TEQ, sample="A") == outcome


def test_an_action_level_only_warns(write_campaign):
    yaml = LEAD.replace("{value: 2.0 mg/kg}", "[{value: 2.0 mg/kg}, {type: AL, value: 1.0 mg/kg}]") + DATA
    steps = Steps(write_campaign(yaml, results=RESULTS + lead(1.5), uncertainty=TEN_PERCENT))
    assert steps.value("compliance.decision", "lead", sample="A", component="action level") == "action level exceeded"
    assert steps.value("compliance.sample", sample="A") == "compliant"
    assert (steps.named("fail"), steps.named("warning")) == (set(), {("compliance.action_level", "lead", "A")})


@pytest.mark.parametrize(
    ("x", "expanded", "limit", "text"),
    [
        (1.393, 0.224, "2.5", "1.4 ± 0.2"),
        (0.0341, 0.0068, "2.5", "0.034 ± 0.007"),
        (12.81, 2.56, "4.0", "12.8 ± 2.6"),
        (1.393, 0.024, "2.5", "1.39 ± 0.02"),
        (0.5, 0.1, "1.25", "0.500 ± 0.100"),
        (2.96, 0.451, "2.5", "2.96 ± 0.45"),  # 3.0 − 0.5 would look compliant
        (2.951, 0.549, "2.5", "3.0 ± 0.5"),
        (74.2, 14.8, "40", "74 ± 15"),
    ],
)
def test_rounding_to_a_limit(x, expanded, limit, text):
    assert reported(x, expanded, Decimal(limit), exceeds=x - expanded > float(limit)) == text


@given(st.floats(2, 4), st.floats(0.01, 1), st.sampled_from([-1, 0, 1]))
def test_the_printed_figures_bear_out_the_decision(x, expanded, side):
    exceeds = x + side * expanded > 2.5 + 1e-11
    value, spread = map(Decimal, reported(x, expanded, Decimal("2.5"), side, exceeds).split(" ± "))
    assert (value + side * spread > Decimal("2.5")) == exceeds
