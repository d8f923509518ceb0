import math

import numpy as np
import pytest
from scipy import stats

from muhelpers import validation
from muhelpers.inputs.tables import Spread
from muhelpers.records import Check
from muhelpers.validation.accuracy.spiking import bias_range, recovery_range
from muhelpers.validation.horwitz import horwitz_rsd
from muhelpers.validation.youden import SIGNS
from tests.validation.levels.studies import column, in_memory, rows, run, samples

CRM = [0.95, 0.97, 0.93, 0.96, 0.94, 0.98]


def crm(results=CRM, **uncertainty):
    return [row | {"certified": 1.0} | uncertainty for row in rows("material result", *(("M", x) for x in results))]


def test_the_bands_of_the_tables_and_their_boundaries():
    assert [recovery_range(c)[0] for c in (1e-8, 0.01 * 1e-6, 1.01e-8, 0.99e-7, 0.1 * 1e-6)] == [40, 40, 60, 60, 80]
    assert [bias_range(c)[0] for c in (1e-9, 1.1e-9, 9.9e-9, 1e-8)] == [-50, -30, -30, -20]
    assert [horwitz_rsd(c) for c in (1.1e-7, 1.2e-7, 0.25)] == pytest.approx([22, 22.0149, 2], abs=1e-4)


@pytest.mark.parametrize("policy", ["retain", "remove"])
def test_both_outlier_policies_are_reported_whichever_is_used(tmp_path, policy):
    table = samples(days=(6, 6, 6))
    table[7]["result"] = 1.9
    steps, results = run(tmp_path, keys={"outliers": policy}, samples=table), column(table, "result", level=1)
    means = {"retain": results.mean(), "remove": results[1:].mean()}
    assert steps.value("precision.mean", "A", level=1) == pytest.approx(means[policy])
    assert {name: steps.value("outliers.mean", "A", level=1, component=name) for name in means} == pytest.approx(means)
    assert steps.verdict("precision.grubbs", "A", level=1, series="day 1") == "warning"
    assert ("1.9 in samples.csv, row 9 is removed" in steps.notes) == (policy == "remove")
    assert "depends on whether the outlier is removed" in steps.notes


def test_a_day_that_differs_warns_and_stays(tmp_path):
    table = [
        row | {"result": row["result"] * (1.15 if row["series"] == "day 2" else 1)} for row in samples(days=(6,) * 3)
    ]
    steps = run(tmp_path, "full", samples=table)
    assert steps.verdict("precision.series_effect", "A", level=1) == "warning"
    assert [steps.value(f"precision.{name}", "A", level=1) for name in ("scheffe_pairs", "n")] == [2, 18]
    guideline, cautious = (
        steps.value(f"precision.reproducibility_limit{end}", "A", level=1) for end in ("", "_satterthwaite")
    )
    assert cautious > 1.5 * guideline


def test_summary_rows_give_what_their_replicates_give(tmp_path):
    table = samples(blanks=0)
    groups = {
        (row["series"], row["level"]): column(table, "result", series=row["series"], level=row["level"])
        for row in table
    }
    summaries = rows("series level result sd n", *((*key, x.mean(), x.std(ddof=1), 3) for key, x in groups.items()))
    single, summed = (run(tmp_path, samples=own) for own in (table, summaries))
    assert summed.value("uncertainty.U", "A", level=1) == pytest.approx(single.value("uncertainty.U", "A", level=1))
    assert "no blanks" in summed.notes


def test_one_result_a_day_gives_reproducibility_alone(tmp_path):
    table = samples(days=(1,) * 8)
    steps = run(tmp_path, samples=table)
    assert steps.value("precision.s_wr", "A", level=1) == pytest.approx(column(table, "result", level=1).std(ddof=1))
    assert steps.verdict("precision.repeatability", "A", level=1) == "not assessed"


