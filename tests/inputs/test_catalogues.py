from decimal import Decimal

import pytest

from muhelpers.inputs.matrix_groups import matrix_group
from muhelpers.inputs.maximum_levels import ENTRIES, low_fat_level


@pytest.mark.parametrize("written", ["1.2", "1,2", "Milk", "subgroup 1.2", "1.2 milk"])
def test_a_group_is_known_by_number_or_name(written):
    assert matrix_group(written).label == "1.2 milk"


def test_food_holds_its_subgroups_and_a_group_of_ones_own_only_itself():
    food, milk, feed, soil = map(matrix_group, ("1", "1.2", "2.1", "Soil"))
    assert [food.contains(other) for other in (milk, feed, soil)] == [True, False, False]
    assert [soil.contains(other) for other in (matrix_group("soil"), milk)] == [True, False]
    assert (milk.main, soil.main) == (food, soil)


def test_low_fat_levels_keep_their_significant_figures():
    assert [str(low_fat_level(Decimal(level))) for level in ("2.5", "5.0", "1.75", "40")] == [
        "0.050",
        "0.10",
        "0.0350",
        "0.80",
    ]


def test_the_maximum_levels_are_those_of_the_regulation(shared):
    lines = (shared / "regulation.md").read_text(encoding="utf-8").splitlines()
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in lines if line.startswith("| 4.1.")]
    printed = {row[0]: [cell for cell in row[2:] if cell != "-"] for row in rows}
    assert {number: [*map(str, entry.levels.values()), entry.basis] for number, entry in ENTRIES.items()} == printed
