import pytest

from muhelpers.errors import CannotAssess
from muhelpers.inputs.mass_fraction import mass_fraction


@pytest.mark.parametrize(
    ("level", "unit"),
    [(0.6, "mg/kg"), (600, "ng/g fat"), (600, "µg/L"), (0.1, "mg/dm²"), (0.6, "mg/6 dm2"), (1, "µg/cm²"), (6e-5, "%")],
)
def test_every_spelling_of_one_content(level, unit):
    assert mass_fraction(level, unit) == 6e-7


def test_a_density_turns_volume_into_mass():
    assert mass_fraction(0.8, "mg/L", 0.8) == 1e-6


@pytest.mark.parametrize("unit", ["", "pg", "mmol/L", "mL/L", "counts/dm²"])
def test_other_units_have_no_mass_fraction(unit):
    with pytest.raises(CannotAssess):
        mass_fraction(1, unit)