def test_own_limits_serve_where_the_unit_is_no_mass_fraction(tmp_path):
    keys = {"unit": "mmol/L", "limits": {}}
    assert run(tmp_path, keys=keys).verdict("trueness.recovery", "A", level=1) == "not assessed"
    keys["criteria"] = {"precision.horwitz": "0.5 %", "trueness.recovery": {"low": "70 %", "high": "120 %"}}
    steps = run(tmp_path, keys=keys)
    assert [steps.verdict(name, "A", level=1) for name in keys["criteria"]] == ["fail", "pass"]


@pytest.mark.parametrize(
    ("stated", "u"), [({"U": 0.04, "k": 2}, 0.02), ({"tolerance": "4 %"}, 0.04 / 3**0.5), ({"u": 0.01}, 0.01)]
)
def test_a_crm_gives_the_bias_and_its_uncertainty(tmp_path, stated, u):
    steps, error = run(tmp_path, reference=crm(**stated)), stats.sem(CRM)
    assert steps.value("trueness.u_ref", "A", material="M") == pytest.approx(u)
    assert steps.value("trueness.bias_t_exact", "A", material="M") == pytest.approx(
        -stats.ttest_1samp(CRM, 1).statistic
    )
    assert steps.value("trueness.bias_t", "A", material="M") == pytest.approx(0.045 / math.hypot(error, u))
    assert steps.value("uncertainty.u_bias", "A", level=1) == pytest.approx(100 * math.hypot(0.045, error / 0.955, u))


def test_a_good_crm_does_not_hide_a_poor_recovery(tmp_path):
    assert "bias that U does not hold" in run(tmp_path, samples=samples(recovery=0.85), reference=crm(u=0.01)).notes
    assert "bias that U does not hold" not in run(tmp_path, reference=crm(u=0.01)).notes


def test_proficiency_tests_and_reference_methods_are_held_to_table_9(tmp_path):
    rounds = rows("material result assigned s_R laboratories", ("R1", 1.05, 1, 0.2, 16), ("R2", 1.15, 1, 0.2, 3))
    other = [1.0, 1.02, 0.99, 1.03]
    sides = rows(
        "material by result",
        *(("M", "this method", x) for x in CRM),
        *(("M", "reference laboratory", x) for x in other),
    )
    steps = run(tmp_path, proficiency=rounds, comparison=sides)
    assert [steps.verdict("trueness.bias", "A", material=name) for name in ("R1", "R2", "M")] == [
        "pass",
        "fail",
        "pass",
    ]
    assert [steps.value("trueness.u_ref", "A", material=name) for name in ("R1", "M")] == pytest.approx(
        [0.05, stats.sem(other)]
    )
    assert steps.value("trueness.comparison_t", "A", material="M") == pytest.approx(
        -stats.ttest_ind(CRM, other).statistic
    )
    assert "Fewer than four laboratories" in steps.notes


def test_three_equal_effects_pass_the_guideline_s_test_and_not_ours(tmp_path):
    trials = rows("trial result", *((n + 1, 0.9 + sum(0.1 for f in "ACG" if SIGNS[f][n] == "+")) for n in range(8)))
    steps = run(tmp_path, "full", {"factors": dict.fromkeys("ABC", "pH")}, ruggedness=trials)
    assert steps.value("ruggedness.t", "A", component="A") == pytest.approx(2.02, abs=0.005)
    assert {name for name in steps.named("warning") if name[0] == "ruggedness.effect"} == {
        ("ruggedness.effect", "A", f) for f in "AC"
    }
    assert "lacks 8" in run(tmp_path, "full", ruggedness=trials[:7]).check("ruggedness.overall", "A").reason


def test_blanks_and_interferents_can_fail_selectivity(tmp_path):
    table = samples()
    added = rows("interferent level result", *((name, 1, x * f) for name, f in (("I", 1.3), ("J", 1.05)) for x in CRM))
    steps = run(tmp_path, "full", samples=[table[0] | {"result": 0.07}, *table[1:]], interferents=added)
    assert steps.named("fail") == {("selectivity.blank", "A"), ("selectivity.interferent", "A", 1, "I")}
    assert (
        run(tmp_path, samples=[table[0] | {"result": "<0.2"}, *table[1:]]).verdict("selectivity.blank", "A")
        == "not assessed"
    )


