"""The relative uncertainty of a concentration, and the figures of merit that follow (Andersen, eq. 3 to 7)."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from muhelpers.errors import CannotAssess
from muhelpers.stats.regression import Fit, fit_line
from muhelpers.stats.spread import Replicates, replicates
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR

AVERAGING = 2
"""The authors divide the variance by this. The GUM does not."""


def _positive_root(square: float, linear: float, constant: float) -> float:
    """Of square · x² − 2 linear · x − constant = 0."""
    return (linear + math.sqrt(linear**2 + square * constant)) / square


@dataclass(frozen=True)
class RelativeUncertainty:
    """The pooled line has the slope α and the standard errors s_α and s_β; responses scatter by s_y = a x + b."""

    slope: float
    slope_se: float
    intercept_se: float
    a: float
    b: float

    def sd(self, x: float) -> float:
        """Eq. 3."""
        return self.a * x + self.b

    def reu(self, x: float, averaging: float = AVERAGING) -> float:
        """Twice eq. 4, in percent."""
        variance = self.intercept_se**2 + self.sd(x) ** 2 + (x * self.slope_se) ** 2
        return COVERAGE_FACTOR * 100 / (self.slope * x) * math.sqrt(variance / averaging)

    @property
    def proportional(self) -> float:
        """The part of eq. 4's variance that grows with x²."""
        return self.a**2 + self.slope_se**2

    @property
    def _constant(self) -> float:
        return self.intercept_se**2 + self.b**2

    def lla_coefficient(self, averaging: float = AVERAGING) -> float:
        """That of x², once REU = 100 % is written as a quadratic equation."""
        return averaging * (self.slope / COVERAGE_FACTOR) ** 2 - self.proportional

    def lla(self, averaging: float = AVERAGING) -> float | None:
        """Where the REU falls to 100 %; None if it never does."""
        square = self.lla_coefficient(averaging)
        return _positive_root(square, self.a * self.b, self._constant) if square > 0 else None

    @property
    def levels_off(self) -> bool:
        """Eq. 5 to 7 extrapolate eq. 3 upwards, which has no meaning for an SD that falls."""
        return self.a >= 0

    def brsd(self, averaging: float = AVERAGING) -> float | None:
        """Eq. 5, in percent."""
        return 100 / self.slope * math.sqrt(self.proportional / averaging) if self.levels_off else None

    def breu(self, averaging: float = AVERAGING) -> float | None:
        return None if (brsd := self.brsd(averaging)) is None else COVERAGE_FACTOR * brsd

    @property
    def sbr(self) -> float | None:
        """Eq. 6, which leaves out b."""
        return self.intercept_se / math.sqrt(self.proportional) if self.levels_off else None

    @property
    def sbr_exact(self) -> float | None:
        """Where eq. 4 really falls to the √2 · BRSD of eq. 7."""
        return _positive_root(self.proportional, self.a * self.b, self._constant) if self.levels_off else None


def by_level(line: Fit) -> dict[float, list[float]]:
    responses: dict[float, list[float]] = {}
    for x, y in sorted(zip(line.x.tolist(), line.y.tolist(), strict=True)):
        responses.setdefault(x, []).append(y)
    return responses


def scatter(responses: Mapping[float, Sequence[float]]) -> dict[float, Replicates]:
    """Of each concentration that has at least two responses."""
    return {x: replicates(own) for x, own in responses.items() if len(own) > 1}


def relative_uncertainty(line: Fit) -> RelativeUncertainty:
    """Fit eq. 3, unweighted, to the SD at each concentration of the pooled line."""
    levels = scatter(by_level(line))
    if len(levels) < 2:
        raise CannotAssess(
            "fewer than two concentrations were measured repeatedly; pooling needs the same ones in every series"
        )
    if not any(level.sd for level in levels.values()):
        raise CannotAssess("the responses are the same in every series, so they show no scatter to model")
    if line.slope <= 0:
        raise CannotAssess("the response does not rise with the concentration")
    sds = fit_line(list(levels), [level.sd for level in levels.values()])
    intercept_se, slope_se = line.standard_errors
    return RelativeUncertainty(line.slope, slope_se, intercept_se, sds.slope, sds.intercept)
