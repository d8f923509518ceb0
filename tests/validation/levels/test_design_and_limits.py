import pytest

from tests.validation.levels.studies import calibration, gaps, rows, run, samples

FULL = {"calibration": calibration(curves=2), "samples": samples(days=(6, 6, 6), blanks=2)}
EXCUSED = {"not_examined": {"ruggedness": "studied in development"}}


def limit(kind, value, **more):
    return {"limits": {"A": {"type": kind, "value": value, **more}}}


@pytest.mark.parametrize(
    ("notebook", "keys", "tables", "short"),
    [
        ("standard", {}, {}, set()),
        ("standard", {}, {"samples": samples(days=(7, 3, 3))}, set()),
        ("standard", {}, {"samples": samples(days=(2,) * 6)}, set()),
        ("standard", {}, {"samples": samples(days=(3, 3))}, {"dof_repeatability", "dof_reproducibility"}),
        ("standard", {}, {"samples": samples((0.2, 1))}, {"levels"}),
        ("standard", {}, {"samples": samples((0.2, 0.4, 0.6))}, {"level_of_interest"}),
        ("standard", {}, {"calibration": calibration(days=2)}, {"curves"}),
        ("standard", {}, {"calibration": calibration((0, 0.2, 1, 2))}, {"calibration_levels", "range_points"}),
        ("standard", {"analysis": "inorganic"}, {"calibration": calibration((0, 0.2, 1, 2))}, set()),
        ("standard", {"technique": "gravimetric", **limit("OML", "1 mg/kg")}, {"calibration": None}, set()),
        ("basic", {}, {"samples": samples((1,), (5, 3, 3))}, set()),
        ("full", EXCUSED, FULL, set()),
        ("full", EXCUSED, {}, {"curves", "blanks", "replicates"}),
    ],
)
def test_a_short_design_is_a_gap_and_no_failure(tmp_path, notebook, keys, tables, short):
    steps = run(tmp_path, notebook, keys, **tables)
    assert (gaps(steps), steps.named("fail")) == ({f"design.{name}" for name in short}, set())


def test_the_full_level_bears_one_lost_replicate_and_needs_ruggedness(tmp_path):
    table = [row | {"exclude": "spilt" * (place == 3)} for place, row in enumerate(FULL["samples"])]
    assert gaps(run(tmp_path, "full", **FULL | {"samples": table})) == {"ruggedness.overall"}


@pytest.mark.parametrize(
    ("keys", "low", "high"),
    [
        (limit("SML", "1000 µg/kg"), 0.2, 2),
        (limit("QM", "1.5 mg/kg"), 0.3, 3),
        (limit("QMA", "1 mg/6 dm²"), 0.2, 2),
        (limit("OML", "0.15 mg/dm2"), 0.18, 1.8),
        (limit("sml (t)", "1 mg/kg", substances=4), 0.05, 2),
        (limit("SML", "1 mg/kg", reduction_factor=3), 0.2, 6),
        (limit("ND", "0.1 mg/kg"), 0.2, 2),
        (limit("not detectable (T)", "0.1 mg/kg", substances=2), 0.1, 2),
    ],
)
def test_each_limit_demands_its_range(tmp_path, keys, low, high):
    steps = run(tmp_path, keys=keys)
    found = steps.check("design.range_low", "A").criterion.high, steps.check("design.range_high", "A").criterion.low
    assert found == pytest.approx((low, high))


def test_a_high_lowest_standard_needs_room_under_the_limit(tmp_path):
    steps = run(tmp_path, keys=limit("SML", "0.205 mg/kg"))
    assert (steps.verdict("design.range_low", "A"), steps.verdict("loq.limit", "A")) == ("warning", "fail")
    assert run(tmp_path, keys=limit("SML", "0.5 mg/kg")).verdict("loq.limit", "A") == "pass"


@pytest.mark.parametrize(
    ("spiked", "verdict"),
    [
        ([0.02, 0.021, 0.019], "pass"),
        ([0.004, 0.005, 0.006], "fail"),
        ([0.02, "ND", 0.02], "fail"),
        ([0.02, 0.021], "not assessed"),
    ],
)
def test_not_detectable_needs_a_verified_lod(tmp_path, spiked, verdict):
    table = rows("level result", *((0.02, result) for result in spiked))
    assert run(tmp_path, keys=limit("ND", "0.1 mg/kg"), lod_samples=table).verdict("lod.verification", "A") == verdict


def test_the_standard_level_has_an_lod_only_for_not_detectable(tmp_path):
    assert run(tmp_path).value("lod.value", "A") is None
    steps = run(tmp_path, keys=limit("ND", "0.002 mg/kg"))
    assert steps.verdict("lod.limit", "A") == "fail"
    assert "lod.verification" in gaps(steps)


def test_signal_to_noise_gives_the_lod_and_the_chromatographic_loq(tmp_path):
    table = [row | {"signal_to_noise": 20 * row["concentration"]} for row in calibration()]
    steps = run(tmp_path, calibration=table)
    assert (steps.value("loq.value", "A"), steps.value("working_range.low", "A")) == (0.65, 1)
    steps = run(tmp_path, "full", {"lod_method": "signal to noise"}, calibration=table)
    assert (steps.value("lod.value", "A"), steps.value("loq.value", "A")) == pytest.approx((0.15, 0.3))
    assert (steps.value("lod.needed", "A"), run(tmp_path, "full").value("lod.needed", "A")) == ("yes", "no")


def test_the_spectrometric_loq_is_from_the_blanks_or_else_the_lowest_standard(tmp_path):
    fortified, keys = samples(blanks=0), {"technique": "spectrometric"}
    blanks = rows("series level result", *(("day 1", 0, result) for result in (0.01, 0.02, 0.03)))
    assert run(tmp_path, keys=keys, samples=fortified + blanks).value("loq.value", "A") == pytest.approx(0.08)
    steps = run(tmp_path, keys=keys, samples=fortified + [row | {"result": "ND"} for row in blanks])
    assert 0.005 < steps.value("loq.value", "A") < 0.04
    assert (steps.value("selectivity.blank", "A"), gaps(steps)) == (0, set())


def test_the_loq_is_verified_within_30_percent(tmp_path):
    def verified(*results):
        table = rows("series level result", *((f"day {n % 2}", 0.2, x) for n, x in enumerate(results)))
        return run(tmp_path, loq_samples=table).verdict("loq.verification", "A")

    assert verified(0.2, 0.25, 0.15, 0.22, 0.18) == "pass"
    assert verified(0.2, 0.3, 0.1, 0.28, 0.12) == "fail"
    assert verified(0.2, 0.21, 0.19) == "not assessed"
