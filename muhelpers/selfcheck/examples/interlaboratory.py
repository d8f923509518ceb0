"""Annex D and table 6 of the Horizontal standard: the limits r and R, and their typical values."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from muhelpers.inputs.campaigns.interlaboratory import RESULTS, Interlaboratory
from muhelpers.inputs.tables import Spread, Table
from muhelpers.records import Scope
from muhelpers.selfcheck.example import Example
from muhelpers.sources import HORIZONTAL
from muhelpers.validation import interlaboratory
from muhelpers.validation.interlaboratory.estimates import Precision, Precisions
from muhelpers.validation.interlaboratory.overview import Typical

TITLE = "Interlaboratory precision"

# The rows of table D.2 that have limits: analyte, material, mean, s_r and s_R in percent, r and R.
_TABLE = (
    ("PCB 77", "sludge 1", "6.666", "5.01", "11.7", "0.94", "2.18"),
    ("PCB 77", "compost 1", "0.132", "7.01", "11.7", "0.03", "0.04"),
    ("PCB 81", "sludge 1", "0.524", "10.52", "48.1", "0.15", "0.71"),
    ("PCB 105", "sludge 1", "19.184", "7.07", "14.7", "3.80", "7.92"),
    ("PCB 105", "compost 1", "0.683", "9.19", "19.4", "0.18", "0.37"),
    ("PCB 105", "soil 3", "0.096", "5.47", "12.3", "0.01", "0.03"),
    ("PCB 114", "sludge 1", "1.369", "4.91", "28.8", "0.19", "1.10"),
    ("PCB 118", "sludge 1", "32.585", "2.59", "12.0", "2.37", "10.92"),
    ("PCB 118", "compost 1", "1.945", "9.74", "15.6", "0.53", "0.85"),
    ("PCB 118", "soil 3", "0.218", "7.46", "19.5", "0.05", "0.12"),
    ("PCB 126", "sludge 1", "0.250", "11.41", "33.0", "0.08", "0.23"),
    ("PCB 156", "sludge 1", "7.310", "3.54", "10.2", "0.72", "2.09"),
    ("PCB 156", "compost 1", "0.882", "27.30", "28.7", "0.67", "0.71"),
    ("PCB 157", "sludge 1", "0.864", "6.54", "19.3", "0.16", "0.47"),
    ("PCB 157", "compost 1", "0.102", "17.20", "21.7", "0.05", "0.06"),
    ("PCB 189", "compost 1", "0.177", "37.36", "37.4", "0.18", "0.18"),
    ("Total DL PCB", "sludge 1", "75.639", "1.92", "13.5", "4.07", "28.52"),
    ("Total DL PCB", "compost 1", "4.664", "17.71", "24.3", "2.31", "3.18"),
    ("Total DL PCB", "soil 3", "0.370", "11.94", "18.9", "0.12", "0.20"),
    ("1,2,3,7,8-PeCDD", "sludge 1", "2.285", "18.09", "54.0", "1.16", "3.46"),
    ("1,2,3,4,7,8-HxCDD", "sludge 1", "3.498", "6.90", "14.1", "0.68", "1.38"),
    ("1,2,3,7,8,9-HxCDD", "sludge 1", "6.427", "14.43", "48.7", "2.60", "8.77"),
    ("1,2,3,7,8,9-HxCDD", "compost 1", "2.086", "9.86", "30.1", "0.58", "1.76"),
    ("1,2,3,4,6,7,8-HpCDD", "sludge 1", "185.260", "11.65", "20.0", "60.44", "103.75"),
    ("1,2,3,4,6,7,8-HpCDD", "compost 1", "175.856", "7.85", "40.7", "38.65", "200.49"),
    ("1,2,3,4,6,7,8-HpCDD", "soil 3", "6.538", "8.15", "18.8", "1.49", "3.45"),
    ("OCDD", "sludge 1", "1478", "13.83", "22.8", "572.63", "942.60"),
    ("OCDD", "compost 1", "1031", "11.19", "42.9", "323.00", "1238.75"),
    ("OCDD", "soil 3", "56.9", "5.10", "24.7", "8.13", "39.34"),
    ("2,3,7,8-TCDF", "sludge 1", "10.033", "6.57", "14.4", "1.85", "4.05"),
    ("1,2,3,7,8-PeCDF", "sludge 1", "5.203", "8.32", "23.8", "1.21", "3.47"),
    ("2,3,4,7,8-PeCDF", "sludge 1", "9.784", "31.88", "33.3", "8.73", "9.12"),
    ("1,2,3,6,7,8-HxCDF", "sludge 1", "7.397", "10.87", "21.3", "2.25", "4.40"),
    ("1,2,3,4,6,7,8-HpCDF", "sludge 1", "95.411", "8.97", "19.2", "23.96", "51.19"),
    ("1,2,3,4,6,7,8-HpCDF", "soil 3", "12.424", "20.04", "21.6", "6.97", "7.52"),
    ("1,2,3,4,7,8,9-HpCDF", "sludge 1", "7.407", "23.63", "34.7", "4.90", "7.20"),
    ("OCDF", "sludge 1", "196.966", "13.90", "22.0", "76.68", "121.33"),
    ("OCDF", "compost 1", "26.395", "24.25", "27.6", "17.92", "20.41"),
    ("OCDF", "soil 3", "42.273", "9.34", "21.4", "11.06", "25.37"),
)
# Table 6 as printed, and as table D.2 gives it: median, lowest and highest.
_TYPICAL = {"r": (("25", "27"), ("9", "5"), ("42", "105")), "R": (("56", "60"), ("29", "29"), ("70", "151"))}
_ROUNDED = "The limit was printed from the unrounded mean and standard deviation."
_OTHER_DATA = (
    "Table 6 is said to sum up a table E.2, which the draft does not have. The 39 rows of its table D.2 that have "
    "limits give this figure."
)


def _half_unit(printed: str) -> float:
    return 0.5 * 10.0 ** -len(printed.partition(".")[2])


def _cells(analyte: str, material: str, mean: float, rsd_r: float, rsd_big_r: float) -> Iterator[dict[str, Any]]:
    """The raw results are not printed, so two laboratories are made up that have exactly the printed statistics."""
    s_r, s_big_r = mean * rsd_r / 100, mean * rsd_big_r / 100
    offset = math.sqrt((s_big_r**2 - s_r**2 / 2) / 2)
    for laboratory, result in (("1", mean - offset), ("2", mean + offset)):
        cell = {"laboratory": laboratory, "result": result, "sd": Spread(s_r, False), "n": 2}
        yield {"analyte": analyte, "material": material, **cell}


def _precision() -> Precisions:
    campaign = Interlaboratory(unit="ng/kg")
    rows = (cell for row in _TABLE for cell in _cells(row[0], row[1], *map(float, row[2:5])))
    campaign.attach([Table.of("results", RESULTS, rows)])
    return interlaboratory.precision(interlaboratory.outlier_tests(interlaboratory.studies(campaign)), campaign)


def _limits(precision: Precisions) -> Iterator[Example]:
    for analyte, material, mean, rsd_r, rsd_big_r, r, big_r in _TABLE:
        found = precision[Scope(analyte, material=material)]
        assert isinstance(found, Precision)
        for symbol, rsd, printed in (("r", rsd_r, r), ("R", rsd_big_r, big_r)):
            what, computed = f"{symbol} of {analyte} in {material}", found.estimate.figures[symbol]
            plain = Example(HORIZONTAL("table D.2"), what, printed, computed, "ng/kg")
            inherited = computed * (_half_unit(mean) / float(mean) + _half_unit(rsd) / float(rsd))
            yield plain if plain.agrees else replace(plain, tolerance=plain.allowed + inherited, explanation=_ROUNDED)


def _typical(each: Typical) -> Iterator[Example]:
    computed = {"Typical": each.median, "Lowest": min(each.values), "Highest": max(each.values)}
    for (what, value), (printed, right) in zip(computed.items(), _TYPICAL[each.symbol], strict=True):
        example = Example(HORIZONTAL("table 6"), f"{what} {each.symbol}", printed, value, "%")
        yield example if printed == right else replace(example, corrected=right, explanation=_OTHER_DATA)


def examples() -> Iterator[Example]:
    precision = _precision()
    yield from _limits(precision)
    for each in interlaboratory.typical_values(precision):
        if isinstance(each, Typical):
            yield from _typical(each)
