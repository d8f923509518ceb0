import math

import GTC
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import muhelpers
from muhelpers.inputs.campaigns.semi_empirical import SAMPLES
from muhelpers.inputs.stated import Stated
from muhelpers.inputs.tables import Table
from muhelpers.uncertainty import semi_empirical
from muhelpers.uncertainty.standard_uncertainty import standard_uncertainty
from tests.conftest import ROOT

EXAMPLE = ROOT / "parameters" / "semi_empirical"
MILK = (EXAMPLE / "campaign.yaml").read_text(encoding="utf-8")
RESULTS = (EXAMPLE / "samples.csv").read_text(encoding="utf-8")


def as_csv(levels):
    return "level,result\n" + "".join(f"{level},{x}\n" for level, results in levels.items() for x in results)


def test_the_milk_of_annex_h(outcome_of):
    outcome = outcome_of(EXAMPLE / "campaign.yaml")
    assert outcome.value("uncertainty.U") == pytest.approx(31.70, abs=0.005)
    assert "31.7 %" in outcome.first_page
    assert "31.2 %" in outcome.notes


def test_gtc_gives_the_same_budget(outcome_of):
    data = np.loadtxt(EXAMPLE / "samples.csv", delimiter=",", skiprows=1, usecols=(-2, -1))
    groups = {level: data[data[:, 0] == level, 1] for level in np.unique(data[:, 0])}
    uniform = GTC.type_b.uniform
    terms = [
        math.sqrt(np.mean([stats.variation(x, ddof=1) ** 2 for x in groups.values()])),
        math.sqrt(np.mean([(x.mean() / level - 1) ** 2 for level, x in groups.items()])),
        *(0.025, 0.005, uniform(0.01), 0.0905 / math.sqrt(5), uniform(0.15), 0.025),
        *(uniform(0.04 / 10), uniform(2 / 250), uniform(0.8 / 40), uniform(0.3 / 5000), uniform(0.3 / 5000)),
    ]
    product = math.prod(GTC.ureal(1, u) for u in terms)
    assert outcome_of(EXAMPLE / "campaign.yaml").value("uncertainty.u_c") == pytest.approx(100 * product.u, rel=1e-12)


@pytest.mark.parametrize(
    ("stated", "expected"),
    [
        ({"u": "0.3"}, 0.3),
        ({"U": "0.3", "k": "2.5"}, 0.12),
        ({"U": "0.3", "confidence": "99.7 %"}, 0.1),
        ({"tolerance": "0.3"}, GTC.type_b.uniform(0.3)),
        ({"tolerance": "0.3", "distribution": "triangular"}, GTC.type_b.triangular(0.3)),
        ({"tolerance": "0.3", "distribution": "arcsine"}, GTC.type_b.arcsine(0.3)),
        ({"observations": ["1", "2", "4"]}, GTC.type_a.standard_uncertainty([1, 2, 4])),
        ({"value": "10 mL", "u": "40 µL"}, 0.04),
        ({"value": "50 %", "u": "2 %", "relative": True}, 1),
        ({"value": "50 %", "u": "2 %", "relative": False}, 2),
    ],
)
def test_conversions(stated, expected):
    assert standard_uncertainty("x", Stated(**stated)).u == pytest.approx(expected)


@given(st.integers(0, 2**32), st.sampled_from([1e-6, 1e3]))
def test_neither_row_order_nor_unit_matters(seed, scale):
    random = np.random.default_rng(seed)
    rows = [(level, level * random.normal(1, 0.1)) for level in (1.0, 2.0, 5.0) for _ in range(4)]

    def terms(pairs, factor):
        table = Table.of("samples", SAMPLES, ({"level": a * factor, "result": x * factor} for a, x in pairs))
        steps = semi_empirical.precision(table), semi_empirical.bias(table, semi_empirical.fortification({}))
        return [result.u_rel for step in steps for result in step.values()]

    assert terms(random.permutation(rows), scale) == pytest.approx(terms(rows, 1), rel=1e-10)


def test_levels_with_unequal_scatter_get_their_own_budgets(outcome_of, write_campaign):
    levels = {1: [0.7, 1.3, 0.8, 1.2, 1.0, 1.1], 10: [9.9, 10.1, 10.0, 9.95, 10.05, 10.2]}
    outcome = outcome_of(write_campaign(MILK, samples=as_csv(levels)))
    reference = stats.bartlett(*(np.array(x) / np.mean(x) for x in levels.values()))
    assert outcome.check("precision.equal_variances")["value"] == pytest.approx(reference.statistic)
    assert outcome.verdict("precision.equal_variances") == "warning"
    low, pooled, high = (outcome.value("uncertainty.U", level=level) for level in (10, None, 1))
    assert low < pooled < high


def test_the_unfortified_content_is_subtracted(outcome_of, write_campaign):
    outcome = outcome_of(write_campaign(MILK, samples=as_csv({0: [0.2, 0.4], 1: [1.1, 1.3]})))
    assert outcome.value("bias.relative") == pytest.approx(-10)
    assert "few data" in outcome.notes


def test_a_solution_that_spikes_and_calibrates_cancels(outcome_of, write_campaign):
    outcome = outcome_of(write_campaign(MILK.replace("# spikes_and", "spikes_and"), samples=RESULTS))
    assert outcome.value("uncertainty.u_c") == pytest.approx(math.sqrt(15.8501**2 - 2.5**2), abs=1e-3)


@pytest.mark.parametrize(("rsd", "verdict"), [("20 %", "pass"), ("20.01 %", "fail")])
def test_the_criterion_of_the_response_factors(outcome_of, write_campaign, rsd, verdict):
    assert outcome_of(write_campaign(MILK.replace("9.05 %", rsd), samples=RESULTS)).verdict() == verdict


def test_a_laboratory_limit_is_shown_beside_the_guidance(outcome_of, write_campaign):
    outcome = outcome_of(write_campaign(MILK + "criteria: {calibration.rrf_rsd: 9 %}\n", samples=RESULTS))
    assert outcome.check("calibration.rrf_rsd")["criterion"] == "≤ 9 % (laboratory; guideline ≤ 20 %)"
    assert outcome.verdict() == "fail"


@pytest.mark.parametrize(
    ("results", "reason"),
    [([1.0], "no level has two results"), ([1.0, 1.0], "identical"), ([1.0, "<0.5"], "row 3"), ([-1, 1], "zero")],
)
def test_degenerate_data_is_not_assessed(outcome_of, write_campaign, results, reason):
    outcome = outcome_of(write_campaign(MILK, samples=as_csv({1: results})))
    assert outcome.verdict() == "incomplete"
    assert reason in outcome.check("precision")["reason"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("tolerance: 0.04 mL", "tolerance: 0.04 mg", "line 31, key volumes > flask"),
        ("{U: 5 %, k: 2}", "{U: 5 %}", "coverage factor"),
        ("weighings:", "weighing:", "Did you mean 'weighings'"),
        ("samples.csv ", "sample.csv ", "Did you mean 'samples.csv'"),
        ("{value: 5 g, tolerance: 0.30 mg}", "{value: 5 mL, tolerance: 1 µL}", "not a mass"),
        ("drift: 15 %", "drift: 0.15", "not a percentage"),
    ],
)
def test_bad_input_is_named(write_campaign, old, new, message):
    with pytest.raises(muhelpers.InputError, match=message):
        muhelpers.check(write_campaign(MILK.replace(old, new), samples=RESULTS))
