import csv
import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

import muhelpers
from muhelpers.stats.outliers import cochran_critical, grubbs_critical
from tests.conftest import ROOT
from tests.steps import Steps

USUAL = {f"L{i}": [mean - 0.2, mean + 0.2] for i, mean in enumerate([9.4, 9.6, 9.8, 9.9, 10.1, 10.2, 10.4, 10.6], 1)}


@pytest.fixture
def campaign(write_campaign):
    def write(laboratories, keys="", unit="mg/kg", **tables):
        rows = "".join(f"A,{name},{result}\n" for name, results in laboratories.items() for result in results)
        tables = {"results": f"analyte,laboratory,result\n{rows}", **tables}
        data = ", ".join(f"{role}: {role}.csv" for role in tables)
        return write_campaign(f"notebook: interlaboratory\nunit: {unit}\ndata: {{{data}}}\n{keys}\n", **tables)

    return write


@pytest.fixture
def run(campaign):
    return lambda *given, **more: Steps(campaign(*given, **more))


def value(steps, name, laboratory=None):
    return steps.value(f"interlaboratory.{name}", "A", series=laboratory)


def test_unbalanced_precision_by_the_standards_own_sums(run):
    cells = {"a": [9.1, 9.5, 9.3, 9.9], "b": [10.4, 10.0], "c": [11.0], "d": [9.8, 10.3, 10.1]}
    n, y = np.array([len(c) for c in cells.values()]), np.array([np.mean(c) for c in cells.values()])
    t1, t2, t3, t4 = n @ y, n @ y**2, n.sum(), n @ n
    within = sum(len(c) * np.var(c) for c in cells.values()) / (t3 - 4)
    between = ((t2 * t3 - t1**2) / (t3 * 3) - within) * t3 * 3 / (t3**2 - t4)
    steps = run(cells)
    expected = {"mean": t1 / t3, "s_r": within**0.5, "s_L": between**0.5, "s_R": (within + between) ** 0.5}
    assert {name: value(steps, name) for name in expected} == approx(expected)
    assert (value(steps, "r"), value(steps, "R")) == approx((2.8 * expected["s_r"], 2.8 * expected["s_R"]))
    assert value(steps, "mandel_k", "c") is None
    assert value(steps, "mandel_h", "c") == approx(stats.zscore(y, ddof=1)[2])


def test_summary_rows_give_what_their_results_give(run):
    summaries = "".join(f"A,{name},{np.mean(cell)},{np.std(cell, ddof=1)},2\n" for name, cell in USUAL.items())
    summed = run({}, results=f"analyte,laboratory,result,sd,n\n{summaries}")
    raw = run(USUAL)
    for name in ("mean", "s_r", "s_R", "robust_sd", "used"):
        assert value(summed, name) == approx(value(raw, name))


def _mean_with_grubbs(g):
    """Where a ninth mean must lie to have this G."""
    squares = sum((np.mean(cell) - 10) ** 2 for cell in USUAL.values())
    return 10 + g * math.sqrt(squares / (8 * (8 / 9) ** 2 - g * g * 8 / 9))


SIDES = [(0.05, 0.999, None), (0.05, 1.001, "straggler"), (0.01, 0.999, "straggler"), (0.01, 1.001, "outlier")]


@pytest.mark.parametrize(("alpha", "factor", "finding"), SIDES)
def test_grubbs_on_both_sides_of_both_levels(run, alpha, factor, finding):
    mean = _mean_with_grubbs(factor * grubbs_critical(9, alpha))
    steps = run({**USUAL, "X": [mean - 0.2, mean + 0.2]}, "outliers: remove")
    assert value(steps, "grubbs") == approx(factor * grubbs_critical(9, alpha))
    assert steps.verdict("interlaboratory.grubbs", "A") == ("warning" if finding else "pass")
    assert value(steps, "finding", "X") == finding
    assert value(steps, "laboratories") == (8 if finding == "outlier" else 9)


@pytest.mark.parametrize(("alpha", "factor", "finding"), SIDES)
def test_cochran_on_both_sides_of_both_levels(run, alpha, factor, finding):
    share = factor * cochran_critical(9, 2, alpha)
    half = 0.2 * math.sqrt(8 * share / (1 - share))
    steps = run({**USUAL, "X": [10 - half, 10 + half]})
    assert (value(steps, "cochran"), value(steps, "finding", "X")) == (approx(share), finding)


