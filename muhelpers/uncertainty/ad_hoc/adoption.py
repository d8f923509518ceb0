"""Which uncertainty an ad hoc method may claim: the related method's, or the target (EURL 2017, 9.5)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from muhelpers.inputs.campaigns.ad_hoc import AdHoc
from muhelpers.records import NotAssessed, Note, Record, Result, Scope
from muhelpers.uncertainty.ad_hoc.experiment import SOURCE, Bias
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR
from muhelpers.uncertainty.target import TARGET, Requirement, requirement

_NAME, _TITLE = "uncertainty.U", "Expanded uncertainty"
_OWN_IS_LARGER = (
    "These few analyses by themselves give a larger U than the one adopted. They cannot rule out that U covers well "
    "under 95 % in this matrix; fortify at a higher level, or analyse more."
)


@dataclass(frozen=True)
class Adopted:
    """In percent."""

    bias: Bias
    requirement: Requirement

    @property
    def scope(self) -> Scope:
        return self.bias.scope

    @property
    def own(self) -> float:
        """The U of this experiment alone, for comparison (EURL 2017, eq. 23 and 24)."""
        return COVERAGE_FACTOR * math.hypot(self.bias.precision.results.rsd, self.bias.u_rel)

    @property
    def basis(self) -> tuple[Literal["related method", "target"], float] | None:
        """What is adopted, and its u_c. A method outside its limits gets neither; the target needs the law's own."""
        precision, target = self.bias.precision, self.requirement.target

        def meets(required: Requirement) -> bool:
            return all(
                check.verdict == "pass" for check in required.judge(precision.results.rsd, self.bias.relative, None)
            )

        if not meets(self.requirement):
            return None
        if precision.related and precision.comparable.verdict == self.bias.comparable.verdict == "pass":
            return "related method", precision.related.u_c
        return ("target", target.u_c) if target and meets(Requirement(self.scope, target, {})) else None

    @property
    def expanded(self) -> float | None:
        return COVERAGE_FACTOR * basis[1] if (basis := self.basis) else None

    def records(self) -> Iterable[Record]:
        precision, basis, expanded = self.bias.precision, self.basis, self.expanded
        yield Result("uncertainty.U_own", self.own, "%", self.scope)
        # The target is not judged against itself.
        is_target = basis and basis[0] == "target" and TARGET.name not in self.requirement.overrides
        yield from self.requirement.judge(precision.results.rsd, self.bias.relative, None if is_target else expanded)
        if basis is None or expanded is None:
            reason = "neither the related method's uncertainty nor a target uncertainty applies; validate the method"
            yield from NotAssessed(_NAME, _TITLE, reason, self.scope, SOURCE, required=True).records()
            return
        yield Result("uncertainty.basis", basis[0], "", self.scope)
        yield Result("uncertainty.u_c", basis[1], "%", self.scope)
        yield Result(_NAME, expanded, "%", self.scope)
        if precision.related and basis[0] == "related method":
            yield Result("uncertainty.u_rw", precision.related.u_rw, "%", self.scope)
        if self.own > expanded:
            yield Note("warning", _OWN_IS_LARGER, self.scope, SOURCE)


def uncertainty(campaign: AdHoc, bias: Mapping[Scope, object]) -> list[Adopted | NotAssessed]:
    """The related method's U if precision and bias are comparable; otherwise the target, as the worst case."""
    analytes = campaign.table("samples").distinct("analyte")
    reason = "it needs both precision and bias"
    return [
        Adopted(each, requirement(scope.analyte or "", analytes, campaign))
        if isinstance(each, Bias)
        else NotAssessed(_NAME, _TITLE, reason, scope, SOURCE, required=True)
        for scope, each in bias.items()
    ]
