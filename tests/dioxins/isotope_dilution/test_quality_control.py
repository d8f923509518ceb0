import pytest
from pytest import approx

from muhelpers.inputs.congeners import NDL_PCB, PCDD_F
from tests.dioxins.isotope_dilution.batches import OCDD, PECDF, STANDARDS, TCDD, TOTAL_TEF, Batch, small

HXCDF = "1,2,3,4,7,8-HxCDF"
NO_EXCEPTION = {"quantification.recovery_exception": "0 %"}


def recovery(steps, native):
    return steps.verdict("quantification.recovery", native, sample="S")


def around(low, high):
    return [(low - 0.1, "fail"), (low, "pass"), (high, "pass"), (high + 0.1, "fail")]


@pytest.mark.parametrize(
    ("native", "keys", "percent", "verdict"),
    [
        *((TCDD, {}, *case) for case in around(50, 130)),
        *((OCDD, {"criteria": NO_EXCEPTION}, *case) for case in around(40, 130)),
        *((HXCDF, {}, *case) for case in around(30, 150)),
        *((OCDD, {}, *case) for case in around(20, 150)),
        *((TCDD, {"recovery_ranges": "food and feed"}, *case) for case in around(60, 120)),
        (OCDD, {"recovery_ranges": "food and feed"}, 10, "pass"),
        (TCDD, {"criteria": {"quantification.recovery": {"low": "70 %", "high": "110 %"}}}, 69, "fail"),
    ],
)
def test_recovery_ranges(run, native, keys, percent, verdict):
    steps = run(Batch(**keys).recover("S", native, percent))
    assert steps.value("quantification.recovery", native, sample="S") == approx(percent)
    assert recovery(steps, native) == verdict


@pytest.mark.parametrize(
    ("ranges", "share", "verdict"),
    [
        ("horizontal", 9.99, "pass"),
        ("horizontal", 10, "fail"),
        ("food and feed", 10, "pass"),
        ("food and feed", 10.01, "fail"),
    ],
)
def test_the_exception_ends_at_a_tenth_of_the_teq(run, ranges, share, verdict):
    amount = 200 * (TOTAL_TEF - 1) * share / (100 - share)
    assert recovery(run(Batch(recovery_ranges=ranges).hold("S", TCDD, amount).recover("S", TCDD, 45)), TCDD) == verdict


def test_minor_congeners_count_together(run):
    assert recovery(run(Batch().recover("S", PECDF, 45)), PECDF) == "pass"
    steps = run(Batch().recover("S", PECDF, 45).recover("S", HXCDF, 45))
    assert recovery(steps, PECDF) == recovery(steps, HXCDF) == "fail"


def test_a_marker_pcb_is_not_excused_for_having_no_tef(run):
    steps = run(Batch((*PCDD_F, *NDL_PCB)).recover("S", "PCB 153", 45).recover("S", "PCB 180", 45))
    assert (recovery(steps, "PCB 153"), recovery(steps, "PCB 180")) == ("fail", "pass")


def test_without_a_teq_there_is_no_exception(run):
    assert recovery(run(small().recover("S", OCDD, 39)), OCDD) == "fail"


def test_a_missing_recovery_standard_costs_the_recoveries_only(run):
    steps = run(small().drop("S", STANDARDS["PCDD/F"]))
    assert recovery(steps, TCDD) == "not assessed"
    assert steps.value("quantification.concentration", TCDD, sample="S") == approx(20)


@pytest.mark.parametrize(
    ("amount", "sn", "verdict"), [(20, 500, "pass"), (20.1, 500, "fail"), (50, 3, "pass"), (50, 3.01, "fail")]
)
def test_blank_against_its_lod_or_a_tenth_of_the_lowest_sample(run, amount, sn, verdict):
    steps = run(small().add("higher", amount=900).hold("blank", TCDD, amount, sn))
    assert steps.verdict("blank.level", TCDD, sample="blank") == verdict
    assert steps.value("quantification.flags", TCDD, sample="higher") == ("B" if verdict == "fail" else None)


