import math
from datetime import date

import numpy as np
import pytest
from scipy import stats

from muhelpers.inputs.congeners import PCDD_F, PCDD_F_TEQ, tefs
from muhelpers.uncertainty.top_down.period import months_later
from tests.uncertainty.top_down.data import QC, ROUNDS, A, day, named, run

RANDOM = np.random.default_rng(5)
RESULTS = RANDOM.normal(10, 0.5, 40)
DATED = "date,result\n" + "".join(f"{day(n)},{RESULTS[n]}\n" for n in RANDOM.permutation(40))
PAIRS = "sample,date,result\na,2020-01-01,9\na,2020-01-02,11\nb,2020-01-03,20\nb,2020-01-04,20\n"


def rsd(values):
    return 100 * stats.variation(values, ddof=1)


@pytest.mark.parametrize(
    ("keys", "first"),
    [("", 20), ("window: {qc: 12}", 28), ("window: {qc: all}", 0), (f"changes: {{date: {day(33)}, what: new}}", 33)],
)
def test_the_window_holds_the_newest_results_since_the_last_change(write_campaign, keys, first):
    steps = run(write_campaign, keys, qc=DATED)
    assert steps.value("uncertainty.u_rw", A) == pytest.approx(rsd(RESULTS[first:]))
    assert steps.verdict("precision.results", A, material="control sample") == ("warning" if first > 30 else "pass")
    assert steps.value("window.next_evaluation") == "2021-02-09"


def test_a_change_after_the_newest_result_leaves_nothing(write_campaign):
    steps = run(write_campaign, "changes: {date: 2021-01-01, what: new}", qc=DATED)
    assert "since the last major change" in steps.check("uncertainty.u_rw", A).reason


def test_undated_results_all_count_and_set_no_date(write_campaign):
    steps = run(write_campaign, qc="result\n" + "\n".join(map(str, RESULTS)))
    assert steps.value("uncertainty.u_rw", A) == pytest.approx(rsd(RESULTS))
    assert steps.value("window.next_evaluation") is None


def test_months_end_where_the_month_does():
    assert months_later(date(2024, 2, 29), -36) == date(2021, 2, 28)
    assert months_later(date(2024, 2, 29), -(10**6)) == date.min


def test_pooling_is_tested_as_scipy_does_and_each_group_gets_its_own_budget(write_campaign):
    random = np.random.default_rng(6)
    materials = {("pork", "1.1"): random.normal(1, 0.02, 15), ("oil", "fats and oils"): random.normal(5, 0.6, 11)}
    qc = "material,group,result\n" + "".join(f"{m},{g},{x}\n" for (m, g), xs in materials.items() for x in xs)
    pork, oil = materials.values()
    steps = run(write_campaign, qc=qc, proficiency=ROUNDS)
    assert steps.value("uncertainty.u_rw", A) == pytest.approx(
        math.sqrt((14 * rsd(pork) ** 2 + 10 * rsd(oil) ** 2) / 24)
    )
    test = steps.check("precision.equal_variances", A)
    assert (test.value, test.verdict) == (
        pytest.approx(stats.bartlett(pork / pork.mean(), oil / oil.mean())[0]),
        "warning",
    )
    expanded = steps.value("uncertainty.U", A, component="1.4 fats and oils")
    assert expanded == pytest.approx(2 * math.hypot(rsd(oil), 10, 1))
    steps = run(write_campaign, "matrix_group: 1.1", qc=qc)
    assert steps.value("uncertainty.u_rw", A) == pytest.approx(rsd(pork))
    assert "its group is 1.4 fats and oils" in steps.notes


@pytest.mark.parametrize(
    ("term", "expected"), [("pooled", math.sqrt((29 * 25 + 200) / 31)), ("added", math.hypot(5, 10))]
)
def test_duplicates_beside_control_results(write_campaign, term, expected):
    steps = run(write_campaign, f"duplicate_term: {term}", qc=QC, duplicates=PAIRS)
    assert steps.value("precision.rsd_duplicates", A) == pytest.approx(10)
    assert steps.value("uncertainty.u_rw", A) == pytest.approx(expected)


def test_duplicates_of_one_day_warn(write_campaign):
    assert "different days" not in run(write_campaign, duplicates=PAIRS).notes
    assert "different days" in run(write_campaign, duplicates=PAIRS.replace("01-02", "01-01")).notes


@pytest.mark.parametrize(
    ("rows", "reason"),
    [("1\n", "only one"), ("1\n1\n", "identical"), ("1\n< 1\n2\n", "row 3"), ("-1\n1\n", "zero or negative")],
)
def test_degenerate_control_results_are_not_assessed(write_campaign, rows, reason):
    steps = run(write_campaign, qc="result\n" + rows, proficiency=ROUNDS)
    assert reason in steps.check("uncertainty.u_rw", A).reason
    assert steps.check("uncertainty.U", A).required


@pytest.mark.parametrize(("when", "verdict"), [(-1, "pass"), (50, "warning")])
def test_a_control_signal_warns_only_inside_the_window(write_campaign, when, verdict):
    steps = run(
        write_campaign, qc=f"date,result\n{day(when)},15\n" + "".join(f"{day(n)},{10 + (-1) ** n}\n" for n in range(40))
    )
    assert steps.value("qc.signals", A, material="control sample") == 1
    assert steps.verdict("qc.control", A, material="control sample") == verdict


def test_shared_errors_make_the_root_sum_of_squares_too_small(write_campaign):
    random = np.random.default_rng(7)
    runs = 1 + random.normal(0, 0.1, (25, 1)) + random.normal(0, 0.03, (25, 17))
    runs[:, 6] = 0.5
    cells = [[f"< {x}" if x == 0.5 else x for x in row] for row in runs]
    qc = "analyte,date,result\n" + "".join(
        f'"{name}",{day(n)},{cells[n][place]}\n' for place, name in enumerate(PCDD_F) for n in random.permutation(25)
    )
    steps = run(write_campaign, qc=qc, proficiency=named(PCDD_F_TEQ, ROUNDS))
    weighted = runs[5:] * [tefs()[name] for name in PCDD_F]
    spreads, covariance = weighted.std(axis=0, ddof=1), math.sqrt(np.cov(weighted.T).sum())
    expected = {
        "rss": np.linalg.norm(spreads),
        "sum": spreads.sum(),
        "mean": spreads.mean(),
        "median": np.median(spreads),
    }
    for rule, value in (expected | {"covariance": covariance, "observed": covariance}).items():
        assert steps.value(f"teq.u_{rule}", PCDD_F_TEQ, material="control sample") == pytest.approx(value)
    assert steps.verdict("teq.rss_ratio", PCDD_F_TEQ, material="control sample") == "warning"
    assert steps.value("uncertainty.u_rw", PCDD_F_TEQ) == pytest.approx(rsd(weighted.sum(axis=1)))
