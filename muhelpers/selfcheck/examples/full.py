"""The figures that chapter 5 and annex 1 of the JRC guideline print. It has no worked example with data."""

from __future__ import annotations

from collections.abc import Iterator

from muhelpers.inputs.mass_fraction import mass_fraction
from muhelpers.selfcheck.example import Example
from muhelpers.sources import JRC
from muhelpers.stats.comparisons import t_test
from muhelpers.validation.accuracy.scatter import Deviation
from muhelpers.validation.calibration.adequacy import Misfit, Squares
from muhelpers.validation.horwitz import horwitz_rsd
from muhelpers.validation.youden import SIGNS

TITLE = "Full validation"

_THOMPSON = "The table has Horwitz's own equation. Below 120 µg/kg the text replaces it with Thompson's 22 %."
_SIX_REPLICATES = "Six replicates have five degrees of freedom; 2.45 is Student's t for six."
_NUMERATORS = "The text says 6 and 16 degrees of freedom; its figure is that for 1 and 16."
_TABLE = "A misprint in the table."
_PREDICTED = ((100, "8.0", ""), (10, "11.3", ""), (1, "16.0", ""), (0.1, "22.6", "22.0"))
# Clause, degrees of freedom, risk in percent, as printed, as corrected, and why.
_F_VALUES = (
    ("5.2.3.4.3.1", 1, 16, 1, "8.53", "", _NUMERATORS),
    ("5.2.3.4.3.1", 1, 16, 5, "4.49", "", _NUMERATORS),
    ("5.2.3.4.3.2", 6, 16, 5, "2.74", "", ""),
    ("5.2.3.4.3.2", 6, 16, 1, "4.20", "", ""),
    ("annex 1, table 1a", 4, 12, 1, "5.41", "", ""),
    ("annex 1, table 1a", 2, 1, 1, "4099.5", "4999.5", _TABLE),
    ("annex 1, table 1a", 4, 16, 1, "4.72", "4.77", _TABLE),
    ("annex 1, table 1b", 4, 12, 5, "3.26", "", ""),
    ("annex 1, table 1b", 1, 1, 5, "166.5", "161.4", _TABLE),
)


def examples() -> Iterator[Example]:
    for level, printed, corrected in _PREDICTED:
        what, rsd = f"Predicted RSD at {level} mg/kg", horwitz_rsd(mass_fraction(level, "mg/kg"))
        yield Example(JRC("table 6"), what, printed, rsd, "%", None, corrected, corrected and _THOMPSON)
    for clause, above, below, risk, printed, corrected, why in _F_VALUES:
        misfit = Misfit(Squares(1.0, above), Squares(1.0, below))
        critical = misfit.critical_at_1_percent if risk == 1 else misfit.test.critical
        what = f"Critical F at {risk} %, with {above} and {below} degrees of freedom"
        yield Example(JRC(clause), what, printed, critical, corrected=corrected, explanation=why)
    yield Example(JRC("5.2.2"), "Critical t for seven factors", "2.45", t_test(1, 1, len(SIGNS) - 1).critical)
    what, t = "t in the repeatability limit, 6 replicates", Deviation(1, 6 - 1).t
    yield Example(JRC("5.2.7.1.2.3"), what, "2.45", t, corrected="2.57", explanation=_SIX_REPLICATES)
    for n, printed in ((18, "2.11"), (17, "2.12")):
        yield Example(JRC("5.2.7.1.3.3"), f"t in the limit WR, {n} replicates", printed, Deviation(1, n - 1).t)
    for dof, printed in ((2, "4.303"), (10, "2.228"), (120, "1.980")):
        yield Example(JRC("annex 1, table 2"), f"k for 95 %, {dof} degrees of freedom", printed, Deviation(1, dof).t)
