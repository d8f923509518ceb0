"""Is the straight line adequate, and which model is used? (EUR 24105, 5.2.3.4)"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from muhelpers.inputs.validation.study import Model, Study
from muhelpers.records import Check, Criterion, NotAssessed, Note, Record, Result, Scope
from muhelpers.sources import JRC
from muhelpers.stats.distributions import t_quantile
from muhelpers.validation.calibration import adequacy
from muhelpers.validation.calibration.adequacy import Misfit
from muhelpers.validation.calibration.fitting import Fits, fitted, rising_fits
from muhelpers.validation.calibration.standards import Points
from muhelpers.validation.calibration.weights import Weighting
from muhelpers.validation.steps import Assessed, diagnostic, each, maybe, results, tried

REGRESSION = Criterion("calibration.regression", "Regression (F)", JRC("5.2.3.4.3.1"))
LACK_OF_FIT = Criterion("calibration.lack_of_fit", "Lack of fit of the line (F)", JRC("5.2.3.4.3.2"))
MANDEL = Criterion("calibration.mandel", "Mandel's test for curvature (F)", JRC("5.2.3.4.5"))
QUADRATIC = Criterion("calibration.quadratic_lack_of_fit", "Lack of fit of the quadratic (F)", JRC("5.2.3.4.3.2"))
SQUARE_TERM = diagnostic("calibration.quadratic_term", "Quadratic coefficient", "5.2.3.4.4")
_BY_SERIES = (
    "Each series has its own line in these tests. The guideline draws one line through all days, which takes drift for "
    "scatter and hides curvature; its figures are shown beside. Degrees of freedom come from the data."
)


@dataclass(frozen=True, eq=False)
class Linearity:
    """`fits` are the curves of the `model` in use, and `lines` those that were tested.

    The tests are `demanded` at the full and standard levels. They are `binding` except in a verification.
    """

    scope: Scope
    weighting: Weighting
    lines: Fits
    regression: Misfit | NotAssessed
    lack_of_fit: Misfit | NotAssessed
    mandel: Misfit | NotAssessed
    one_line_lack_of_fit: Misfit | None
    one_line_mandel: Misfit | None
    model: Model
    reason: str
    fits: Fits
    quadratic: Misfit | NotAssessed | None
    demanded: bool
    binding: bool

    def _graded(self, criterion: Criterion, misfit: Misfit | NotAssessed, in_use: bool, required: bool) -> Check:
        criterion = criterion if self.binding else replace(criterion, severity="warning")
        if isinstance(misfit, NotAssessed):
            return criterion.unassessed(misfit.reason, self.scope, required=required and in_use and self.demanded)
        test = misfit.test
        limited = criterion.with_limits(high=test.critical)
        if test.significant and not (in_use and misfit.beyond_doubt):
            reason = "significant at 5 %, not at 1 %" if in_use else "the quadratic is used instead"
            return Check(limited, "warning", test.statistic, self.scope, reason)
        return limited.decide(not test.significant, self.scope, test.statistic)

    def _checks(self) -> Iterator[Check]:
        line_in_use = self.model != "quadratic"
        if isinstance(self.regression, Misfit) and self.demanded:
            test, limited = self.regression.test, REGRESSION.with_limits(low=self.regression.critical_at_1_percent)
            weak = test.significant and not self.regression.beyond_doubt
            yield Check(
                limited, "warning" if weak else "pass" if test.significant else "fail", test.statistic, self.scope
            )
        yield self._graded(LACK_OF_FIT, self.lack_of_fit, line_in_use, required=False)
        yield self._graded(MANDEL, self.mandel, line_in_use, required=True)
        if self.quadratic:
            yield self._graded(QUADRATIC, self.quadratic, in_use=True, required=True)

    def records(self) -> Iterable[Record]:
        yield Result("calibration.model", self.model, scope=self.scope)
        for name in ("regression", "lack_of_fit", "mandel", "one_line_lack_of_fit", "one_line_mandel", "quadratic"):
            if isinstance(misfit := getattr(self, name), Misfit):
                key = "quadratic_lack_of_fit" if name == "quadratic" else name
                figures = {f"{key}_f": misfit.test.statistic, f"{key}_p": misfit.test.p}
                yield from results("calibration", self.scope, "", **figures)
        yield from self._checks()
        if self.one_line_mandel:
            yield Note("departure", _BY_SERIES, source=JRC("5.2.3.4"))


def _daily_means(weighting: Weighting) -> Points:
    """5.2.3.4.1 takes each day's mean at a level as one replicate."""
    series = weighting.standards.series.values()
    means = np.array([(x, own.y[own.x == x].mean()) for own in series for x in np.unique(own.x)])
    return Points(means[:, 0], means[:, 1])


