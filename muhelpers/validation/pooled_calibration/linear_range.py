"""The straight range: narrowed level by level until the intercept agrees with the blanks (Andersen, eq. 8, table 1)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.pooled_calibration import PooledCalibration
from muhelpers.records import Check, Criterion, NotAssessed, Note, Record, Result, Scope, at_most
from muhelpers.sources import ANDERSEN
from muhelpers.stats.regression import Fit, fit_line
from muhelpers.stats.spread import Replicates, mean, replicates
from muhelpers.validation.pooled_calibration.pooling import Pool, ResponseCurve
from muhelpers.validation.pooled_calibration.relative_uncertainty import RelativeUncertainty, relative_uncertainty
from muhelpers.validation.pooled_calibration.steps import for_each

INTERCEPT = Criterion("pooled.intercept", "Intercept against the blanks", ANDERSEN("eq. 8"), strict=True)
_FEWEST_LEVELS = 3


@dataclass(frozen=True)
class Iteration:
    """The pooled line up to and including `upper`. `uncertainty` is None where eq. 3 cannot be fitted."""

    upper: float
    line: Fit
    intercept_se: float
    uncertainty: RelativeUncertainty | None
    check: Check


@dataclass(frozen=True)
class StraightRange:
    pool: Pool
    blank: Replicates | None
    iterations: tuple[Iteration, ...]
    fixed: bool
    notes: tuple[Note, ...]

    @property
    def scope(self) -> Scope:
        return self.pool.scope

    @property
    def line(self) -> Fit:
        return self.iterations[-1].line

    @property
    def ula(self) -> float:
        return self.iterations[-1].upper

    @cached_property
    def single_lines(self) -> Mapping[str, Fit]:
        """The line of each series over this range, where it has two concentrations there."""
        lines, highest = {}, self.line.x.max()
        for series, indices in self.pool.series.items():
            x, y = self.pool.x[list(indices)], self.pool.y[list(indices)]
            with suppress(CannotAssess):
                lines[series] = fit_line(x[x <= highest], y[x <= highest])
        return lines

    def records(self) -> Iterable[Record]:
        scope, unit = self.scope, self.pool.unit
        yield Result("pooled.ula", self.ula, unit, scope)
        yield Result("pooled.iterations", len(self.iterations), "", scope)
        yield Result("pooled.line_points", len(self.line.x), "", scope)
        figures = (self.line.slope, self.line.intercept, *self.line.standard_errors)
        for name, value in zip(("slope", "intercept", "intercept_se", "slope_se"), figures, strict=True):
            yield Result(f"pooled.{name}", value, "", scope)
        for step in self.iterations:
            yield Result("pooled.iteration_intercept", step.line.intercept, "", replace(scope, level=step.upper))
        if self.blank:
            yield Result("pooled.blank_mean", self.blank.mean, "", scope)
            yield Result("pooled.blank_sd", self.blank.sd, "", scope)
        yield self.iterations[-1].check
        yield from self.notes


def blank_limits(blank: Replicates) -> tuple[float, float]:
    """Eq. 8, with the standard deviation of the blanks and not that of their mean."""
    return blank.mean - 2 * blank.sd, blank.mean + 2 * blank.sd


def straight_ranges(curves: Sequence[ResponseCurve], campaign: PooledCalibration) -> list[StraightRange | NotAssessed]:
    """Searched for, unless the campaign fixes the upper limit."""

    def compute(curve: ResponseCurve) -> StraightRange:
        return _range(curve, campaign.upper_limit_of(curve.scope.analyte))

    return for_each(curves, compute, "pooled.ula", "Upper limit of analysis", "eq. 8", required=True)


def _iteration(pool: Pool, upper: float, blank: Replicates | None) -> Iteration:
    inside = np.array([at_most(x, upper) for x in pool.x.tolist()])
    line = fit_line(pool.x[inside], pool.y[inside])
    uncertainty = None
    with suppress(CannotAssess):  # the step that fits eq. 3 gives the reason
        uncertainty = relative_uncertainty(line)
    return Iteration(upper, line, line.standard_errors[0], uncertainty, _against_blanks(line, blank, pool.scope))


def _against_blanks(line: Fit, blank: Replicates | None, scope: Scope) -> Check:
    # Responses and their ratios to the internal standard cannot share a row of the first page.
    rule = replace(INTERCEPT, title=", ".join(filter(None, [INTERCEPT.title, scope.component])))
    if len(set(line.x.tolist())) < _FEWEST_LEVELS:
        reason = "any line is straight through two concentrations"
    elif blank and blank.sd:
        return rule.with_limits(*blank_limits(blank)).judge(line.intercept, scope)
    else:
        reason = "the blanks are all the same" if blank else "there are no blanks from two independent series"
    return rule.unassessed(f"{reason}, so the straight range is not confirmed", scope, required=True)


def _range(curve: ResponseCurve, fixed: float | None) -> StraightRange:
    pool, levels = curve.pool, curve.pool.levels
    blank = replicates(map(mean, pool.blanks)) if len(pool.blanks) > 1 else None
    if fixed is not None:
        uppers = [min(fixed, levels[-1])]
    else:
        start = curve.fit.tangent_limit if curve.fit else levels[-1]
        fewest = levels[:_FEWEST_LEVELS][-1]
        uppers = [level for level in reversed(levels) if fewest <= level <= start] or [fewest]
    iterations = []
    for upper in uppers:
        iterations.append(_iteration(pool, upper, blank))
        if iterations[-1].check.verdict != "fail":
            break
    notes = (Note("warning", text, pool.scope) for text in _warnings(curve, iterations[-1], fixed))
    return StraightRange(pool, blank, tuple(iterations), fixed is not None, tuple(notes))


def _warnings(curve: ResponseCurve, last: Iteration, fixed: float | None) -> Iterator[str]:
    if fixed is not None and not at_most(fixed, last.upper):
        yield "The upper limit of the campaign is above the highest standard, which takes its place."
    if not at_most(last.upper, last.line.x.max()):
        yield "The upper limit of the campaign lies between two standards. No data show the range above the lower one."
    if curve.fit and last.upper > curve.fit.tangent_limit:
        yield "The straight range reaches past the limit of eq. 2, into the saturation of the detector."
    if fixed is None and last.check.verdict == "fail":
        yield "The intercept agrees with the blanks in no range. The figures that follow are those of the narrowest."
