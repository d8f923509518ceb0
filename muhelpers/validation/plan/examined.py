"""Which characteristics the study examines, and why not the others (EUR 24105, 5.5)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from muhelpers.inputs.validation.study import Characteristic, Level, Study
from muhelpers.records import Note, Record, Result
from muhelpers.sources import JRC

# Any one of these tables gives data for the characteristic.
_TABLES: Mapping[Characteristic, tuple[str, ...]] = {
    "selectivity": ("samples", "interferents", "confirmation"),
    "ruggedness": ("ruggedness",),
    "calibration": ("calibration",),
    "LOD": ("samples", "calibration", "lod_samples"),
    "LOQ": ("samples", "calibration", "loq_samples"),
    "precision": ("samples",),
    "trueness": ("samples", "reference", "proficiency", "comparison"),
    "migration": ("migration",),
}
_ELSEWHERE = "established by the validation"
_NOT_ASKED: Mapping[Level, Mapping[Characteristic, str]] = {
    "full": {},
    "standard": {"ruggedness": "left to method development (6.2)", "migration": "not part of this level"},
    "basic": {"ruggedness": "not part of this level (7.2)", "migration": "not part of this level"},
    "verification": {"selectivity": _ELSEWHERE, "ruggedness": _ELSEWHERE, "LOD": _ELSEWHERE, "migration": _ELSEWHERE},
}
BASIC_LEVEL = (
    "The basic level does not meet all the requirements of official control. It serves for emergencies and occasional "
    "samples; to establish non-compliance takes at least the standard level."
)


@dataclass(frozen=True)
class Plan:
    """For each characteristic, the `tables` it rests on or the reason why it is `left_out`."""

    level: Level
    description: str
    tables: Mapping[Characteristic, tuple[str, ...]]
    left_out: Mapping[Characteristic, str]
    corrected: bool

    def records(self) -> Iterable[Record]:
        yield Result("trueness.corrected_for_recovery", "yes" if self.corrected else "no")
        if self.level == "basic":
            yield Note("warning", BASIC_LEVEL, source=JRC("4.1.2 and 4.1.3"))


def plan(campaign: Study) -> Plan:
    """What was examined. The campaign's own reason comes first, then the guideline's."""
    not_asked = dict(_NOT_ASKED[campaign.LEVEL])
    if campaign.LEVEL in ("standard", "basic") and not any(limit.not_detectable for limit in campaign.limits.values()):
        not_asked["LOD"] = "needed only for a limit of 'not detectable'"
    if campaign.technique == "gravimetric" and not campaign.table("calibration"):
        not_asked["calibration"] = "the method is gravimetric"
    if "selectivity" in campaign.not_examined and not any(map(campaign.tables.get, ("interferents", "confirmation"))):
        not_asked["selectivity"] = campaign.not_examined["selectivity"]
    tables, left_out = {}, {}
    for name, roles in _TABLES.items():
        given = tuple(role for role in roles if campaign.tables.get(role))
        if given and name not in not_asked:
            tables[name] = given
        else:
            left_out[name] = campaign.not_examined.get(name) or not_asked.get(name, "no data, and no reason given")
    return Plan(campaign.LEVEL, campaign.plan, tables, left_out, campaign.recovery_correction)
