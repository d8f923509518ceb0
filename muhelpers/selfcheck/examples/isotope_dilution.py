"""Table 4 of the Horizontal standard: the theoretical ion ratios. The standard prints no worked batch."""

from __future__ import annotations

from collections.abc import Iterator

from muhelpers.dioxins.isotope_dilution.ion_ratios import ion_pair
from muhelpers.dioxins.isotope_dilution.peak_checks import ION_RATIO
from muhelpers.selfcheck.example import Example
from muhelpers.sources import HORIZONTAL

TITLE = "Isotope dilution"

_SOURCE = HORIZONTAL("table 4")
_CHLORINE_ONLY = (
    "The ratio is computed from chlorine's isotopes alone. Those of carbon and oxygen add about 1 % to the heavier "
    "ion, where the criterion allows 15 %."
)
# A congener of each group, whether the table has the heavier ion on top, its ratio, and the tolerance that it needs.
_RATIOS = (
    ("2,3,7,8-TCDD", False, "0.77", 0.015),
    ("1,2,3,7,8-PeCDD", True, "0.64", None),
    ("1,2,3,4,7,8-HxCDD", True, "0.81", 0.015),
    ("1,2,3,4,6,7,8-HpCDD", True, "0.96", None),
    ("OCDD", False, "0.89", None),
)


def examples() -> Iterator[Example]:
    for congener, inverted, printed, tolerance in _RATIOS:
        ions = ion_pair(congener, {})
        what = f"Ion ratio with {ions.chlorines} chlorines" + ", heavier over lighter" * inverted
        computed = 1 / ions.ratio if inverted else ions.ratio
        yield Example(
            _SOURCE, what, printed, computed, tolerance=tolerance, explanation=_CHLORINE_ONLY * bool(tolerance)
        )
    highest = ion_pair("OCDD", {}).ratio * (1 + (ION_RATIO.high or 0) / 100)
    misprint = "The table's last limit is a misprint: 15 % above its own 0.89 is more than 1.02."
    yield Example(_SOURCE, "Upper limit with 8 chlorines", "1.009", highest, corrected="1.03", explanation=misprint)
