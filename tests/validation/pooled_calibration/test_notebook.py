import numpy as np
import pandas as pd
import pytest
from scipy import stats

import muhelpers
from muhelpers.errors import InputError
from muhelpers.inputs import shipped

FOLDER = shipped.example_folder("pooled_calibration")
HEAD = "notebook: pooled_calibration\nunit: µg/L\n"
ALONE = HEAD + "data: {calibration: calibration.csv}\n"
WITH_SAMPLES = HEAD + "data: {calibration: calibration.csv, samples: samples.csv}\n"
PLAIN = {"component": None, "sample": None}


def calibrations(mean=lambda x: 2 * x, sd=lambda x: 1 + 0.05 * x, levels=(0, 10, 20, 50, 100), days=6):
    """Each level has exactly this mean and this SD."""
    z = stats.zscore(np.arange(days), ddof=1) if days > 1 else [0]
    rows = [
        f"d{day},{x},{mean(x) + sd(x) * z[(day + i) % days]:.9f}" for day in range(days) for i, x in enumerate(levels)
    ]
    return "\n".join(["series,concentration,response", *rows])


def results(*values):
    return "\n".join(["series,sample,result", *(f"d{i % 6},S,{value}" for i, value in enumerate(values))])


def without_outliers(values):
    n, z = len(values), np.abs(stats.zscore(values, ddof=1))
    t = stats.t.isf(0.025 / n, n - 2)
    is_outlier = z.max() > (n - 1) * t / np.sqrt(n * (n - 2 + t**2))
    return without_outliers(np.delete(values, z.argmax())) if is_outlier else values


@pytest.fixture(scope="module")
def example(outcome_of):
    return outcome_of(FOLDER / "campaign.yaml")


@pytest.mark.parametrize("component", [None, "with internal standard"])
def test_the_example_against_pandas_and_scipy(example, component):
    standards, blanks, samples = (pd.read_csv(FOLDER / f"{role}.csv") for role in ("calibration", "blanks", "samples"))
    for table in (standards, blanks, samples) if component else ():
        table["response"] /= table.internal_standard

    def value(name, sample=None):
        return example.value(f"pooled.{name}", component=component, sample=sample)

    blank = blanks.groupby("series").response.mean()
    levels = sorted(set(standards.concentration[standards.concentration <= value("ula_first")]), reverse=True)
    for upper in levels:
        inside = standards[standards.concentration <= upper]
        line = stats.linregress(inside.concentration, inside.response)
        if abs(line.intercept - blank.mean()) < 2 * blank.std():
            break
    assert value("ula") == upper < levels[1]
    sd = inside.groupby("concentration").response.std()
    a, b = np.polyfit(sd.index, sd, 1)
    assert value("brsd") == pytest.approx(100 / line.slope * np.sqrt((a**2 + line.stderr**2) / 2))
    assert value("loq") == pytest.approx(10 * np.sqrt(blanks.groupby("series").response.var().mean()) / line.slope)

    own = {day: np.polyfit(rows.concentration, rows.response, 1) for day, rows in inside.groupby("series")}
    rows = samples[samples["sample"] == "Reference water"]
    slopes, intercepts = np.array([own[day] for day in rows.series]).T
    found = (rows.response - intercepts) / slopes
    x = found.mean()
    expected = {
        "reu_rep": 200 * found.std() / x,
        "reu_cal": 200
        / line.slope
        / x
        * np.sqrt((line.intercept_stderr**2 + (a * x + b) ** 2 + (x * line.stderr) ** 2) / 2),
        "reu_horwitz": 44,
        "recovery": 100 * x / 42,
        "early_reu": 200 * found[:5].std() / found[:5].mean(),
        "slope_correlation": stats.pearsonr(slopes, found).statistic,
        "outside_ellipse": 100 * np.mean(stats.zscore(slopes, ddof=1) ** 2 + stats.zscore(found, ddof=1) ** 2 > 4),
        "mean_without_outliers": without_outliers(found.to_numpy()).mean(),
    }
    assert {name: value(name, "Reference water") for name in expected} == pytest.approx(expected)


def test_the_example_compares_the_internal_standard_and_keeps_its_outliers(example):
    with_it, without = (example.value("pooled.breu", component=own) for own in ("with internal standard", None))
    assert example.value("pooled.internal_standard_ratio", component="BREU") == pytest.approx(with_it / without)
    assert example.value("pooled.breu_without_outliers", **PLAIN) < without
    assert example.verdict() == "pass"


def test_a_detector_that_does_not_saturate_is_straight_to_the_top(outcome_of, write_campaign):
    outcome = outcome_of(write_campaign(ALONE, calibration=calibrations()))
    assert "does not saturate" in outcome.check("pooled.response_max")["reason"]
    assert [outcome.value(f"pooled.{name}") for name in ("ula", "sd_slope", "sd_intercept")] == pytest.approx(
        [100, 0.05, 1]
    )
    assert outcome.verdict() == "pass"


