"""A quantity, such as the extraction efficiency, taken as fixed once it lies in an acceptance range (PCB-air, 3.1)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from muhelpers.inputs.equations.keys import Assumed
from muhelpers.records import Criterion, NotAssessed, Note, Record, Result, Scope, attempt
from muhelpers.sources import PCB_AIR
from muhelpers.uncertainty.bottom_up.input_estimates import Inputs, assumed_estimate
from muhelpers.uncertainty.bottom_up.propagation import Propagated, propagate
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR

_NAME, _TITLE, _CLAUSE = "assumed.in_range", "Quantity within its acceptance range", PCB_AIR("3.1")
_ONE_SIDED = (
    "The result is not corrected for this quantity. Over a wide or one-sided range ± U covers less than 95 % of the "
    "analyses accepted; the Monte Carlo interval allows for that."
)


@dataclass(frozen=True)
class Assumption:
    """`calculated` is the quantity in this analysis; the result is `corrected` with it and `uncorrected` without."""

    inputs: Inputs
    name: str
    assumed: Assumed
    calculated: Propagated
    corrected: Propagated
    uncorrected: Propagated

    @property
    def scope(self) -> Scope:
        return replace(self.inputs.scope, component=self.name)

    @property
    def u_range(self) -> float:
        """For any analysis that is accepted. This enters the budget."""
        return assumed_estimate(self.name, self.assumed).u

    @property
    def u_this_analysis(self) -> float:
        """The paper's term (1 − η), with the uncertainty of η."""
        return math.hypot(self.assumed.value - self.calculated.value, self.calculated.u)

    def records(self) -> Iterable[Record]:
        scope, case = self.scope, self.inputs.case
        yield Result("assumed.calculated", self.calculated.value, "", scope)
        yield Result("assumed.u", self.u_range, "", scope)
        yield Result("assumed.u_this_analysis", self.u_this_analysis, "", scope)
        yield Result("assumed.corrected_result", self.corrected.value, case.unit, scope)
        criterion = Criterion(_NAME, _TITLE, _CLAUSE, self.assumed.low, self.assumed.high, severity=case.severity)
        yield criterion.judge(self.calculated.value, scope)
        yield Note("warning", _ONE_SIDED, scope, _CLAUSE)
        if abs(self.corrected.value - self.uncorrected.value) > COVERAGE_FACTOR * self.uncorrected.u:
            text = "The result with the calculated value lies more than 2 u from the one reported. Correct for it."
            yield Note("warning", text, scope, _CLAUSE)


def assumptions(inputs: Sequence[Inputs | NotAssessed]) -> list[Assumption | NotAssessed]:
    """Each assumed quantity as calculated, against its range."""
    return [
        attempt(
            partial(_assumption, each, name), _NAME, _TITLE, replace(each.scope, component=name), _CLAUSE, required=True
        )
        for each in inputs
        if isinstance(each, Inputs)
        for name in each.case.assumed
    ]


def _assumption(inputs: Inputs, name: str) -> Assumption:
    calculated, measurand = propagate(inputs.calculated), inputs.case.measurand
    uncorrected = propagate(inputs.system)[measurand]
    return Assumption(inputs, name, inputs.case.assumed[name], calculated[name], calculated[measurand], uncorrected)