def test_a_blank_does_not_set_the_limit_that_it_is_judged_by(run):
    batch = small().table("blanks", [{"analyte": TCDD, "amount": amount} for amount in (20, 25, 30)])
    assert run(batch.hold("blank", TCDD, 40)).verdict("blank.level", TCDD, sample="blank") == "pass"
    assert run(batch.hold("blank", TCDD, 40.1)).verdict("blank.level", TCDD, sample="blank") == "fail"


def test_a_congener_that_no_blank_covers_is_not_passed(run):
    assert run(small().drop("blank", TCDD)).verdict("blank.level", TCDD, series="1") == "not assessed"


@pytest.mark.parametrize(
    ("control", "samples", "verdict"),
    [("blank", 20, "pass"), ("blank", 21, "fail"), ("reference", 100, "pass"), ("reference", 101, "fail")],
)
def test_frequency_of_the_controls(run, control, samples, verdict):
    batch = Batch((TCDD,))
    for count in range(1, samples):
        batch.add(f"S{count}")
    assert run(batch).verdict(f"series.samples_per_{control}") == verdict


def test_each_series_needs_its_own_blank(run):
    batch = Batch().add("T")
    for name in batch.injections:
        batch.describe(name, series="B" if name == "T" else "A")
    steps = run(batch)
    assert [steps.verdict("series.samples_per_blank", series=name) for name in "AB"] == ["pass", "fail"]
    assert [steps.value("injection.quality", sample=name) for name in "ST"] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("amount", "following", "verdict"), [(2000, "sample", "pass"), (2001, "sample", "fail"), (2001, "blank", "pass")]
)
def test_blank_after_a_high_sample(run, amount, following, verdict):
    batch = Batch().add("high", amount=amount).add("high B", amount=amount, duplicate_of="high")
    steps = run(batch.add("next", following, 200 * (following == "sample")))
    assert {steps.verdict("series.blank_after_high", sample=name) for name in ("high", "high B")} == {verdict}


def test_a_lone_sample_needs_the_usual_level(run):
    assert run(Batch()).verdict("series.blank_after_high", sample="S") == "not assessed"
    assert (
        run(Batch(usual_levels={"WHO-PCDD/F-TEQ": "6 pg/g"})).verdict("series.blank_after_high", sample="S") == "fail"
    )


@pytest.mark.parametrize(
    ("amount", "tolerance", "verdict"),
    [*((2 * percent, "", verdict) for percent, verdict in around(80, 120)), (250, 5, "pass"), (221, "10 %", "fail")],
)
def test_reference_sample(run, amount, tolerance, verdict):
    steps = run(
        small().table("reference", [{"analyte": TCDD, "value": 20, "tolerance": tolerance}]).hold("QC", TCDD, amount)
    )
    assert steps.verdict("reference.deviation", TCDD, sample="QC") == verdict
    assert steps.value("quantification.flags", TCDD, sample="S") == ("Q" if verdict == "fail" else None)


def test_a_reference_value_that_is_not_found_fails_only_if_it_should_have_been(run):
    assert run(small().hold("QC", TCDD, 0, "")).verdict("reference.deviation", TCDD, sample="QC") == "fail"
    assert run(small().hold("QC", TCDD, 200, 5)).verdict("reference.deviation", TCDD, sample="QC") == "not assessed"


@pytest.mark.parametrize(
    ("difference", "verdicts"),
    [(25, ["pass", "pass"]), (25.1, ["warning", "pass"]), (56, ["warning", "pass"]), (56.1, ["warning", "fail"])],
)
def test_duplicates(run, difference, verdicts):
    steps = run(small().add("S2", duplicate_of="S").hold("S2", TCDD, 200 * (200 + difference) / (200 - difference)))
    assert steps.value("duplicates.difference", TCDD, sample="S2") == approx(difference)
    assert [
        steps.verdict(f"duplicates.{name}", TCDD, sample="S2") for name in ("repeatability", "reproducibility")
    ] == verdicts


def test_a_congener_found_in_one_portion_only_fails_for_both(run):
    steps = run(small().add("S2", duplicate_of="S").hold("S2", TCDD, 0, ""))
    assert steps.verdict("duplicates.reproducibility", TCDD, sample="S2") == "fail"
    assert steps.value("quantification.flags", TCDD, sample="S") == "D"
