import csv

import pytest

from muhelpers.errors import CannotAssess
from muhelpers.stats import outliers
from muhelpers.stats.variances import hartley_critical

VALUES = [10.1, 10.3, 9.9, 10.0, 10.2, 12.0]
# The printed table, our value for one of its rows, and by how much such tables are themselves off.
PRINTED = {
    "grubbs": (lambda r: outliers.grubbs_critical(int(r["n"]), float(r["alpha"])), {"abs": 0.002}),
    "grubbs_double": (lambda r: outliers.double_grubbs_critical(int(r["n"]), float(r["alpha"])), {"abs": 0.002}),
    "dixon": (lambda r: outliers.dixon_critical(int(r["n"]), 2 * float(r["alpha"]), r["ratio"]), {"abs": 0.006}),
    "cochran": (lambda r: outliers.cochran_critical(int(r["groups"]), int(r["n"]), float(r["alpha"])), {"abs": 0.002}),
    "hartley": (lambda r: hartley_critical((int(r["df"]),) * int(r["groups"]), float(r["alpha"])), {"rel": 0.013}),
}


@pytest.mark.parametrize("name", PRINTED)
def test_critical_values_agree_with_printed_tables(shared, name):
    ours, tolerance = PRINTED[name]
    rows = list(csv.DictReader((shared / "public" / "critical-values" / f"{name}.csv").read_text().splitlines()))
    assert len(rows) > 10
    assert [ours(row) for row in rows] == pytest.approx([float(row["critical"]) for row in rows], **tolerance)


@pytest.mark.parametrize(("sign", "side"), [(1, "high"), (-1, "low")])
def test_an_outlier_is_found_at_either_end(sign, side):
    values = [sign * value for value in VALUES]
    for test in (outliers.grubbs(values), outliers.dixon(values)):
        assert (test.significant, test.p < 0.05, test.index, test.side) == (True, True, 5, side)
    assert outliers.dixon(values).statistic == pytest.approx(1.7 / 2.1)


def test_two_outliers_mask_each_other_from_the_single_test():
    values = [*VALUES, 12.1, 10.1]
    assert not outliers.grubbs(values).significant
    assert outliers.double_grubbs(values).significant
    assert outliers.double_grubbs(values).indices == (6, 5)


def test_cochran_names_the_series_and_takes_the_usual_size():
    test = outliers.cochran([1, 5, 1], [7, 3, 3])
    assert (test.index, test.n, test.balanced, test.significant) == (1, 3, False, True)
    assert test.statistic == pytest.approx(25 / 27)


@pytest.mark.parametrize("test", [outliers.grubbs, outliers.dixon, outliers.double_grubbs])
@pytest.mark.parametrize("values", [[1, 2], [0.3, 0.1 + 0.2, 0.3, 0.3]])
def test_too_few_or_identical_values_cannot_be_tested(test, values):
    with pytest.raises(CannotAssess):
        test(values)
