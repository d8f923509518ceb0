"""The legal limits of precision and trueness, and the target uncertainty that follows (EURL 2017, 4.3)."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from muhelpers.inputs.congener_names import identify
from muhelpers.inputs.congeners import NDL_PCB_SUM
from muhelpers.inputs.requirements import WithRequirements
from muhelpers.records import Check, Criterion, Overrides, Scope
from muhelpers.sources import EURL
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR

PRECISION = Criterion("precision.limit", "Intermediate precision", EURL("4.3"), unit="%")
TRUENESS = Criterion("bias.trueness", "Mean bias", EURL("4.3"), unit="%")
TARGET = Criterion("uncertainty.target", "Expanded uncertainty against its target", EURL("4.3"), unit="%")


@dataclass(frozen=True)
class Target:
    """The largest bias and intermediate precision allowed, in percent. With `strict`, precision must be under it."""

    trueness: float
    precision: float
    strict: bool = False

    @property
    def u_c(self) -> float:
        """EURL 2017, eq. 2 and 3."""
        return math.hypot(self.precision, self.trueness / math.sqrt(3))

    @property
    def expanded(self) -> float:
        """EURL 2017, eq. 4."""
        return COVERAGE_FACTOR * self.u_c


TEQ = Target(20, 15, strict=True)
NDL_PCB_BY_ISOTOPE_DILUTION = Target(20, 15)
NDL_PCB_OTHERWISE = Target(30, 20)


@dataclass(frozen=True)
class Requirement:
    """What one analyte must achieve: the law's `target` or the laboratory's, and the laboratory's own limits."""

    scope: Scope
    target: Target | None
    overrides: Overrides

    def criteria(self) -> Iterator[Criterion]:
        """Precision, trueness and expanded uncertainty, as far as they have a limit."""
        precision, trueness, expanded = PRECISION, TRUENESS, TARGET
        if target := self.target:
            precision = replace(PRECISION, high=target.precision, strict=target.strict)
            trueness = TRUENESS.with_limits(-target.trueness, target.trueness)
            expanded = TARGET.with_limits(high=target.expanded)
        own = (criterion.overridden(self.overrides) for criterion in (precision, trueness, expanded))
        return (criterion for criterion in own if criterion.high is not None)

    def judge(self, precision: float | None, bias: float | None, expanded: float | None) -> Iterator[Check]:
        values = {PRECISION.name: precision, TRUENESS.name: bias, TARGET.name: expanded}
        for criterion in self.criteria():
            if (value := values[criterion.name]) is not None:
                yield criterion.judge(value, self.scope)


def requirement(analyte: str, analytes: Collection[str], campaign: WithRequirements) -> Requirement:
    """The law sets limits for the sums. The laboratory's own apply to congeners only where there is no sum."""
    identity, overrides = identify(analyte), campaign.overrides
    if identity.kind == "sum":
        indicators = NDL_PCB_BY_ISOTOPE_DILUTION if campaign.ndl_isotope_dilution else NDL_PCB_OTHERWISE
        return Requirement(Scope(analyte), indicators if identity.name == NDL_PCB_SUM else TEQ, overrides)
    if identity.kind == "congener" and any(identify(other).kind == "sum" for other in analytes):
        return Requirement(Scope(analyte), None, {})
    trueness, precision = (
        overrides[each.name].high if each.name in overrides else None for each in (TRUENESS, PRECISION)
    )
    return Requirement(Scope(analyte), Target(trueness, precision) if trueness and precision else None, overrides)
