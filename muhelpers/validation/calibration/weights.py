"""Equal variances, and the choice of weights (EUR 24105, 5.2.3.5)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import get_args

import numpy as np

from muhelpers.errors import CannotAssess
from muhelpers.inputs.validation.study import Model, Study, Weights
from muhelpers.records import Criterion, NotAssessed, Note, Record, Result, Scope
from muhelpers.stats.comparisons import FTest, two_variances
from muhelpers.stats.significance import identical
from muhelpers.stats.spread import Replicates, replicates
from muhelpers.validation.calibration.fitting import relative_errors, rising_fits
from muhelpers.validation.calibration.standards import Standards
from muhelpers.validation.steps import NOMINAL_SLACK, Assessed, diagnostic, each, maybe, tested, tried

EQUAL_VARIANCES = diagnostic("calibration.equal_variances", "Equal variances of the responses (F)", "5.2.3.5")
WEIGHTING = Criterion("calibration.weighting", "Weighting", EQUAL_VARIANCES.source)
CANDIDATES: tuple[Weights, ...] = get_args(Weights)
_MISPRINTS = (
    "The guideline prints the ratio of the variances upside down, and swaps the meanings of x and y. Here the larger "
    "variance is divided by the smaller, x is the concentration and y the response."
)


@dataclass(frozen=True, eq=False)
class Weighting:
    """`ends` are the responses at the lowest and highest level. `error_sums` has the candidates that can be fitted."""

    scope: Scope
    standards: Standards
    ends: tuple[Replicates, Replicates] | None
    test: FTest | NotAssessed
    error_sums: Mapping[Weights, float]
    chosen: Weights
    reason: str

    def records(self) -> Iterable[Record]:
        yield Result(WEIGHTING.name, self.chosen, scope=self.scope)
        for weights, total in self.error_sums.items():
            yield Result("calibration.relative_error_sum", total, "%", replace(self.scope, component=weights))
        if isinstance(self.test, FTest):
            yield Result("calibration.variance_ratio", self.test.statistic, scope=self.scope)
            yield Note("departure", _MISPRINTS, source=WEIGHTING.source)
        elif self.chosen == "none" and 2 * min(self.error_sums.values(), default=0) < self.error_sums.get("none", 0):
            text = "The variances cannot be tested, but weights would halve the errors. Consider the key weighting."
            yield Note("warning", text, self.scope, WEIGHTING.source)
        remedy = "consider weights" if self.chosen == "none" else "weights are used"
        yield tested(EQUAL_VARIANCES, self.test, self.scope, remedy)


def _ends(standards: Standards) -> tuple[Replicates, Replicates]:
    lowest, highest, x = standards.levels[0], standards.levels[-1], standards.points.x
    if highest <= lowest * NOMINAL_SLACK**2:
        raise CannotAssess("the standards are at one level")
    # Standards weighed anew each day differ a little in concentration, which is no scatter of the response.
    slope = float(np.ptp(standards.points.y) / np.ptp(x))
    ends = []
    for level, near in ((lowest, (x > 0) & (x <= lowest * NOMINAL_SLACK)), (highest, x >= highest / NOMINAL_SLACK)):
        same = standards.at(level)
        responses = np.array(same) if len(same) > 1 else standards.points.y[near] + slope * (level - x[near])
        if responses.size < 2 or identical(responses):
            raise CannotAssess("the lowest and the highest standard each need replicates that differ")
        ends.append(replicates(responses))
    return ends[0], ends[1]


def _error_sum(standards: Standards, model: Model, weights: Weights) -> float:
    fits = rising_fits(standards.series, model, weights).values()
    return float(sum(np.abs(relative_errors(fit).y).sum() for fit in fits))


def _weighting(standards: Standards, campaign: Study) -> Weighting:
    model: Model = "linear" if campaign.calibration_model == "auto" else campaign.calibration_model
    test = tried(EQUAL_VARIANCES, standards.scope, lambda: two_variances(*_ends(standards)))
    sums = {w: total for w in CANDIDATES if (total := maybe(partial(_error_sum, standards, model, w))) is not None}
    chosen: Weights = "none"
    if campaign.weighting != "auto":
        chosen, reason = campaign.weighting, "fixed by the campaign"
    elif isinstance(test, NotAssessed):
        reason = "variances not tested"
    elif not test.significant:
        reason = "variances agree"
    else:
        # Rounded, so that the last bit of a float never decides between equal sums.
        chosen, reason = min(sums, key=lambda w: float(f"{sums[w]:.9g}"), default="none"), "least sum of errors"
    return Weighting(standards.scope, standards, maybe(lambda: _ends(standards)), test, sums, chosen, reason)


def weighting(standards: Assessed[Standards], campaign: Study) -> Assessed[Weighting]:
    """Weights are needed if the variances differ; then the least sum of absolute relative errors wins."""
    return each(WEIGHTING, standards, lambda own: _weighting(own, campaign), required=True)