@pytest.mark.parametrize(("mean", "finding"), [(11.5, None), (12, "straggler"), (13, "outlier")])
def test_two_that_mask_each_other_are_found_as_a_pair(run, mean, finding):
    steps = run({**USUAL, "X": [mean - 0.2, mean + 0.2], "Y": [mean - 0.2, mean + 0.2]})
    assert steps.verdict("interlaboratory.grubbs", "A") == "pass"
    assert value(steps, "finding", "X") == value(steps, "finding", "Y") == finding


def test_an_outlying_pair_stays_in_the_test_of_the_other_pair(run):
    means = [9.8, 9.81, 10.0, 10.01, 10.02, 10.03, 19.0, 19.1]
    steps = run({f"L{i}": [mean - 0.2, mean + 0.2] for i, mean in enumerate(means)}, "outliers: remove")
    low_pair = steps.value("interlaboratory.double_grubbs", "A", component="other end")
    assert low_pair == approx(6 * np.var(means[2:]) / (8 * np.var(means)))
    assert value(steps, "laboratories") == 6


def test_the_first_page_and_the_plots_show_an_outlier_of_any_analyte(outcome_of, campaign):
    cells = {analyte: {**USUAL, "X": [9.8, 10.2]} for analyte in "ABCD"} | {"E": {**USUAL, "X": [19.8, 20.2]}}
    rows = "".join(f"{a},{name},{x}\n" for a, own in cells.items() for name, results in own.items() for x in results)
    outcome = outcome_of(campaign({}, results=f"analyte,laboratory,result\n{rows}"))
    captions = [str(block.caption) for block in outcome.document.body if hasattr(block, "image")]
    assert [caption[0] for caption in captions if "Mandel's h" in caption] == ["A", "E", "B"]
    assert f">{10 * outcome.value('interlaboratory.without_outliers.s_R'):.2f}<" in outcome.first_page


def test_cochran_is_repeated_and_grubbs_turns_to_the_other_end(run):
    steps = run({**USUAL, "wide": [-90, 110], "less wide": [5, 15], "high": [99.8, 100.2], "low": [0.8, 1.2]})
    assert value(steps, "outliers") == 4
    assert steps.check("interlaboratory.cochran", "A", component="repeat 1").reason == "outlier: less wide"
    assert steps.check("interlaboratory.grubbs", "A", component="other end").reason == "outlier: low"
    assert value(steps, "double_grubbs") is None


def test_each_policy_shows_what_the_other_gives(run):
    cells = {**USUAL, "X": [19.8, 20.2]}
    retained, removed, clean = run(cells), run(cells, "outliers: remove"), run(USUAL)
    assert value(removed, "s_R") == value(retained, "without_outliers.s_R") == approx(value(clean, "s_R"))
    assert value(retained, "s_R") == value(removed, "with_outliers.s_R") > 3
    assert "The results of X are removed" in removed.notes
    assert "removed" not in retained.notes
    assert (value(removed, "used"), value(removed, "total")) == (16, 18)
    assert value(removed, "robust_mean") == value(retained, "robust_mean")


def test_results_below_detection_are_counted_and_never_used(run):
    steps = run({**USUAL, "X": ["<5", "n.d."], "Y": ["<5", 10]})
    assert [value(steps, name) for name in ("used", "below_detection", "total", "laboratories")] == [17, 3, 20, 9]
    assert value(steps, "mean") == approx(10)
    assert "below detection" in steps.notes


@pytest.mark.parametrize(("count", "verdict"), [(8, "pass"), (7, "warning")])
def test_few_laboratories_warn(run, count, verdict):
    assert run(dict(list(USUAL.items())[:count])).verdict("interlaboratory.laboratories", "A") == verdict


@pytest.mark.parametrize(
    ("sd", "keys", "verdict"),
    [(0.32, "", "pass"), (0.321, "", "warning"), (0.161, "criteria: {interlaboratory.horrat: 1}", "fail")],
)
def test_horrat(run, sd, keys, verdict):
    steps = run({"a": [1 - sd], "b": [1], "c": [1 + sd]}, keys)
    assert value(steps, "horrat") == approx(sd / 0.16)
    assert steps.verdict("interlaboratory.horrat", "A") == verdict


