"""The LOD, the LOQ and the working range never reach lower than the data show."""

import numpy as np
import pytest

from tests.validation.levels.studies import calibration, rows, run, samples


def fortified(level, found):
    return rows("series level result", *((f"day {i % 3}", level, found * (1 + i / 100)) for i in range(6)))


def test_one_silent_blank_does_not_hide_the_others(tmp_path):
    blanks = rows("series level result", ("day 1", 0, "ND"), *(("day 2", 0, x) for x in (0.04, 0.05, 0.06)))
    values = np.array([0, 0.04, 0.05, 0.06])
    steps = run(tmp_path, "full", samples=samples(blanks=0) + blanks)
    assert steps.value("lod.blank", "A") == pytest.approx(values.mean() + 3 * values.std(ddof=1))


def test_the_working_range_starts_no_lower_than_the_calibration(tmp_path):
    table = samples(levels=(0.03, 1, 2), days=(6, 6, 6), blanks=3)
    steps = run(tmp_path, "full", calibration=calibration(curves=2), samples=table)
    assert steps.value("loq.value", "A") < 0.03
    assert (steps.value("loq.verified", "A"), steps.value("working_range.low", "A")) == (0.2, 1)


def test_the_working_range_starts_no_lower_than_the_verified_loq(tmp_path):
    assert run(tmp_path, loq_samples=fortified(1, 1)).value("working_range.low", "A") == 1


def test_a_precise_but_lost_fortification_at_the_loq_warns(tmp_path):
    assert "recovered outside" in run(tmp_path, loq_samples=fortified(0.2, 0.02)).notes
    assert "recovered outside" not in run(tmp_path, loq_samples=fortified(0.2, 0.2)).notes
