import numpy as np
import pytest
from pytest import approx

from muhelpers.dioxins.isotope_dilution.ion_ratios import ion_pair
from tests.dioxins.isotope_dilution.batches import OCDD, STANDARDS, TCDD, label, small

STATUS = {"pass": "quantified", "fail": "maximum possible"}


def judged(steps, name, native=TCDD):
    return steps.verdict(f"identification.{name}", native, sample="S"), steps.value(
        "quantification.status", native, sample="S"
    )


@pytest.mark.parametrize(
    ("compound", "atoms", "lighter"),
    [("PCB 28", 3, 0), ("PCB 77", 4, 0), ("PCB 126", 5, 1), ("PCB 180", 7, 1), ("OCDF", 8, 1), ("PCB 209", 10, 2)],
)
def test_theoretical_ratios_agree_with_the_expanded_cluster(compound, atoms, lighter):
    cluster = np.polynomial.polynomial.polypow([0.7576, 0.2424], atoms)
    assert ion_pair(compound, {}).ratio == approx(cluster[lighter] / cluster[lighter + 1])


@pytest.mark.parametrize(("off", "verdict"), [(14.99, "pass"), (15.01, "fail"), (-14.99, "pass"), (-15.01, "fail")])
def test_ion_ratio(run, off, verdict):
    steps = run(small().skew("S", TCDD, off).skew("S", label(OCDD), off))
    assert judged(steps, "ion_ratio") == (verdict, STATUS[verdict])
    assert judged(steps, "label_ion_ratio", OCDD) == (verdict, "quantified")


def test_the_campaign_may_name_other_ions_and_its_own_limit(run):
    assert judged(run(small(ions={"OCDD": ["M", "M+2"]})), "ion_ratio", OCDD)[0] == "fail"
    assert judged(run(small(ions={"OCDD": ["M", "M+2"]}).skew("S", OCDD, -56)), "ion_ratio", OCDD)[0] == "pass"
    assert (
        judged(run(small(criteria={"identification.ion_ratio": "20 %"}).skew("S", TCDD, 18)), "ion_ratio")[0] == "pass"
    )


def test_a_peak_on_one_ion_only_is_not_identified(run):
    assert judged(run(small().set("S", TCDD, area2="n.d.")), "ion_ratio") == ("fail", "maximum possible")


@pytest.mark.parametrize(
    ("seconds", "sn", "verdict"),
    [
        (3, 10, "pass"),
        (3.06, 10, "fail"),
        (-3, 10, "pass"),
        (-3.06, 10, "fail"),
        (9.96, 9.9, "pass"),
        (10.02, 9.9, "fail"),
    ],
)
def test_retention_time(run, seconds, sn, verdict):
    steps = run(small().set("S", TCDD, rt=round(30 + seconds / 60, 4), sn=sn))
    assert judged(steps, "retention_time")[0] == verdict
    assert steps.check("identification.retention_time", TCDD, sample="S").value == approx(seconds)


@pytest.mark.parametrize(("rt", "verdict"), [(36.108, "pass"), (36.11, "fail"), (35.892, "pass"), (35.89, "fail")])
def test_relative_retention_time(run, rt, verdict):
    batch = small(retention="relative").set("S", STANDARDS["PCDD/F"], rt=30).set("S", TCDD, rt=rt)
    assert judged(run(batch), "retention_time") == (verdict, STATUS[verdict])


def test_the_laboratorys_windows_apply_each_to_its_own_rule(run):
    batch = small(criteria={"identification.retention_time": "1 s"}).set("S", TCDD, rt=30.03)
    steps = run(batch.set("S", OCDD, rt=30.1, sn=5))
    assert (judged(steps, "retention_time")[0], judged(steps, "retention_time", OCDD)[0]) == ("fail", "pass")


@pytest.mark.parametrize(
    ("sn", "expected"),
    [
        (2.99, ("fail", "maximum possible")),
        (3, ("pass", "below LOQ")),
        (9.99, ("pass", "below LOQ")),
        (10, ("pass", "quantified")),
    ],
)
def test_signal_to_noise(run, sn, expected):
    assert judged(run(small().set("S", TCDD, sn=sn)), "signal_to_noise") == expected


@pytest.mark.parametrize(("sn", "verdict"), [(20, "fail"), (20.01, "pass")])
def test_a_labels_signal_must_exceed_20(run, sn, verdict):
    assert judged(run(small().set("S", label(TCDD), sn=sn)), "label_signal_to_noise")[0] == verdict


@pytest.mark.parametrize(("points", "verdict"), [(10, "pass"), (9, "fail")])
def test_scans_across_the_peak(run, points, verdict):
    steps = run(small().set("S", TCDD, points=points).set("S", label(OCDD), points=points))
    assert judged(steps, "points") == (verdict, STATUS[verdict])
    assert judged(steps, "label_points", OCDD)[0] == verdict


@pytest.mark.parametrize(("valley", "verdict"), [("25 %", "pass"), ("25.1 %", "fail")])
def test_the_valley_bears_on_tcdd_alone(run, valley, verdict):
    steps = run(small().describe("S", valley=valley))
    assert judged(steps, "valley") == (verdict, STATUS[verdict])
    assert steps.value("quantification.status", OCDD, sample="S") == "quantified"


@pytest.mark.parametrize(
    ("resolution", "verdict"), [(9000, "pass"), (8999, "warning"), (6000, "warning"), (5999, "fail")]
)
def test_mass_resolution(run, resolution, verdict):
    steps = run(small().describe("S", resolution=resolution))
    assert steps.verdict("identification.resolution", sample="S") == verdict
    assert steps.value("quantification.status", OCDD, sample="S") == STATUS.get(verdict, "quantified")


def test_a_missing_time_or_signal_is_never_a_pass(run):
    steps = run(small().set("S", TCDD, rt="", sn=""))
    assert judged(steps, "retention_time")[0] == judged(steps, "signal_to_noise")[0] == "not assessed"
    assert steps.value("injection.quality", sample="S") == "incomplete"


@pytest.mark.parametrize(("deviation", "verdict"), [(14.9, "pass"), (15.1, "warning")])
@pytest.mark.parametrize(("peak", "name"), [(TCDD, "ion_ratio"), (label(TCDD), "label_ion_ratio")])
def test_an_interference_in_a_standard_solution_reaches_the_samples(run, peak, name, deviation, verdict):
    steps = run(small().skew("CS2", peak, deviation))
    assert steps.verdict(f"calibration.{name}", TCDD, component="CS2") == verdict
    assert steps.value("quantification.flags", TCDD, sample="S") == (None if verdict == "pass" else "C")
