"""The congener catalogue: 17 PCDD/F, 12 DL-PCB and 6 NDL-PCB, their TEFs and their sums.

WHO 1998 and I-TEF are from Horizontal, table C.1; WHO 2005 is from Regulation (EU) 2023/915;
WHO 2022 is from DeVito et al. (2024).
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Literal

__all__ = [
    "BY_NAME",
    "CONGENERS",
    "DL_PCB",
    "I_TEQ",
    "NDL_PCB",
    "NDL_PCB_SUM",
    "PCB_TEQ",
    "PCDD_F",
    "PCDD_F_TEQ",
    "SCHEMES",
    "SCHEME_TITLES",
    "TOTAL_TEQ",
    "Congener",
    "Family",
    "Scheme",
    "sum_weights",
    "tefs",
]

Scheme = Literal["WHO2005", "WHO1998", "WHO2022", "I-TEF"]
Family = Literal["PCDD", "PCDF", "PCB"]

SCHEMES: tuple[Scheme, ...] = ("WHO2005", "WHO1998", "WHO2022", "I-TEF")
SCHEME_TITLES: Mapping[str, str] = MappingProxyType(
    {"WHO2005": "WHO 2005", "WHO1998": "WHO 1998", "WHO2022": "WHO 2022", "I-TEF": "I-TEF"}
)

# The sums, under the names that results carry.
PCDD_F_TEQ = "WHO-PCDD/F-TEQ"
PCB_TEQ = "WHO-PCB-TEQ"
TOTAL_TEQ = "WHO-PCDD/F-PCB-TEQ"
I_TEQ = "I-TEQ"
NDL_PCB_SUM = "NDL-PCB"

_PREFIXES = {3: "Tri", 4: "T", 5: "Pe", 6: "Hx", 7: "Hp", 8: "O"}


@dataclass(frozen=True)
class Congener:
    """One congener: its name in reports, where its chlorines sit, and its CAS number."""

    name: str
    family: Family
    positions: str
    cas: str

    @property
    def chlorines(self) -> int:
        """The number of chlorine atoms."""
        return self.positions.count(",") + 1

    @property
    def homologue(self) -> str:
        """The group of isomers it belongs to: TCDD, HxCDF, PeCB and so on."""
        return _PREFIXES[self.chlorines] + self.family[1:]


# Name, positions, CAS number, then the TEFs in the order of SCHEMES.
_TABLE: tuple[tuple[str, str, str, tuple[float, ...]], ...] = (
    ("2,3,7,8-TCDD", "2,3,7,8", "1746-01-6", (1, 1, 1, 1)),
    ("1,2,3,7,8-PeCDD", "1,2,3,7,8", "40321-76-4", (1, 1, 0.4, 0.5)),
    ("1,2,3,4,7,8-HxCDD", "1,2,3,4,7,8", "39227-28-6", (0.1, 0.1, 0.09, 0.1)),
    ("1,2,3,6,7,8-HxCDD", "1,2,3,6,7,8", "57653-85-7", (0.1, 0.1, 0.07, 0.1)),
    ("1,2,3,7,8,9-HxCDD", "1,2,3,7,8,9", "19408-74-3", (0.1, 0.1, 0.05, 0.1)),
    ("1,2,3,4,6,7,8-HpCDD", "1,2,3,4,6,7,8", "35822-46-9", (0.01, 0.01, 0.05, 0.01)),
    ("OCDD", "1,2,3,4,6,7,8,9", "3268-87-9", (0.0003, 0.0001, 0.001, 0.001)),
    ("2,3,7,8-TCDF", "2,3,7,8", "51207-31-9", (0.1, 0.1, 0.07, 0.1)),
    ("1,2,3,7,8-PeCDF", "1,2,3,7,8", "57117-41-6", (0.03, 0.05, 0.01, 0.05)),
    ("2,3,4,7,8-PeCDF", "2,3,4,7,8", "57117-31-4", (0.3, 0.5, 0.1, 0.5)),
    ("1,2,3,4,7,8-HxCDF", "1,2,3,4,7,8", "70648-26-9", (0.1, 0.1, 0.3, 0.1)),
    ("1,2,3,6,7,8-HxCDF", "1,2,3,6,7,8", "57117-44-9", (0.1, 0.1, 0.09, 0.1)),
    ("1,2,3,7,8,9-HxCDF", "1,2,3,7,8,9", "72918-21-9", (0.1, 0.1, 0.2, 0.1)),
    ("2,3,4,6,7,8-HxCDF", "2,3,4,6,7,8", "60851-34-5", (0.1, 0.1, 0.1, 0.1)),
    ("1,2,3,4,6,7,8-HpCDF", "1,2,3,4,6,7,8", "67562-39-4", (0.01, 0.01, 0.02, 0.01)),
    ("1,2,3,4,7,8,9-HpCDF", "1,2,3,4,7,8,9", "55673-89-7", (0.01, 0.01, 0.1, 0.01)),
    ("OCDF", "1,2,3,4,6,7,8,9", "39001-02-0", (0.0003, 0.0001, 0.002, 0.001)),
    ("PCB 77", "3,3',4,4'", "32598-13-3", (0.0001, 0.0001, 0.0003)),
    ("PCB 81", "3,4,4',5", "70362-50-4", (0.0003, 0.0001, 0.006)),
    ("PCB 126", "3,3',4,4',5", "57465-28-8", (0.1, 0.1, 0.05)),
    ("PCB 169", "3,3',4,4',5,5'", "32774-16-6", (0.03, 0.01, 0.005)),
    ("PCB 105", "2,3,3',4,4'", "32598-14-4", (0.00003, 0.0001, 0.00003)),
    ("PCB 114", "2,3,4,4',5", "74472-37-0", (0.00003, 0.0005, 0.00003)),
    ("PCB 118", "2,3',4,4',5", "31508-00-6", (0.00003, 0.0001, 0.00003)),
    ("PCB 123", "2',3,4,4',5", "65510-44-3", (0.00003, 0.0001, 0.00003)),
    ("PCB 156", "2,3,3',4,4',5", "38380-08-4", (0.00003, 0.0005, 0.00003)),
    ("PCB 157", "2,3,3',4,4',5'", "69782-90-7", (0.00003, 0.0005, 0.00003)),
    ("PCB 167", "2,3',4,4',5,5'", "52663-72-6", (0.00003, 0.00001, 0.00003)),
    ("PCB 189", "2,3,3',4,4',5,5'", "39635-31-9", (0.00003, 0.0001, 0.00003)),
    ("PCB 28", "2,4,4'", "7012-37-5", ()),
    ("PCB 52", "2,2',5,5'", "35693-99-3", ()),
    ("PCB 101", "2,2',4,5,5'", "37680-73-2", ()),
    ("PCB 138", "2,2',3,4,4',5'", "35065-28-2", ()),
    ("PCB 153", "2,2',4,4',5,5'", "35065-27-1", ()),
    ("PCB 180", "2,2',3,4,4',5,5'", "35065-29-3", ()),
)


def _family(name: str) -> Family:
    return "PCDD" if name.endswith("CDD") else "PCDF" if name.endswith("CDF") else "PCB"


CONGENERS = tuple(Congener(name, _family(name), places, cas) for name, places, cas, _ in _TABLE)
BY_NAME: Mapping[str, Congener] = MappingProxyType({each.name: each for each in CONGENERS})

PCDD_F = tuple(each.name for each in CONGENERS if each.family != "PCB")
DL_PCB = tuple(name for name, _, _, factors in _TABLE if factors and name not in PCDD_F)
NDL_PCB = tuple(name for name, _, _, factors in _TABLE if not factors)


def tefs(scheme: Scheme = "WHO2005") -> dict[str, float]:
    """The toxic equivalency factor of each congener that has one. I-TEF has none for PCBs."""
    column = SCHEMES.index(scheme)
    return {name: float(row[column]) for name, _, _, row in _TABLE if column < len(row)}


def sum_weights(scheme: Scheme = "WHO2005") -> dict[str, dict[str, float]]:
    """Each sum that the scheme defines, with the weight of each of its congeners.

    The weights are TEFs, or 1 in the sum of the NDL-PCBs.
    """
    factors = tefs(scheme)
    indicators = dict.fromkeys(NDL_PCB, 1.0)
    if scheme == "I-TEF":
        return {I_TEQ: factors, NDL_PCB_SUM: indicators}
    return {
        PCDD_F_TEQ: {name: factors[name] for name in PCDD_F},
        PCB_TEQ: {name: factors[name] for name in DL_PCB},
        TOTAL_TEQ: factors,
        NDL_PCB_SUM: indicators,
    }
