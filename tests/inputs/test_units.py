import subprocess
import sys
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from muhelpers.inputs.units import Quantity, UnitError, convert, factor, looks_like_unit, registry, split_basis


@pytest.mark.parametrize(
    ("value", "source", "target", "expected"),
    [
        (600, "µg/kg", "mg/kg", 0.6),
        (600, "ug/kg", "μg/g", 0.6),
        (1, "MG/KG", "mg kg⁻¹", 1),
        (1, "ppb", "ppt", 1000),
        (2, "ng WHO-TEQ/kg lipid", "pg/g fat", 2),
        (5, "nM", "µmol/L", 0.005),
        (30, "min", "h", 0.5),
        (1, "mg/dm²", "mg/m2", 100),
    ],
)
def test_conversions_are_exact(value, source, target, expected):
    assert convert(value, source, target) == expected


@given(*[st.sampled_from(["p", "n", "µ", "m", "", "k"])] * 4)
def test_the_short_cut_agrees_with_pint(a, b, c, d):
    source, target = f"{a}g/{b}L", f"{c}g/{d}L"
    assert float(factor(source, target)) == pytest.approx(registry().Quantity(1, source).to(target).magnitude)


@pytest.mark.parametrize(
    ("source", "target", "message"),
    [
        ("pg/g", "pg/g fat", "same basis"),
        ("pg/g dw", "pg/g wet weight", "same basis"),
        ("mg/L", "mg/kg", "another kind"),
        ("mL/L", "mg/kg", "another kind"),
        ("mg/kq", "mg/kg", "not a known unit"),
        ("m**9**9**9", "m", "not a known unit"),
    ],
)
def test_what_does_not_convert(source, target, message):
    with pytest.raises(UnitError, match=message):
        factor(source, target)


def test_bases():
    assert [split_basis(unit)[1] for unit in ("pg/g (fat)", "ng/kg d.m.", "mg/kg")] == ["fat", "dry matter", ""]


def test_a_unit_is_told_from_part_of_a_name():
    assert all(map(looks_like_unit, ("pg TEQ/g fat", "g", "%", "nM", "mg/dm²", "g/100 g")))
    assert not any(map(looks_like_unit, ("VI", "a", "ub", "S/N", "PCDD/F", "N/A", "")))


def test_a_quantity_keeps_its_digits():
    limit = Quantity.parse("2,50 ng/g fat")
    assert str(limit) == "2.50 ng/g fat"
    assert limit.converted("pg/g fat").digits.as_tuple() == Decimal("2.50E+3").as_tuple()


def test_checking_a_campaign_loads_no_heavy_library(write_campaign):
    path = write_campaign(
        "notebook: semi_empirical\nunit: pg/g fat\ndata: {samples: samples.csv}\n",
        samples="level (ng/kg fat),result (ppb)\n1,0.001\n",
    )
    code = "import sys, muhelpers; muhelpers.check(sys.argv[1]); print({'pint', 'numpy', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code, path], text=True).strip() == "set()"


@pytest.mark.parametrize(
    ("source", "target", "expected"), [("mg/100 g", "mg/kg", 10), ("g/100g", "%", 1), ("mg/L", "mg/100 mL", 0.1)]
)
def test_contents_per_hundred(source, target, expected):
    assert convert(1, source, target) == expected


@pytest.mark.parametrize(("source", "target"), [("gr", "g"), ("ML", "mL"), ("Pg", "pg"), ("mg/ton", "mg/kg")])
def test_grains_and_megalitres_are_refused(source, target):
    with pytest.raises(UnitError, match="more than one way"):
        convert(1, source, target)