@pytest.mark.parametrize(
    ("instrument", "parameter", "standard", "inside", "outside"),
    [
        ("GC", "retention time", 10, 10.25, 10.26),
        ("LC-MS/MS", "retention time", 10, 9.5, 9.49),
        ("EI-GC-MS", "relative retention time", 1, 1.005, 1.006),
        ("LC", "relative retention time", 1, 1.025, 1.026),
        ("EI-GC-MS", "ion intensity", 60, 66, 66.1),
        ("EI-GC-MS", "ion intensity", 50, 57.5, 57.6),
        ("CI-GC-MS", "ion intensity", 20, 26, 26.1),
        ("LC-MS", "ion intensity", 10, 15, 15.1),
        ("LC-MS", "ion signal to noise", None, 3, 2.9),
        ("LC", "UV maximum", 254, 252, 256.5),
        ("LC", "absorbance ratio", 2, 2.2, 2.21),
    ],
)
def test_the_tolerances_of_annex_2(instrument, parameter, standard, inside, outside):
    table = rows("sample parameter standard observed", *((str(x), parameter, standard, x) for x in (inside, outside)))
    (own,) = validation.confirmation(in_memory("full", {"instrument": instrument}, confirmation=table)).values()
    assert [match.check.verdict for match in own.matches] == ["pass", "fail"]


def test_the_tests_on_samples_raise_false_alarms_at_their_rate():
    """Against a claim that is true, with a recovery of 100 % and factors that have no effect."""
    alarms, random = {}, np.random.default_rng(1)
    for seed in range(400):
        tables = {"samples": samples((1,), (6, 6, 6), blanks=0, seed=seed)}
        trials = rows("trial result", *enumerate(random.normal(1, 0.03, 8).tolist(), 1))
        material = crm(random.normal(random.normal(1, 0.01), 0.03, 6).tolist(), u=Spread(0.01, False))
        full = in_memory("full", {}, ruggedness=trials, reference=material, **tables)
        fortified = validation.samples(full, {})
        outliers = validation.outliers(fortified, full)
        precision = validation.precision(outliers, full)
        claims = validation.claims(in_memory("verification", {"claims": {"A": {"rsd_r": "3 %"}}}, **tables))
        for step in (
            validation.recovery(outliers, fortified, full),
            validation.ruggedness(precision, full),
            validation.reference_materials(full),
            validation.precision_against_claims(precision, claims),
        ):
            for check in (r for own in step.values() for r in own.records() if isinstance(r, Check)):
                alarms.setdefault(check.name, []).append(check.verdict != "pass")
    for name in (
        "trueness.recovery_t",
        "trueness.bias_t",
        "verification.repeatability",
        "ruggedness.effect",
        "ruggedness.overall",
    ):
        assert 0.02 <= np.mean(alarms[name]) <= 0.08, name


def test_a_matrix_that_holds_the_analyte_is_subtracted_and_not_judged(tmp_path):
    table = [row | {"result": row["result"] + 0.5} for row in samples()]
    steps = run(tmp_path, keys={"not_examined": {"selectivity": "no blank matrix exists"}}, samples=table)
    assert (steps.named("fail"), steps.check("selectivity.blank").reason) == (set(), "no blank matrix exists")
    assert steps.value("trueness.recovery", "A", level=0.2) == pytest.approx(100, abs=4)


def test_the_standard_level_gives_the_limits_r_and_wr(tmp_path):
    steps = run(tmp_path)
    for limit, sd, t in (("repeatability_limit", "s_r", 2.4469), ("reproducibility_limit", "s_wr", 2.3060)):
        expected = t * 2**0.5 * steps.value(f"precision.{sd}", "A", level=1.0)
        assert steps.value(f"precision.{limit}", "A", level=1.0) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("sigma_p", "warns"), [("5 %", True), ("10 %", False)])
def test_a_poor_z_score_warns_although_the_bias_is_tolerated(tmp_path, sigma_p, warns):
    table = rows("material result assigned u_assigned sigma_p", ("P", 0.85, 1, 0.01, sigma_p))
    assert ("z-score" in run(tmp_path, proficiency=table).notes) == warns
