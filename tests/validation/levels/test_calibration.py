import numpy as np
import pytest
from scipy import optimize, stats
from statsmodels.regression.linear_model import WLS

from muhelpers import validation
from muhelpers.records import Scope
from tests.validation.levels.studies import calibration, column, gaps, in_memory, run, samples

LINE = {"weighting": "none", "calibration_model": "linear"}


def linearity(table, **keys):
    campaign = in_memory("standard", LINE | keys, calibration=table)
    return validation.linearity(validation.weighting(validation.standards(campaign), campaign), campaign)[Scope("A")]


@pytest.mark.filterwarnings("ignore")  # the design with level effects is rank-deficient on purpose
@pytest.mark.parametrize("weighting", ["none", "1/x^2"])
@pytest.mark.parametrize("model", ["linear", "through origin"])
def test_the_tests_by_series_agree_with_statsmodels(tmp_path, weighting, model):
    table = [row for row in calibration(curves=2, drift=0.05, sag=0.004)[1:-2] if row["concentration"] > 0]
    x, y, series = (column(table, name) for name in ("concentration", "response", "series"))
    days = (series[:, None] == np.unique(series)).astype(float)
    lines = np.hstack([days * x[:, None], *[days] * (model == "linear")])
    line, curve, by_level = (
        WLS(y, np.column_stack([lines, *more]), 1 / x**2 if weighting != "none" else 1).fit()
        for more in ([], [x**2], [x[:, None] == np.unique(x)])
    )
    steps = run(tmp_path, "full", {"weighting": weighting, "calibration_model": model}, calibration=table)
    assert steps.value("calibration.mandel_f", "A") == pytest.approx(curve.compare_f_test(line)[0])
    assert steps.value("calibration.lack_of_fit_p", "A") == pytest.approx(by_level.compare_f_test(line)[1])
    assert steps.value("calibration.quadratic_term", "A") == pytest.approx(curve.params[-1])
    assert steps.value("calibration.quadratic_term_ci", "A") == pytest.approx(np.ptp(curve.conf_int()[-1]) / 2)
    assert steps.value("calibration.slope", "A", series="day 2") == pytest.approx(line.params[1])


def test_drift_raises_no_false_alarms_and_hides_no_sag():
    straight = [linearity(calibration(drift=0.05, seed=seed)) for seed in range(300)]
    for name in ("mandel", "lack_of_fit"):
        assert np.mean([getattr(own, name).test.significant for own in straight]) == pytest.approx(0.05, abs=0.035)
    sagging = [linearity(calibration(drift=0.05, sag=0.08, seed=seed)) for seed in range(20)]
    assert all(own.mandel.beyond_doubt for own in sagging)
    assert np.mean([own.one_line_mandel.test.significant for own in sagging]) < 0.6


def test_a_rejected_line_fails_if_fixed_and_otherwise_gives_way(tmp_path):
    curved = calibration(sag=0.1)
    assert run(tmp_path, keys=LINE, calibration=curved).verdict("calibration.mandel", "A") == "fail"
    assert run(tmp_path, "basic", LINE, calibration=curved).verdict("calibration.mandel", "A") == "fail"
    assert run(tmp_path, "verification", LINE, calibration=curved).verdict("calibration.mandel", "A") == "warning"
    free = run(tmp_path, calibration=curved)
    assert free.value("calibration.model", "A") == "quadratic"
    assert (free.verdict("calibration.quadratic_lack_of_fit", "A"), free.named("fail")) == ("pass", set())
    assert free.value("calibration.quadratic_c", "A", series="day 1") == pytest.approx(-50, rel=0.15)


def test_a_shape_that_the_quadratic_misses_too_fails(tmp_path):
    wavy = [row | {"response": row["response"] + 40 * np.sin(4 * row["concentration"])} for row in calibration()]
    assert run(tmp_path, calibration=wavy).verdict("calibration.quadratic_lack_of_fit", "A") == "fail"


def test_between_5_and_1_percent_the_line_warns():
    doubtful = next(own for seed in range(99) if 0.01 < (own := linearity(calibration(seed=seed))).mandel.test.p < 0.05)
    assert [r.verdict for r in doubtful.records() if getattr(r, "name", "") == "calibration.mandel"] == ["warning"]


