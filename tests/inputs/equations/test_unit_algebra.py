import pint
import pytest

from muhelpers.inputs.equations.unit_algebra import Unit
from muhelpers.inputs.units import UnitError

REGISTRY = pint.UnitRegistry()


@pytest.mark.parametrize(
    ("written", "target", "for_pint"),
    [
        ("µg/mL", "mg/L", "ug/mL"),
        ("g/cm3", "kg/L", "g/cm**3"),
        ("ng·mL−1", "µg/L", "ng/mL"),
        ("kg m⁻³", "g/L", "kg/m**3"),
        ("mmol/L", "mol/mL", "mmol/L"),
        ("J/(mol K)", "kJ/mol/K", "J/mol/K"),
        ("1/min", "1/s", "1/min"),
        ("ppm", "ng/g", "mg/kg"),
        ("pg WHO-TEQ/g", "ng/kg", "pg/g"),
        ("%", "g/kg", "percent"),
    ],
)
def test_factors_agree_with_pint(written, target, for_pint):
    assert Unit.parse(written).dimension == Unit.parse(target).dimension
    expected = REGISTRY.Quantity(1, for_pint).to(target).magnitude
    assert Unit.parse(written).factor_to(Unit.parse(target)) == pytest.approx(expected, rel=1e-12)


@pytest.mark.parametrize(
    ("first", "second", "product"),
    [("ng/mL", "µL", "ng"), ("ng/g", "g/mL", "ng/mL"), ("mg", "1/kg", "mg/kg"), ("pg/g fat", "g fat", "pg")],
)
def test_products_read_as_a_chemist_writes_them(first, second, product):
    assert str((Unit.parse(first) * Unit.parse(second)).simplified()) == product


@pytest.mark.parametrize("written", ["J/mol K", "mg/", "spoons", "mg/100 g", "m^99999"])
def test_unclear_units_are_refused(written):
    with pytest.raises(UnitError):
        Unit.parse(written)
