"""A method's precision, bias and uncertainty against what is required of them (EURL 2017, 4.3 and 6.2)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from muhelpers.inputs.congener_names import identify
from muhelpers.inputs.requirements import WithRequirements
from muhelpers.records import Check, Criterion, NotAssessed, Record, Result, Scope
from muhelpers.sources import EURL
from muhelpers.stats.spread import mean
from muhelpers.uncertainty.target import TARGET, TEQ, TRUENESS, Requirement, requirement

SINGLE_BIAS = Criterion("bias.single", "Single bias", EURL("6.2"), unit="%", severity="warning")


@dataclass(frozen=True)
class Performance:
    """Of one analyte, in percent, as far as it is known."""

    precision: float | None
    biases: Mapping[Scope, float]
    expanded: float | None


@dataclass(frozen=True)
class Conformity:
    """One analyte against its requirement. `checks` can fail the method; `single_biases` only warn."""

    requirement: Requirement
    checks: tuple[Check, ...]
    single_biases: tuple[Check, ...]

    @property
    def scope(self) -> Scope:
        return self.requirement.scope

    @property
    def is_met(self) -> bool:
        """Whether there are limits, and each of them is known to be kept."""
        return 0 < sum(check.verdict == "pass" for check in self.checks) == len(list(self.requirement.criteria()))

    def records(self) -> Iterable[Record]:
        if self.requirement.target:
            yield Result("uncertainty.U_target", self.requirement.target.expanded, "%", self.scope)
        yield from (*self.checks, *self.single_biases)


def _single_biases(required: Requirement, biases: Mapping[Scope, float]) -> Iterator[Check]:
    """The equations presume every bias to be within a trueness limit; without one, that of a TEQ stands in."""
    limit = next((each.high for each in required.criteria() if each.name == TRUENESS.name), None) or TEQ.trueness
    return (SINGLE_BIAS.with_limits(-limit, limit).judge(bias, scope) for scope, bias in biases.items())


def against_requirements(
    analytes: Mapping[str, Performance], campaign: WithRequirements
) -> list[Conformity | NotAssessed]:
    """The sums come before their congeners."""
    found: list[Conformity] = []
    for analyte in sorted(analytes, key=lambda name: identify(name).kind == "congener"):
        required, own = requirement(analyte, analytes, campaign), analytes[analyte]
        checks = required.judge(own.precision, mean(own.biases.values()) if own.biases else None, own.expanded)
        found.append(Conformity(required, tuple(checks), tuple(_single_biases(required, own.biases))))
    if any(any(each.requirement.criteria()) for each in found):
        return [*found]
    reason = "the law sets limits for TEQs and the sum of the NDL-PCBs, and the campaign has none under criteria"
    return [*found, NotAssessed(TARGET.name, "Precision and U against limits", reason, source=TARGET.source)]