@pytest.mark.parametrize(
    ("sigma", "verdict", "reason"),
    [
        (0.3, "pass", ""),
        (0.299, "warning", "questionable"),
        (0.201, "warning", "questionable"),
        (0.2, "warning", "unsatisfactory"),
    ],
)
def test_z_scores(run, sigma, verdict, reason):
    check = run(USUAL, targets=f"sigma_pt\n{sigma}\n").check("interlaboratory.z", "A", series="L8")
    assert (check.value, check.verdict, check.reason) == (approx(0.6 / sigma), verdict, reason)


def test_the_standard_deviation_for_scoring(run):
    robust = run(USUAL)
    assert value(robust, "sigma_pt") == value(robust, "robust_sd")
    assert value(robust, "z_prime", "L8") == approx(value(robust, "z", "L8") / math.sqrt(1 + 1.25**2 / 8))
    assert "read z′" in robust.notes
    assert value(run(USUAL, "sigma_pt: horwitz"), "sigma_pt") == approx(10 * 2**3.5 / 100)
    given = run(USUAL, targets="analyte,sigma_pt\nA,20 %\n")
    assert value(given, "sigma_pt") == approx(2)
    assert "read z′" not in given.notes


def test_algorithm_a_gives_example_e3_of_iso_13528(run, shared):
    with (shared / "public" / "iso13528-atrazine.csv").open() as file:
        steps = run({row["lab"]: [row["value"]] for row in csv.DictReader(file)})
    assert [round(value(steps, f"robust_{name}"), 4) for name in ("mean", "sd", "u")] == [0.2570, 0.0395, 0.0085]


@pytest.mark.parametrize(
    ("cells", "verdict"),
    [
        ({"a": [1, 2]}, "incomplete"),
        ({"a": ["<1"], "b": ["n.d."]}, "incomplete"),
        ({"a": [1], "b": [2], "c": [4]}, "incomplete"),
        ({name: [5, 5] for name in "abcd"}, "pass"),
        ({"a": [-1, -2], "$b_{$ <i> with a long name": [1, 0], "c": [0, 0]}, "pass"),
    ],
    ids=["one laboratory", "nothing detected", "no replicates", "identical", "negative mean"],
)
def test_degenerate_studies_give_a_report_with_reasons(campaign, outcome_of, cells, verdict):
    outcome = outcome_of(campaign(cells))
    assert outcome.verdict() == verdict
    assert any(check["verdict"] == "not assessed" for check in outcome.content["checks"])


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"results": "material,laboratory,result\nx,a,1\n,b,2\n"}, "row 3: the row has no material"),
        ({"results": "laboratory,result,sd\na,1,0.1\n"}, "needs both sd and an n"),
        ({"results": "laboratory,result,sd,n\na,<1,0.1,2\n"}, "a number for its mean"),
        ({"targets": "analyte,sigma_pt\nB,1\n"}, "'B' has no results"),
        ({"targets": "sigma_pt\n0\n"}, "not above zero"),
        ({"targets": "sigma_pt\n1\n2\n"}, "this repeats"),
    ],
)
def test_bad_input_is_named(campaign, tables, message):
    with pytest.raises(muhelpers.InputError, match=message):
        muhelpers.check(campaign(USUAL, **tables))


def test_the_example_finds_its_planted_outliers_and_sums_up_by_the_median(outcome_of):
    outcome = outcome_of(ROOT / "parameters" / "interlaboratory" / "campaign.yaml")
    results = outcome.content["results"]
    assert {(r["material"], r["series"]) for r in results if r["value"] == "outlier"} == {
        ("sludge", "L3"),
        ("compost", "L7"),
    }
    assert "L3" in outcome.first_page
    limits = [r["value"] for r in results if r["name"] == "interlaboratory.R_rel"]
    found = [outcome.value(f"interlaboratory.{name}_R") for name in ("lowest", "typical", "highest")]
    assert found == approx(np.percentile(limits, [0, 50, 100]))
