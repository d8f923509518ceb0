import csv

import numpy as np
import pytest
from pytest import approx

from muhelpers.stats.consistency import mandel_h, mandel_h_critical, mandel_k, mandel_k_critical


def test_by_hand():
    assert mandel_h([1, 2, 6]) == approx(np.array([-2, -1, 3]) / 7**0.5)
    assert mandel_k([1, 7], 2) == approx((0.2, 1.4))


def test_the_printed_indicators(shared):
    with (shared / "public" / "critical-values" / "mandel_hk.csv").open() as file:
        rows = list(csv.DictReader(file))
    assert rows
    for row in rows:
        p, n, alpha = int(row["labs"]), int(row["n"]), float(row["alpha"])
        found = mandel_h_critical(p, alpha) if row["stat"] == "h" else mandel_k_critical(p, n, alpha)
        assert found == approx(float(row["critical"]), abs=0.005)


@pytest.mark.parametrize(("p", "n"), [(4, 2), (12, 3)])
def test_one_laboratory_in_twenty_passes_the_indicator_by_chance(p, n):
    studies = np.random.default_rng(2).normal(size=(1500, p, n))
    h = np.array([mandel_h(study.mean(1)) for study in studies])
    k = np.array([mandel_k(study.std(1, ddof=1), n) for study in studies])
    assert (abs(h) > mandel_h_critical(p, 0.05)).mean() == approx(0.05, abs=0.008)
    assert (k > mandel_k_critical(p, n, 0.05)).mean() == approx(0.05, abs=0.008)
