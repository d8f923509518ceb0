import math
import tracemalloc

import numpy as np
import pytest
from scipy import stats

from muhelpers.records import NotAssessed, Note
from muhelpers.uncertainty import bottom_up
from muhelpers.uncertainty.bottom_up.sampling import Sampler
from muhelpers.uncertainty.bottom_up.tally import Tally

NORMAL = {"value": 0, "u": 1}


def simulated(budget, draws=200_000, seed=1):
    return bottom_up.monte_carlo([budget], draws, seed)[0]


def warnings_of(simulation):
    return " ".join(record.text for record in simulation.records() if isinstance(record, Note))


@pytest.mark.parametrize(
    ("stated", "distribution"),
    [
        ({"U": 4, "k": 2}, stats.norm(5, 2)),
        ({"u": 2, "dof": 6}, stats.t(6, 5, 2)),
        ({"tolerance": 2}, stats.uniform(3, 4)),
        ({"tolerance": 2, "distribution": "triangular"}, stats.triang(0.5, 3, 4)),
        ({"tolerance": 2, "distribution": "arcsine"}, stats.arcsine(3, 4)),
    ],
)
@pytest.mark.parametrize("r", [0, 0.9])
def test_each_input_keeps_its_distribution_and_correlation(budget_of, stated, distribution, r):
    inputs = dict.fromkeys("ab", {"value": 5} | stated)
    draws = Sampler(budget_of("a + b", inputs, correlations=[["a", "b", r]]).inputs.system, 3).draw(200_000)
    assert stats.kstest(draws["b"], distribution.cdf).statistic < 0.005
    assert np.corrcoef(draws["a"], draws["b"])[0, 1] == pytest.approx(r, abs=0.003 if r else 0.01)


def test_the_tally_agrees_with_keeping_every_draw():
    draws, tally = np.random.default_rng(0).lognormal(0, 1, 400_000) + 1e6, Tally(0.95)
    for chunk in np.split(draws, 10):
        tally.add(chunk)
    assert (tally.mean, tally.sd) == pytest.approx((draws.mean(), draws.std(ddof=1)), rel=1e-9)
    ends = np.array(tally.symmetric_interval())
    assert ends - 1e6 == pytest.approx(np.quantile(draws, [0.025, 0.975]) - 1e6, rel=1e-3)
    ordered = np.sort(draws)
    assert np.ptp(tally.shortest_interval()) == pytest.approx((ordered[380_000:] - ordered[:20_000]).min(), rel=1e-3)


def test_first_order_holds_for_a_sum_and_fails_for_a_square(budget_of):
    assert simulated(budget_of("a + b", {"a": NORMAL, "b": NORMAL})).check.verdict == "pass"
    square = simulated(budget_of("a^2 + b^2", {"a": NORMAL, "b": NORMAL}))
    assert (square.budget.result.u_c, square.check.verdict) == (0, "fail")
    assert square.interval == pytest.approx(stats.chi2(2).interval(0.95), rel=0.03)
    assert square.shortest == pytest.approx((0, stats.chi2(2).ppf(0.95)), abs=0.05)


@pytest.mark.parametrize(("u", "tolerance"), [(2.7, 0.5), (0.054, 0.005), (0.97, 0.5), (0.94, 0.05), (32, 5)])
def test_the_tolerance_is_half_a_unit_of_one_digit(budget_of, u, tolerance):
    assert simulated(budget_of("a", {"a": {"value": 1, "u": u}}), 10_000).tolerance == pytest.approx(tolerance)


def test_perfect_correlation_cancels(budget_of):
    inputs = {"a": {"value": 3, "u": 1}, "b": {"value": 1, "u": 1}}
    simulation = simulated(budget_of("a - b", inputs, correlations=[["a", "b", 1]]), 10_000)
    assert simulation.u == pytest.approx(0, abs=1e-12)
    assert simulation.check.verdict == "pass"


def test_the_seed_decides_and_the_order_of_inputs_does_not(budget_of):
    inputs = {"a": NORMAL, "b": {"value": 2, "tolerance": 1}}
    first, second = budget_of("a * b", inputs), budget_of("a * b", dict(reversed(inputs.items())))
    assert simulated(first, 10_001).interval == simulated(second, 10_001).interval
    assert simulated(first, 10_001).interval != simulated(first, 10_001, seed=2).interval


def test_memory_does_not_grow_with_the_draws(budget_of):
    budget, peaks = budget_of("a * b", {"a": NORMAL, "b": NORMAL}), []
    for draws in (500_000, 4_000_000):
        tracemalloc.start()
        simulated(budget, draws)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.1 * peaks[0]


def test_three_observations_give_an_interval_and_no_standard_deviation(budget_of):
    simulation = simulated(budget_of("a", {"a": {"observations": [9, 10, 11]}}))
    assert simulation.u is None
    assert simulation.interval == pytest.approx(stats.t(2, 10, 1 / math.sqrt(3)).interval(0.95), rel=0.01)
    assert "no standard deviation" in warnings_of(simulation)


def test_draws_outside_the_domain_are_never_dropped_silently(budget_of):
    assert "left out" in warnings_of(simulated(budget_of("sqrt(a)", {"a": {"value": 3.6, "u": 1}})))
    assert isinstance(simulated(budget_of("sqrt(a)", {"a": {"value": 1, "u": 1}})), NotAssessed)


def test_a_divisor_near_zero_is_pointed_out(budget_of):
    assert "does not settle" in warnings_of(simulated(budget_of("1 / a", {"a": {"value": 2, "u": 1}})))
