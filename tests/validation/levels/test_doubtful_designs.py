"""Tables that look like a complete design, and are not."""

import pytest

from tests.validation.levels.studies import calibration, gaps, run, samples


def on_three_days(table):
    return [row | {"series": f"day {day}"} for day in (1, 2, 3) for row in table]


def weighed(table):
    return [row | {"level": row["level"] * (1 + int(row["series"][-1]) / 500)} for row in table]


@pytest.mark.parametrize(
    ("tables", "warning"),
    [
        ({"samples": on_three_days(samples(days=(3,)))}, "Two series of the samples table"),
        ({"calibration": on_three_days(calibration(days=1))}, "Two series of the calibration table"),
        ({"samples": samples(days=(2, 2)) * 2}, "every value twice"),
        ({"samples": weighed(samples())}, "give its nominal value"),
        ({"samples": samples(levels=(1, 5, 10))}, "near 0.2, 1 and 2 times the limit"),
        ({"samples": samples(levels=(0.1, 0.2, 10))}, "near 0.2, 1 and 2 times the limit"),
        ({"samples": [row | {"dilution": 10} for row in samples()]}, "has a dilution factor"),
    ],
)
def test_an_ordinary_mistake_is_pointed_out(tmp_path, tables, warning):
    assert warning in run(tmp_path, **tables).notes
    assert warning not in run(tmp_path).notes


def test_one_level_weighed_three_times_is_not_three_levels(tmp_path):
    assert "design.levels" in gaps(run(tmp_path, samples=samples(levels=(0.99, 1, 1.01))))


def test_a_curve_may_lack_one_standard_and_no_more(tmp_path):
    def without(*levels):
        return [row for row in calibration() if row["series"] == "day 1" or row["concentration"] not in levels]

    assert not gaps(run(tmp_path, calibration=without(1.1)))
    assert "design.curves" in gaps(run(tmp_path, calibration=without(0.65, 1.1)))


def test_the_full_level_asks_for_a_blank_on_each_day(tmp_path):
    table = [row for row in samples(days=(6, 6, 6), blanks=6) if row["level"] or row["series"] == "day 1"]
    found = gaps(run(tmp_path, "full", calibration=calibration(curves=2), samples=table))
    assert "design.blank_series" in found
    assert "design.blanks" not in found
