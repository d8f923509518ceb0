"""The combined and expanded uncertainty, and the requirements that it must meet (EURL 2017, 6.3 and 4.3)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from muhelpers.records import NotAssessed, Record, Result, Scope
from muhelpers.sources import EURL
from muhelpers.uncertainty.conformity import Conformity, Performance, against_requirements
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR, thin_data_notes
from muhelpers.uncertainty.top_down.scatter import Precision
from muhelpers.uncertainty.top_down.selection import Evidence
from muhelpers.uncertainty.top_down.trueness import Bias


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


def conformity(
    data: Evidence, precision: Mapping[Scope, object], bias: Mapping[Scope, object]
) -> list[Conformity | NotAssessed]:
    """Precision, mean bias and U against their limits; each single bias outside its limit is flagged."""

    def performance(scope: Scope) -> Performance:
        scatter, offset = precision.get(scope), bias.get(scope)
        return Performance(
            scatter.u_rel if isinstance(scatter, Precision) else None,
            {value.scope: value.relative for value in offset.used} if isinstance(offset, Bias) else {},
            Budget(scatter, offset).expanded if isinstance(scatter, Precision) and isinstance(offset, Bias) else None,
        )

    return against_requirements({analyte: performance(Scope(analyte)) for analyte in data.analytes}, data.campaign)
