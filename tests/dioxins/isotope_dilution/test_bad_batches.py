import pytest

import muhelpers
from muhelpers.inputs.batches.compounds import peak_name
from tests.dioxins.isotope_dilution.batches import OCDD, STANDARDS, TCDD, label, small


@pytest.mark.parametrize(
    ("batch", "message"),
    [
        (small().describe("S", mass=""), r"injections.csv, row 9: 'S' has no mass"),
        (small().describe("S", mass=0), r"row 9, column mass: 0 is not above zero"),
        (
            small().set("blnak", TCDD, area1=1, area2=1),
            r"peaks.csv, row 47: the injection 'blnak'.*Did you mean 'blank'",
        ),
        (small().describe("QC", sample="S"), r"'S' is listed already"),
        (small().describe("S", duplicate_of="Q"), r"'Q' is not an injection"),
        (small().describe("S", duplicate_of="S"), r"itself marked as a duplicate"),
        (small().describe("S", duplicate_of="blank"), r"only two samples"),
        (small().describe("S", fat="4 %"), r"the unit names no basis"),
        (small(unit="pg/g fat").describe("S", fat="4 %"), r"'QC' has no fat content"),
        (small(unit="pg/g fat").describe("S", fat="140 %"), r"not between 0 and 100"),
        (small(unit="pg/L"), r"not a mass per mass"),
        (small(unit=""), r"not a mass per mass"),
        (small().set("S", TCDD, area1=-5), r"an area is negative"),
        (small().set("S", TCDD, area1="<5000", area2="<5000", sn=""), r"the area '< 5000' does not say.*column noise"),
        (small().set("S", label(TCDD), amount=""), r"13C12-2,3,7,8-TCDD in S has no amount"),
        (small().set("CS1", TCDD, amount=0), r"column amount: 0 is not above zero"),
        (small().set("S", label(TCDD), concentration=1, volume=1), r"given twice"),
        (small().set("S", label(TCDD), sn=""), r"no number for its signal-to-noise"),
        (small().set("S", TCDD, sn=0), r"column sn: 0 is not above zero"),
        (small().set("S", "2378-TeCDD", area1=1, area2=1), r"S has this peak already"),
        (small().set("S", "PCB 156/157", area1=1, area2=1), r"is not one congener"),
        (small().drop(analyte=label(OCDD)), r"no labelled OCDD.*under labels"),
        (small().drop(analyte=STANDARDS["PCDD/F"]), r"recovery_standards > PCDD/F: the peaks table has no labelled"),
        (small(labels={OCDD: STANDARDS["PCDD/F"]}), r"is a recovery standard"),
        (small(recovery_standards={"PCDD-F": STANDARDS["PCDD/F"]}), r"Did you mean 'PCDD/F'"),
        (small(ions={OCDD: ["M+4", "M+2"]}), r"the lighter first"),
        (small(loq={"signal_to_noise": 3}), r"from 6 to 10"),
        (small(limits={"WHO-PCDD/F-TEQ": "2.5 pg/g fat"}), r"not on the same basis"),
        (small(limits={"I-TEQ": "2.5 pg/g"}), r"not a sum of WHO2005"),
        (small().table("reference", [{"analyte": TCDD, "value": 0}]), r"column value: 0 is not above zero"),
        (small().table("reference", [{"material": m, "analyte": TCDD, "value": 1} for m in "AB"]), r"no material 'QC'"),
        (small().table("blanks", [{"analyte": TCDD, "amount": -1}]), r"blanks.csv, row 2: the amount is -1"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_named(tmp_path, batch, message):
    with pytest.raises(muhelpers.InputError, match=message):
        muhelpers.check(batch.write(tmp_path))


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("13C-2378-TCDD", ("label", TCDD)),
        ("TCDD (total)", ("total", "TCDD")),
        ("Total Hexa-Furans", ("total", "HxCDF")),
        ("Sum HpCDDs", ("total", "HpCDD")),
        ("1,3,6,8-TCDD", ("isomer", "1,3,6,8-TCDD")),
        ("Total PCDD", None),
        ("Total TCDD/F", None),
        ("37Cl4-2,3,7,8-TCDD", None),
    ],
)
def test_names_in_a_peak_table(written, meant):
    assert peak_name(written) == meant


def test_rows_that_enter_no_result_are_listed(run):
    batch = small().add("spoilt", exclude="vial broke").set("S", "PCB 11", area1=5, area2=3)
    steps = run(batch)
    assert "PCB 11 is not one of the method's congeners" in steps.notes
    assert "The peaks of spoilt are left out" in steps.notes
    assert steps.value("injection.type", sample="spoilt") is None


@pytest.mark.parametrize(("fat", "warned"), [(0.04, True), (1, True), (1.1, False)])
def test_a_fat_content_that_may_be_a_fraction_warns(run, fat, warned):
    steps = run(small(unit="pg/g fat").describe("S", fat=fat).describe("QC", fat=4))
    assert ("100 times too high" in steps.notes) == warned
