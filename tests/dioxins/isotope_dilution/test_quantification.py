import statistics

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from muhelpers.inputs.congeners import BY_NAME
from tests.dioxins.isotope_dilution.batches import OCDD, TCDD, TOTAL_TEF, Batch, label, small
from tests.steps import Steps

TEQ = "WHO-PCDD/F-TEQ"


def of_s(steps, name, analyte=TCDD):
    return steps.value(name if "." in name else f"quantification.{name}", analyte, sample="S")


def bounds(steps, name=TEQ):
    return [of_s(steps, f"teq.{bound}", name) for bound in ("lower", "medium", "upper")]


@pytest.mark.parametrize(
    ("unit", "cells", "expected"),
    [
        ("pg/g", {}, 20),
        ("µg/kg", {}, 0.02),
        ("pg/g fat", {}, 20),
        ("pg/g fat", {"fat": "4 %", "dry_matter": "50 %"}, 500),
        ("ng/kg dry matter", {"fat": "4 %", "dry_matter": "50 %"}, 40),
        ("pg/g wet weight", {"fat": "4 %"}, 20),
    ],
)
def test_concentration_on_the_stated_basis(run, unit, cells, expected):
    steps = run(small(unit=unit).describe("S", **cells).describe("QC", **cells))
    assert of_s(steps, "concentration") == approx(expected)
    assert of_s(steps, "loq") == approx(expected / 50)


def test_a_spike_may_be_a_concentration_and_a_volume(run):
    assert of_s(
        run(small().set("S", label(TCDD), amount="", concentration=12.5, volume=40)), "concentration"
    ) == approx(10)


@settings(max_examples=10)
@given(st.floats(0.05, 2), st.floats(0.01, 100))
def test_neither_losses_nor_sensitivity_move_a_result(tmp_path_factory, kept, gain):
    batch = small().recover("S", TCDD, 80 * kept)
    for sample, analyte in list(batch.peaks):
        if sample == "S":
            batch.scale(sample, analyte, gain)
    steps = Steps(batch.write(tmp_path_factory.mktemp("batch")))
    assert (of_s(steps, "concentration"), of_s(steps, "recovery")) == approx((20, 80 * kept))


@pytest.mark.parametrize(("amount", "verdict"), [(19.9, "warning"), (20, "pass"), (2000, "pass"), (2001, "fail")])
def test_calibrated_range(run, amount, verdict):
    steps = run(small().hold("S", TCDD, amount))
    assert steps.verdict("quantification.range", TCDD, sample="S") == verdict
    assert of_s(steps, "concentration") == approx(amount / 10)


@pytest.mark.parametrize(("amount", "verdict"), [(100_000, "pass"), (100_100, "fail")])
def test_native_to_label_ratio(run, amount, verdict):
    assert run(small().hold("S", TCDD, amount)).verdict("quantification.label_ratio", TCDD, sample="S") == verdict


def test_limits_from_noise(run):
    own = run(small(loq={"signal_to_noise": 6}))
    assert (of_s(own, "lod"), of_s(own, "loq")) == approx((20 * 3 / 500, 20 * 6 / 500))
    from_label = run(small().hold("S", TCDD, 0, ""))
    assert of_s(from_label, "status") == "not detected"
    assert of_s(from_label, "loq") == of_s(from_label, "upper_bound") == approx(10 * 1000 / (10_000 * 1.25) / 10)
    assert of_s(run(small().hold("S", TCDD, 0, "").set("S", TCDD, noise=500)), "loq") == approx(0.5)


@pytest.mark.parametrize(("factor", "status"), [(5, "quantified"), (10, "below LOQ")])
def test_limits_from_blanks(run, factor, status):
    earlier = [{"analyte": TCDD, "amount": amount} for amount in (30, 50, "n.d.")]
    steps = run(small(loq={"blank_factor": factor}).table("blanks", earlier).hold("blank", TCDD, 40))
    sd = statistics.stdev([30, 50, 0, 40])
    assert (of_s(steps, "lod"), of_s(steps, "loq")) == approx(((30 + 3 * sd) / 10, (30 + factor * sd) / 10))
    assert of_s(steps, "status") == status


