import math
from decimal import Decimal

import numpy as np
import pytest
from GTC import ureal
from statsmodels.regression.linear_model import OLS

from muhelpers.report.views.validation.use.decisions import _digits
from muhelpers.rounding import reported
from tests.validation.levels.studies import calibration, column, rows, run, samples, write

CONTACT = {"contact": {"time": "2 h", "temperature": "70 °C"}}


def results(*cells, analyte="A"):
    return [{"analyte": analyte, "sample": f"S{number}", "result": cell} for number, cell in enumerate(cells)]


def decisions(steps):
    return [r.value for (name, _), r in steps.results.items() if name == "interpretation.decision"]


def test_the_component_budget_agrees_with_gtc(tmp_path):
    stated = {
        "volumes": {"pipette": {"u": "0.5 %", "dof": 9}},
        "weighings": {"sample": {"value": "1 g", "tolerance": "3 mg"}},
        "purity": "99 %",
        "temperature_range": 5,
    }
    table = calibration(days=1, noise=0.01)
    steps = run(tmp_path, "full", {"components": stated, "weighting": "none"}, calibration=table)
    fit = OLS(column(table, "response"), np.vander(column(table, "concentration"), 2)).fit()
    recovery, sd = (steps.value(f"trueness.{name}", "A", level=1) for name in ("recovery", "recovery_sd"))
    terms = [
        (steps.value("precision.rsd_r", "A", level=1), 6),
        (100 * fit.get_prediction([1, 1]).se_mean[0] / fit.params[0], 4),
        (100 * sd / recovery / 3, 8),
        (0.5, 9),
        *((a / math.sqrt(3), math.inf) for a in (0.3, 0.3, 1, 0.105)),
    ]
    total = sum(ureal(0, u, dof) for u, dof in terms)
    ours = [
        steps.value(f"uncertainty.{name}", "A", level=1) for name in ("U_components", "dof_components", "U_horwitz")
    ]
    assert ours == pytest.approx([2 * total.u, total.df, 32])


def test_the_migration_step_is_what_the_analysis_leaves(tmp_path):
    values = [0.9, 1.1, 1.0, 1.2, 0.8]
    single = rows("specimen result", *enumerate(values))
    steps = run(tmp_path, "full", migration=single, results=results(1.0))
    rsd_r, u_c = steps.value("precision.rsd_r", "A", level=1), steps.value("uncertainty.u_c", "A", level=1)
    s_migration = math.sqrt(0.025 - (rsd_r / 100) ** 2)
    assert steps.value("migration.s_migration", "A") == pytest.approx(s_migration)
    assert steps.value("interpretation.U", "A", sample="S0") == pytest.approx(2 * math.hypot(u_c / 100, s_migration))
    twice = [row | {"result": row["result"] + off} for row in single for off in (-0.05, 0.05)]
    assert run(tmp_path, "full", migration=twice).value("migration.s_migration", "A") == pytest.approx(0.0225**0.5)


@pytest.mark.parametrize(
    ("minutes", "degrees", "verdict"),
    [(125, 72, "pass"), (120, 68, "pass"), (119, 72.1, "warning"), (126, 67, "warning")],
)
def test_contact_conditions_against_table_1(tmp_path, minutes, degrees, verdict):
    table = rows("specimen result time temperature", (1, 1.0, 122 / 60, 70), (2, 1.1, minutes / 60, degrees))
    steps = run(tmp_path, "full", CONTACT, migration=table)
    assert [steps.verdict(f"migration.{name}", "A") for name in ("time", "temperature")] == [verdict] * 2


def test_the_working_range_ends_where_a_criterion_fails(tmp_path):
    table = samples((1.0, 2.0)) + samples((0.2,), recovery=0.5, blanks=0)
    steps = run(tmp_path, samples=table)
    assert [steps.value(f"working_range.{end}", "A") for end in ("low", "high")] == [1, 2]
    steps = run(tmp_path, keys={"calibration_model": "linear"}, calibration=calibration(sag=0.1), results=results(1.9))
    assert (steps.value("working_range.low", "A"), decisions(steps)) == (None, [])
    assert "no working range" in steps.check("interpretation.decision", "A", sample="S0").reason


def test_only_x_less_u_above_the_limit_condemns(tmp_path):
    edge = 1 / (1 - run(tmp_path).value("uncertainty.U", "A", level=1) / 100)
    table = results(edge * 0.9999, edge * 1.0001, 5.0, "<0.2", "<3", "ND")
    assert decisions(run(tmp_path, results=table)) == [
        "compliant",
        "non-compliant",
        "suspect",
        "compliant",
        "undecided",
        "compliant",
    ]