def _parabolas_misfit(fits: Fits) -> Misfit:
    """Without replicates, a cubic term stands in for the effects of the levels."""
    return maybe(lambda: adequacy.lack_of_fit(fits)) or adequacy.next_power(fits)[0]


def _linearity(weighting: Weighting, campaign: Study) -> Linearity:
    scope, series, weights = weighting.scope, weighting.standards.series, weighting.chosen
    fixed, demanded = campaign.calibration_model, campaign.LEVEL in ("full", "standard")
    line: Model = "through origin" if fixed == "through origin" else "linear"
    lines = rising_fits(series, line, weights)
    lack_of_fit = tried(LACK_OF_FIT, scope, lambda: adequacy.lack_of_fit(lines))
    mandel = tried(MANDEL, scope, lambda: adequacy.next_power(lines)[0])
    error = lack_of_fit.error if isinstance(lack_of_fit, Misfit) else adequacy.residual_squares(lines)
    regression = tried(REGRESSION, scope, lambda: adequacy.regression(lines, error))
    one_line: tuple[Misfit | None, Misfit | None] = (None, None)
    if len(series) > 1 and demanded:
        one_line = (
            maybe(lambda: adequacy.lack_of_fit({"": fitted(_daily_means(weighting), line, weights)})),
            maybe(lambda: adequacy.next_power({"": fitted(weighting.standards.points, line, weights)})[0]),
        )

    tests = [test for test in (lack_of_fit, mandel) if isinstance(test, Misfit)]
    parabolas, reason = None, "line not rejected" if tests else "line not tested"
    if fixed != "auto":
        parabolas = rising_fits(series, "quadratic", weights) if fixed == "quadratic" else None
        reason = "fixed by the campaign"
    elif any(test.beyond_doubt for test in tests):
        parabolas = maybe(lambda: rising_fits(series, "quadratic", weights))
        reason = "line rejected" if parabolas else "no rising quadratic can be fitted"
    fits = parabolas or lines
    quadratic = tried(QUADRATIC, scope, lambda: _parabolas_misfit(fits)) if parabolas else None
    model: Model = "quadratic" if parabolas else line
    misfits, binding = (regression, lack_of_fit, mandel, *one_line), campaign.LEVEL != "verification"
    return Linearity(scope, weighting, lines, *misfits, model, reason, fits, quadratic, demanded, binding)


def linearity(weighting: Assessed[Weighting], campaign: Study) -> Assessed[Linearity]:
    """Test the line. If it is rejected at 1 % and the campaign does not fix it, the quadratic is judged instead."""
    return each(MANDEL, weighting, lambda own: _linearity(own, campaign), required=True)


@dataclass(frozen=True)
class SquareTerm:
    """The coefficient c of a square term common to all series."""

    scope: Scope
    c: float
    standard_error: float
    dof: int

    @property
    def t(self) -> float:
        return t_quantile(0.975, self.dof)

    @property
    def half_width(self) -> float:
        return self.t * self.standard_error

    def records(self) -> Iterable[Record]:
        yield from results("calibration", self.scope, quadratic_term=self.c, quadratic_term_ci=self.half_width)
        criterion = replace(SQUARE_TERM, wording="the 95 % interval holds zero")
        yield criterion.decide(abs(self.c) <= self.half_width, self.scope, self.c)
        text = (
            "The interval uses the standard error of c. The guideline takes the standard deviation of the single "
            "curves' coefficients, which does not shrink with their number and so overlooks curvature."
        )
        yield Note("departure", text, source=SQUARE_TERM.source)


def quadratic_term(linearity: Assessed[Linearity]) -> Assessed[SquareTerm]:
    """c ± t s_c (EUR 24105, 5.2.3.4.4)."""

    def interval(own: Linearity) -> SquareTerm:
        misfit, c, standard_error = adequacy.next_power(own.lines)
        return SquareTerm(own.scope, c, standard_error, misfit.error.dof)

    return each(SQUARE_TERM, linearity, interval)
