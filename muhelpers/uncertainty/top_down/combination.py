"""The combined and expanded uncertainty, and the requirements that it must meet (EURL 2017, 6.3 and 4.3)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from muhelpers.inputs.congener_names import identify
from muhelpers.records import Check, Criterion, NotAssessed, Record, Result, Scope
from muhelpers.sources import EURL
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR, thin_data_notes
from muhelpers.uncertainty.target import TEQ, TRUENESS, Requirement, requirement
from muhelpers.uncertainty.top_down.scatter import Precision
from muhelpers.uncertainty.top_down.selection import Evidence
from muhelpers.uncertainty.top_down.trueness import Bias

SINGLE_BIAS = Criterion("bias.single", "Single bias", EURL("6.2"), unit="%", severity="warning")


@dataclass(frozen=True)
class Budget:
    """In percent. `scope.component` is the matrix group, for a budget that holds for only one."""

    precision: Precision
    bias: Bias

    @property
    def scope(self) -> Scope:
        return self.precision.scope

    @property
    def u_c(self) -> float:
        """EURL 2017, eq. 23."""
        return math.hypot(self.precision.u_rel, self.bias.u_rel)

    @property
    def expanded(self) -> float:
        """EURL 2017, eq. 24."""
        return COVERAGE_FACTOR * self.u_c

    def records(self) -> Iterable[Record]:
        yield Result("uncertainty.u_c", self.u_c, "%", self.scope)
        yield Result("uncertainty.U", self.expanded, "%", self.scope)
        bias = self.bias
        terms = [
            (self.precision.u_rel, self.precision.dof),
            (math.hypot(bias.rms, bias.u_mean), bias.count),
            (bias.u_reference, math.inf),
        ]
        yield from thin_data_notes(terms, self.scope)


def budget(precision: Mapping[Scope, object], bias: Mapping[Scope, object]) -> list[Budget | NotAssessed]:
    """A budget for each analyte; and one for each matrix group as well, where its control materials are of several."""
    budgets: list[Budget | NotAssessed] = []
    for scope, scatter in precision.items():
        offset = bias.get(scope)
        if isinstance(scatter, Precision) and isinstance(offset, Bias):
            budgets += [Budget(each, offset) for each in (scatter, *scatter.groups.values())]
        else:
            reason = f"there is no estimate of the {'bias' if isinstance(scatter, Precision) else 'precision'}"
            budgets.append(NotAssessed("uncertainty.U", "Expanded uncertainty", reason, scope, EURL("6.3"), True))
    return budgets


@dataclass(frozen=True)
class Conformity:
    """One analyte against its requirement."""

    requirement: Requirement
    checks: tuple[Check, ...]

    @property
    def scope(self) -> Scope:
        return self.requirement.scope

    def records(self) -> Iterable[Record]:
        if self.requirement.target:
            yield Result("uncertainty.U_target", self.requirement.target.expanded, "%", self.scope)
        yield from self.checks


def _single_biases(required: Requirement, bias: Bias) -> Iterator[Check]:
    """The equations presume every bias to be within the trueness limit, a congener's too (EURL 2017, 6.2)."""
    limit = next((criterion.high for criterion in required.criteria() if criterion.name == TRUENESS.name), None)
    if limit is None and identify(required.scope.analyte or "").kind == "congener":
        limit = TEQ.trueness
    for value in bias.used if limit else ():
        yield SINGLE_BIAS.with_limits(-(limit or 0), limit).judge(value.relative, value.scope)


def conformity(
    data: Evidence, precision: Mapping[Scope, object], bias: Mapping[Scope, object]
) -> list[Conformity | NotAssessed]:
    """Precision, mean bias and U against their limits; each single bias outside its limit is flagged."""
    found: list[Conformity | NotAssessed] = []
    for analyte in sorted(data.analytes, key=lambda name: identify(name).kind == "congener"):
        required = requirement(analyte, data.analytes, data.campaign)
        scatter, offset = precision.get(required.scope), bias.get(required.scope)
        u_rw = scatter.u_rel if isinstance(scatter, Precision) else None
        if isinstance(offset, Bias):
            expanded = Budget(scatter, offset).expanded if isinstance(scatter, Precision) else None
            checks = (*required.judge(u_rw, offset.mean, expanded), *_single_biases(required, offset))
        else:
            checks = tuple(required.judge(u_rw, None, None))
        if checks:
            found.append(Conformity(required, checks))
    reason = "the law sets limits for TEQs and the sum of the NDL-PCBs, and the campaign has none under criteria"
    return found or [NotAssessed("uncertainty.target", "Requirements", reason, source=EURL("4.3"))]