def test_less_than_the_standard_level_only_suspects(tmp_path):
    assert decisions(run(tmp_path, "basic", results=results(1.5))) == ["suspect"]
    assert decisions(run(tmp_path, samples=samples(days=(2, 2, 2)), results=results(1.5))) == ["suspect"]


def test_results_are_divided_by_recovery_and_reduction_factor(tmp_path):
    keys = {"limits": {"A": {"type": "SML", "value": "0.5 mg/kg", "reduction_factor": 2}}}
    tables = {"samples": samples(recovery=0.85), "results": results(0.98)}
    plain, corrected = (run(tmp_path, keys=keys | {"recovery_correction": yes}, **tables) for yes in (False, True))
    recovery = corrected.value("trueness.recovery", "A", level=1)
    assert plain.value("interpretation.result", "A", sample="S0") == 0.49
    assert corrected.value("interpretation.result", "A", sample="S0") == pytest.approx(49 / recovery)
    assert (
        corrected.value("uncertainty.u_bias", "A", level=1) < 2 < 14 < plain.value("uncertainty.u_bias", "A", level=1)
    )
    assert (decisions(plain), decisions(corrected)) == (["compliant"], ["non-compliant"])
    assert [own.value("trueness.corrected_for_recovery") for own in (plain, corrected)] == ["no", "yes"]


def test_a_group_is_judged_by_its_sum(tmp_path):
    steps = run(
        tmp_path,
        keys={"limits": {"G": {"type": "SML(T)", "value": "1 mg/kg", "analytes": ["A", "B"]}}},
        calibration=calibration() + calibration(analyte="B"),
        samples=samples() + samples(analyte="B"),
        results=results(0.7, 0.95, 0.3, 0.3) + results(0.7, "<0.2", 0.3, analyte="B"),
    )
    assert decisions(steps) == ["non-compliant", "undecided", "compliant"]
    assert "lacks a result for B" in steps.check("interpretation.decision", component="G", sample="S3").reason
    expanded = steps.value("uncertainty.U", "A", level=1) / 100
    assert steps.value("interpretation.U", component="G", sample="S0") == pytest.approx(1.4 * expanded)
    assert steps.value("loq.with_uncertainty", "A") > 0.4


def test_control_limits(tmp_path):
    steps = run(tmp_path)
    mean, s = (steps.value(f"precision.{name}", "A", level=1) for name in ("mean", "s_wr"))
    limits = [steps.value(f"monitoring.{name}", "A", level=1) for name in ("warning_low", "action_high")]
    assert limits == pytest.approx([mean - 2 * s, mean + 3 * s])


def test_a_better_uncertainty_above_the_limit_does_not_condemn(tmp_path):
    table = samples(levels=(0.2, 2.0), rsd=0.01) + samples(levels=(1.0,), rsd=0.12, recovery=0.85, blanks=0)
    steps = run(tmp_path, samples=table, results=results(1.45))
    at_limit = steps.value("uncertainty.U", "A", level=1.0)
    assert steps.value("interpretation.U", "A", sample="S0") == pytest.approx(1.45 * at_limit / 100)
    assert steps.value("interpretation.decision", "A", sample="S0") == "compliant"


def test_a_calibration_that_ends_short_only_raises_a_suspicion(tmp_path):
    steps = run(tmp_path, calibration=calibration(levels=(0, 0.2, 0.4, 0.6, 0.8, 1)), results=results(1.9))
    assert steps.value("interpretation.decision", "A", sample="S0") == "suspect"


@pytest.mark.parametrize(("limit", "shown"), [("1", "1.8 ± 0.3"), ("0.9", "1.83 ± 0.30"), ("1.0", "1.8 ± 0.3")])
def test_a_result_has_one_more_figure_than_a_limit_that_prescribes_none(limit, shown):
    assert reported(1.834, 0.3, _digits(Decimal(limit)), exceeds=True) == shown


def test_the_first_page_gives_the_uncertainty_with_the_migration_step(tmp_path, outcome_of):
    specimens = rows("specimen result", *((str(i), x) for i, x in enumerate((0.8, 0.9, 1.1, 1.2))))
    outcome = outcome_of(write(tmp_path, "full", migration=specimens))
    assert f"With the migration step it is {outcome.value('migration.U'):.0f} % for A" in outcome.first_page
