import statistics

import pytest
from pytest import approx

from tests.dioxins.isotope_dilution.batches import OCDD, STANDARDS, TCDD, Batch, label, small


def test_a_faultless_batch_has_no_finding(run):
    steps = run(Batch())
    assert steps.named("fail") == steps.named("warning") == set()
    assert steps.value("injection.quality", sample="S") == "pass"
    assert steps.value("calibration.rrf", TCDD) == approx(1.25)
    assert steps.value("calibration.label_rrf", TCDD) == approx(1.25)


def test_the_response_factor_is_the_mean_over_the_solutions(run):
    steps = run(small().scale("CS1", TCDD, 1.2).scale("CS4", TCDD, 0.9))
    factors = [1.5, 1.25, 1.25, 1.125, 1.25]
    assert steps.value("calibration.rrf", TCDD) == approx(statistics.mean(factors))
    assert steps.value("calibration.rrf_rsd", TCDD) == approx(100 * statistics.stdev(factors) / 1.275)


@pytest.mark.parametrize(("rsd", "verdict"), [(15, "pass"), (15.01, "fail")])
@pytest.mark.parametrize(("peak", "name"), [(TCDD, "rrf_rsd"), (label(TCDD), "label_rrf_rsd")])
def test_scatter_of_the_response_factors(run, peak, name, rsd, verdict):
    batch = small()
    for solution, sign in (("CS1", 1), ("CS2", 1), ("CS4", -1), ("CS5", -1)):
        batch.scale(solution, peak, 1 + sign * rsd / 100)
    check = run(batch).check(f"calibration.{name}", TCDD)
    assert (check.value, check.verdict) == (approx(rsd), verdict)


def test_five_levels_are_needed_and_a_repeat_is_no_level(run):
    assert run(small()).verdict("calibration.points", TCDD) == "pass"
    steps = run(small().drop("CS3").add("CS2 again", "calibration", 100))
    assert steps.verdict("calibration.points", TCDD) == "fail"
    assert steps.value("calibration.points", TCDD) == 5
    assert steps.value("quantification.flags", TCDD, sample="S") == "C"


@pytest.mark.parametrize(("highest", "verdict"), [(2000, "pass"), (1999, "fail")])
def test_the_levels_span_a_factor_of_100(run, highest, verdict):
    assert run(small().add("CS5", "calibration", highest)).verdict("calibration.range", TCDD) == verdict


def test_a_solution_without_the_peak_gives_no_factor_of_zero(run):
    steps = run(small().set("CS1", TCDD, area1=0, area2=0))
    assert steps.value("calibration.rrf", TCDD) == approx(1.25)
    assert "CS1 gives no response factor" in steps.notes
    assert steps.verdict("calibration.points", TCDD) == "fail"


@pytest.mark.parametrize(("factor", "verdict"), [(1.2, "pass"), (1.201, "fail"), (0.8, "pass"), (0.799, "fail")])
@pytest.mark.parametrize(("peak", "name"), [(TCDD, "check"), (label(TCDD), "label_check")])
def test_daily_check(run, peak, name, factor, verdict):
    steps = run(small().scale("daily", peak, factor))
    assert steps.value(f"calibration.{name}", TCDD, component="daily") == approx(100 * (factor - 1))
    assert steps.verdict(f"calibration.{name}", TCDD, component="daily") == verdict


def test_each_day_needs_its_check_and_a_failed_one_spoils_its_own_day(run):
    batch = small().add("second", "check", 400).add("T").add("U").scale("second", TCDD, 1.5)
    for name in batch.injections:
        batch.describe(
            name, date={"second": "2024-03-02", "T": "2024-03-02", "U": "2024-03-03"}.get(name, "2024-03-01")
        )
    steps = run(batch)
    assert [steps.verdict("calibration.check_frequency", sample=name) for name in "STU"] == ["pass", "pass", "fail"]
    assert [steps.value("quantification.flags", TCDD, sample=name) for name in "STU"] == [None, "C", None]


def test_without_a_check_or_dates_the_batch_is_incomplete(run):
    check = run(small().drop("daily")).check("calibration.check_frequency")
    assert (check.verdict, check.required) == ("not assessed", True)


def test_a_native_may_borrow_a_label(run):
    steps = run(small(labels={"OCDD": label(TCDD)}).drop(analyte=label(OCDD)).recover("S", TCDD, 64))
    assert steps.value("quantification.concentration", OCDD, sample="S") == approx(25)
    assert steps.check("identification.retention_time", OCDD, sample="S").criterion.unit == "%"


def test_a_narrower_group_has_its_own_recovery_standard(run):
    batch, second = small(), "13C12-1,2,3,7,8,9-HxCDD"
    batch.keys["recovery_standards"] = {**batch.standards, "OCDD": second}
    for name in batch.injections:
        batch.set(name, second, area1=222_222, area2=177_778, amount=1000, sn=900, rt=28)
    steps = run(batch.scale("S", STANDARDS["PCDD/F"], 1.25))
    assert steps.value("calibration.label_rrf", OCDD) == approx(2.5)
    assert [steps.value("quantification.recovery", name, sample="S") for name in (TCDD, OCDD)] == approx([64, 80])