def test_one_blank_raises_the_limit_with_a_warning(run):
    steps = run(small().hold("blank", TCDD, 15))
    assert of_s(steps, "loq") == approx(1.5)
    assert "one blank has no standard deviation" in steps.notes


def test_the_three_bounds(run):
    assert bounds(run(Batch())) == approx([20 * TOTAL_TEF] * 3)
    rest = 20 * (TOTAL_TEF - 1)
    assert bounds(run(Batch().hold("S", TCDD, 0, ""))) == approx([rest, rest + 0.04, rest + 0.08])


def test_a_maximum_possible_concentration_counts_in_the_upper_bound_only(run):
    steps, rest = run(Batch().skew("S", TCDD, 30)), 20 * (TOTAL_TEF - 1)
    assert (of_s(steps, "concentration"), of_s(steps, "maximum_possible")) == (None, approx(20))
    assert bounds(steps) == approx([rest, rest + 0.4 / 2, rest + 20])
    assert of_s(steps, "flags") == "I"


def test_all_35_congeners(run):
    steps = run(Batch(tuple(BY_NAME), tef="WHO2005"))
    assert steps.named("fail") == set()
    assert of_s(steps, "teq.upper", "NDL-PCB") == approx(120)
    assert of_s(steps, "teq.upper", "WHO-PCDD/F-PCB-TEQ") == approx(20 * (TOTAL_TEF + 0.13064))


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda batch: batch.drop("S", label(TCDD)), "no row for labelled 2,3,7,8-TCDD"),
        (lambda batch: batch.set("S", label(TCDD), area1=0, area2=0), "no peak on either ion (peaks.csv, row"),
        (lambda batch: batch.set("S", label(TCDD), area2="n.d."), "no peak on one ion"),
        (lambda batch: batch.drop("S", TCDD), "no row for the congener"),
        (lambda batch: batch.set("S", TCDD, area1=""), "not measured"),
        (lambda batch: batch.set("S", TCDD, area1="OR"), "over range"),
    ],
)
def test_what_is_missing_flags_one_result_and_never_lowers_the_teq(run, spoil, reason):
    steps = run(spoil(Batch()))
    assert of_s(steps, "status") == "no result"
    assert reason in steps.check("quantification.concentration", TCDD, sample="S").reason
    assert of_s(steps, "concentration", OCDD) == approx(20)
    assert bounds(steps) == [None] * 3
    assert steps.value("injection.quality", sample="S") in ("incomplete", "fail")
    assert "N" in of_s(steps, "flags")


def test_a_zero_area_is_no_result_of_zero(run):
    steps = run(small().set("S", TCDD, area1=0, area2=0))
    assert (of_s(steps, "status"), of_s(steps, "upper_bound")) == ("not detected", approx(0.08))
    assert "An area of zero" in steps.notes


def test_homologue_sums_use_the_label_and_the_summed_factor_of_table_5(run):
    batch = Batch().set("S", "Total HxCDD", area1=1e6, area2=1e6).recover("S", "1,2,3,7,8,9-HxCDD", 100)
    for solution in ("CS1", "CS2", "CS3", "CS4", "CS5"):
        batch.scale(solution, "1,2,3,4,7,8-HxCDD", 1.6)
    steps = run(batch.set("S", "1,3,6,8-TCDD", area1=40_000, area2=60_000).set("S", "Total PeCDF", area1=9, area2=6))
    assert of_s(steps, "homologue.concentration", "Total HxCDD") == approx(2e6 / 1e6 * 1000 / (1.25 * 3.6 / 3) / 10)
    assert of_s(steps, "homologue.concentration", "Total TCDD") == approx(30)
    assert "must include" in steps.check("homologue.concentration", "Total PeCDF", sample="S").reason


@pytest.mark.parametrize(
    ("limit", "column", "verdict"), [("63.212", "", "pass"), ("63.2", "", "warning"), ("63.2", "DB-Dioxin", "pass")]
)
def test_second_column(run, limit, column, verdict):
    steps = run(Batch(limits={TEQ: f"{limit} ng/kg"}).describe("S", second_column=column))
    assert steps.verdict("confirmation.second_column", TEQ, sample="S") == verdict