def test_a_falling_sd_leaves_the_lower_limit_and_no_best_range(outcome_of, write_campaign):
    outcome = outcome_of(write_campaign(ALONE, calibration=calibrations(sd=lambda x: 5 - 0.03 * x)))
    assert "falls with the concentration" in outcome.notes
    assert outcome.verdict("pooled.brsd") == "not assessed"
    assert 3 < outcome.value("pooled.lla") < 5


@pytest.mark.parametrize(
    ("table", "verdict", "said"),
    [
        (calibrations(lambda x: 100.0 * (x > 0)), "fail", "agrees with the blanks in no range"),
        (calibrations(sd=lambda x: 1 + 2 * x), "fail", "above 100 % at every concentration"),
        (calibrations(levels=(10, 20, 50, 100)), "incomplete", "no blanks"),
        (calibrations(days=1), "incomplete", "measured repeatedly"),
        (calibrations(sd=lambda x: 0), "incomplete", "no scatter"),
        (calibrations(lambda x: -x), "incomplete", "does not rise"),
        (calibrations(levels=(10,)), "incomplete", "2 different concentrations"),
        (calibrations() + "\nd1,500,> 900", "incomplete", "row 32"),
    ],
    ids=["step", "noise", "no blanks", "one day", "identical", "falling", "one level", "over range"],
)
def test_degenerate_calibrations_get_a_plain_statement(outcome_of, write_campaign, table, verdict, said):
    outcome = outcome_of(write_campaign(WITH_SAMPLES, calibration=table, samples=results(49, 50, 52)))
    assert outcome.verdict() == verdict
    assert said in outcome.text


@pytest.mark.parametrize(("spread", "state"), [(1, "in control"), (5, "roughly in control"), (20, "out of control")])
def test_statistical_control(outcome_of, write_campaign, spread, state):
    samples = results(*(50 + spread * z for z in (-1.5, -1, 0, 0.2, 1, 1.3)))
    outcome = outcome_of(write_campaign(WITH_SAMPLES, calibration=calibrations(), samples=samples))
    assert outcome.value("pooled.state") == state
    assert outcome.verdict() == ("fail" if state == "out of control" else "pass")


def test_a_certificate_in_another_unit_and_a_fixed_limit(outcome_of, write_campaign):
    keys = "upper_limit: 0.05 mg/L\nloq: {Fe: 100 ng/L}\ncertified: {S: {Fe: {value: 0.04 mg/L, U: 0.002 mg/L, k: 2}}}"
    outcome = outcome_of(write_campaign(WITH_SAMPLES + keys, calibration=calibrations(), samples=results(44, 45, 46)))
    assert [outcome.value(f"pooled.{name}") for name in ("ula", "line_points", "loq", "recovery")] == [
        50,
        24,
        0.1,
        112.5,
    ]
    assert outcome.verdict("pooled.certified") == "fail"


@pytest.mark.parametrize(
    ("keys", "samples", "message"),
    [
        ("upper_limit: 3 g", results(1), "key upper_limit"),
        ("upper_limit: 0", results(1), "not above zero"),
        ("certified: {T: {Fe: {value: 1, u: 0.1}}}", results(1), "not among the samples"),
        ("certified: {S: {Fe: {u: 1 %}}}", results(1), "certified value is missing"),
        ("", "series,sample,response\nd9,S,4", "row 2: series 'd9' has no calibration"),
        ("", "series,sample,response,result\nd1,S,4,2", "either a response or a result"),
        ("", "series,sample,response,internal_standard\nd1,S,4,2\nd1,S,4,0", "row 3: the internal standard"),
    ],
)
def test_bad_input(write_campaign, keys, samples, message):
    with pytest.raises(InputError, match=message):
        muhelpers.check(write_campaign(WITH_SAMPLES + keys, calibration=calibrations(), samples=samples))


@pytest.mark.parametrize(("upper", "verdict"), [(10, "incomplete"), (20, "pass")])
def test_two_levels_confirm_no_straight_range(outcome_of, write_campaign, upper, verdict):
    outcome = outcome_of(write_campaign(f"{ALONE}upper_limit: {upper} µg/L", calibration=calibrations()))
    assert outcome.verdict() == verdict
    assert "between two standards" not in outcome.notes


def test_an_upper_limit_between_two_standards_warns(outcome_of, write_campaign):
    outcome = outcome_of(write_campaign(f"{ALONE}upper_limit: 95 µg/L", calibration=calibrations()))
    assert "between two standards" in outcome.notes