def test_weights_are_chosen_only_if_the_variances_differ(tmp_path):
    assert run(tmp_path).value("calibration.weighting", "A") == "none"
    random = np.random.default_rng(2)
    table = [row | {"response": row["response"] * random.normal(1, 0.03)} for row in calibration(curves=2, noise=1e-4)]
    steps = run(tmp_path, calibration=table)
    sums = {scope.component: r.value for (name, scope), r in steps.results.items() if name.endswith("error_sum")}
    assert steps.value("calibration.weighting", "A") == min(sums, key=sums.get) != "none"


@pytest.mark.parametrize(("detector", "verdict"), [("classical", "fail"), ("ms", "pass")])
def test_the_slope_s_limit_depends_on_the_detector(tmp_path, detector, verdict):
    table = [row | {"response": row["response"] * (1.1 if row["curve"] == "1" else 1)} for row in calibration(curves=2)]
    steps = run(tmp_path, keys={"detector": detector}, calibration=table)
    assert steps.value("calibration.slope_rsd", "A") == pytest.approx(100 * 0.1 / 2**0.5 / 1.05, rel=0.03)
    assert steps.verdict("calibration.slope_rsd", "A") == verdict


def test_the_lowest_standard_is_allowed_a_larger_residual(tmp_path):
    table = calibration(curves=6, days=1, noise=1e-4)
    for place in (1, 2):
        table[place]["response"] *= 1.19
    steps = run(tmp_path, keys=LINE, calibration=table)
    assert 15 < steps.value("calibration.residual_lowest", "A") < 20
    assert [steps.verdict(f"calibration.residual{end}", "A") for end in ("_lowest", "")] == ["pass", "fail"]


def test_responses_are_read_off_their_own_curve_with_internal_standard_and_dilution(tmp_path):
    standards = [row | {"response": 2 * row["response"], "internal_standard": 2} for row in calibration(drift=0.2)]
    given, read = samples(), []
    for row in given:
        x, y = (column(standards, name, series=row["series"]) for name in ("concentration", "response"))
        ratio = np.polyval(np.polyfit(x, y / 2, 1), row["result"] / 4)
        read.append({key: row[key] for key in ("analyte", "series", "level")})
        read[-1] |= {"response": 3 * ratio, "internal_standard": 3, "dilution": 4}
    steps = run(tmp_path, keys=LINE, calibration=standards, samples=read)
    assert steps.value("precision.mean", "A", level=1) == pytest.approx(column(given, "result", level=1).mean())
    assert "outside the calibrated range" in steps.notes


def test_a_standard_without_a_peak_is_listed(tmp_path):
    table = calibration()
    table[1]["response"] = "ND"
    assert "A standard is left out: the response in calibration.csv, row 3" in run(tmp_path, calibration=table).notes


def test_standards_weighed_anew_each_day_count_as_one_level(tmp_path):
    table = calibration()
    for row in table:
        weighed = 1 + 0.01 * (int(row["series"][-1]) - 2)
        row |= {name: row[name] * weighed for name in ("concentration", "response")}
    steps = run(tmp_path, calibration=table)
    assert (steps.check("design.calibration_levels", "A").value, gaps(steps), steps.named("fail")) == (5, set(), set())
    assert steps.verdict("calibration.equal_variances", "A") == "pass"


def test_din_32645_agrees_with_a_numerical_solution(tmp_path):
    table = calibration(noise=0.08)
    x, y = column(table, "concentration"), column(table, "response")
    b, a = np.polyfit(x, y, 1)
    s_x0 = np.sqrt(((y - a - b * x) ** 2).sum() / 16) / b

    def spread(at):
        return s_x0 * np.sqrt(1 / 2 + 1 / 18 + (at - x.mean()) ** 2 / ((x - x.mean()) ** 2).sum())

    keys = {"din32645": {"alpha": "5 %", "beta": "1 %", "k": 4, "replicates": 2}, "lod_method": "din32645"}
    steps = run(tmp_path, "full", keys, calibration=table)
    assert steps.value("lod.value", "A") == pytest.approx(stats.t.ppf([0.95, 0.99], 16).sum() * spread(0))
    solved = optimize.brentq(lambda at: at - 4 * stats.t.ppf(0.975, 16) * spread(at), 0, 2)
    assert steps.value("lod.din_quantification", "A") == pytest.approx(solved)
    assert "past ten times" in steps.notes


def test_without_replicates_the_report_says_when_weights_would_help(tmp_path):
    table = calibration((0.01, 0.1, 1, 5, 20), days=1, noise=0)
    table[-1]["response"] *= 1.03
    assert "weights would halve the errors" in run(tmp_path, calibration=table).notes
