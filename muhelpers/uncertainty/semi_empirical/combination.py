"""The combined and expanded uncertainty (EURL 2017, 8.2 and 8.7)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from muhelpers.inputs.requirements import WithRequirements
from muhelpers.records import NotAssessed, Note, Record, Result, Scope
from muhelpers.sources import EURL
from muhelpers.stats.spread import root_sum_of_squares
from muhelpers.uncertainty.conformity import Conformity, Performance, against_requirements
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR, thin_data_notes
from muhelpers.uncertainty.semi_empirical.calibration_terms import Calibration, Drift
from muhelpers.uncertainty.semi_empirical.fortified import Bias, Precision
from muhelpers.uncertainty.semi_empirical.type_b import TypeB

_ANNEX_H = (
    "Annex H.3 of the guidance puts the RMS of the biases into the budget, where equations 36 and 37 ask for the whole "
    "uncertainty of the bias. For its milk it therefore prints U = 26.0 % (option 1) and 31.2 % (option 2), where the "
    "equations give 26.6 % and 31.7 %. This report follows the equations."
)


@dataclass(frozen=True)
class Budget:
    """Relative standard uncertainties by component, in percent; `sources` names what lies behind each."""

    scope: Scope
    components: Mapping[str, float]
    sources: Mapping[str, tuple[str, ...]]
    notes: tuple[Note, ...]

    @property
    def u_c(self) -> float:
        """EURL 2017, eq. 36, or eq. 37 with drift."""
        return root_sum_of_squares(self.components.values())

    @property
    def expanded(self) -> float:
        """EURL 2017, eq. 24."""
        return COVERAGE_FACTOR * self.u_c

    @property
    def expanded_without_drift(self) -> float:
        """What calibrating every batch would give (option 1)."""
        return COVERAGE_FACTOR * root_sum_of_squares(u for name, u in self.components.items() if name != "drift")

    def share(self, component: str) -> float:
        """Of the combined variance, in percent."""
        return 100 * (self.components[component] / self.u_c) ** 2

    def matters(self, component: str) -> bool:
        """More than a third of the largest (EURL 2017, 8.2). The others stay in the sum all the same."""
        return self.components[component] > max(self.components.values()) / 3

    def records(self) -> Iterable[Record]:
        for name, u in self.components.items():
            yield Result("uncertainty.component", u, "%", replace(self.scope, component=name))
        yield Result("uncertainty.u_c", self.u_c, "%", self.scope)
        yield Result("uncertainty.U", self.expanded, "%", self.scope)
        if "drift" in self.components:
            yield Result("uncertainty.U_without_drift", self.expanded_without_drift, "%", self.scope)
        yield from self.notes
        yield Note("departure", _ANNEX_H, source=EURL("H.3"))


def budget(
    precision: Mapping[Scope, Precision | NotAssessed],
    bias: Mapping[Scope, Bias | NotAssessed],
    calibration: Mapping[Scope, Calibration | NotAssessed],
    drift: Drift,
    *others: TypeB,
) -> list[Budget | NotAssessed]:
    """A budget for each analyte; and one for each level as well where the levels' RSDs differ (EURL 2017, H.2.1)."""
    budgets: list[Budget | NotAssessed] = []
    for scope, scatter in precision.items():
        offset = bias[scope]
        if isinstance(scatter, Precision) and isinstance(offset, Bias):
            budgets += _budgets(scatter, offset, calibration.get(scope), drift, others)
        else:
            reason = "a budget needs both precision and bias"
            budgets.append(NotAssessed("uncertainty.U", "Expanded uncertainty", reason, scope, EURL("8.7"), True))
    return budgets


def _budgets(
    precision: Precision, bias: Bias, calibration: object, drift: Drift, others: Iterable[TypeB]
) -> Iterator[Budget]:
    scope, notes = precision.scope, []
    rest = {"calibration": calibration.u_rel} if isinstance(calibration, Calibration) else {}
    if not rest:
        notes.append(Note("warning", "The budget lacks the calibration's term, so U is understated.", scope))
    if drift.limit is not None:
        rest["drift"] = drift.u_rel
    rest |= {other.component: other.u_rel for other in others if other.terms}
    sources = {
        "precision": ("scatter between batches",),
        "bias": ("recovery", "fortification"),
        "calibration": ("response factors",),
        "drift": ("calibration check",),
    } | {other.component: tuple(term.name for term in other.terms) for other in others}

    def combined(scope: Scope, u_precision: float, dof: int, u_bias: float, notes: list[Note]) -> Budget:
        components = {"precision": u_precision, "bias": u_bias} | rest
        dofs = {"precision": dof} | (
            {"calibration": calibration.points - 1} if isinstance(calibration, Calibration) else {}
        )
        thin = thin_data_notes([(u, dofs.get(name, math.inf)) for name, u in components.items()], scope)
        return Budget(scope, components, {name: sources[name] for name in components}, (*notes, *thin))

    if precision.levels_differ:
        notes.append(
            Note("warning", "The levels' RSDs differ: use the budget of the nearest level.", scope, EURL("H.2.1"))
        )
    yield combined(scope, precision.u_rel, precision.dof, bias.u_rel, notes)
    for level, relative in zip(bias.levels, bias.biases, strict=True) if precision.levels_differ else ():
        if level.rsd is not None:
            u_bias = math.hypot(relative, bias.u_fortification)
            yield combined(replace(scope, level=level.added), level.rsd, level.n - 1, u_bias, [])


def conformity(
    campaign: WithRequirements, bias: Mapping[Scope, object], budgets: Iterable[object]
) -> list[Conformity | NotAssessed]:
    """Precision, mean bias and U against their limits; each level's bias outside its limit is flagged."""
    analytes = {}
    for each in budgets:
        if isinstance(each, Budget) and isinstance(offset := bias.get(each.scope), Bias):
            levels = (replace(each.scope, level=level.added) for level in offset.levels)
            biases = dict(zip(levels, offset.biases, strict=True))
            analytes[each.scope.analyte or ""] = Performance(each.components["precision"], biases, each.expanded)
    return against_requirements(analytes, campaign) if analytes else []
