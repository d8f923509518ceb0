"""How a sample's results settle with their number, and whether they follow the slope (Andersen, fig. 3 and 4)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import accumulate
from statistics import correlation

import numpy as np

from muhelpers.errors import CannotAssess
from muhelpers.records import NotAssessed, Note, Record, Result, Scope
from muhelpers.sources import ANDERSEN
from muhelpers.stats.significance import identical
from muhelpers.stats.spread import Replicates, merged, replicates
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR
from muhelpers.validation.pooled_calibration.steps import for_each
from muhelpers.validation.pooled_calibration.unknowns import Sample, reu_of

EARLY = 5
"""The number of results after which the paper quotes a first REU."""
_ELLIPSE = (
    "The paper expects 5 % of the points outside the ellipse. With half-axes of two standard deviations, "
    "independent normal data leave 13.5 % outside."
)


@dataclass(frozen=True)
class Repetitions:
    """`running` summarises the first 2, 3, … results."""

    scope: Scope
    unit: str
    running: tuple[Replicates, ...]

    @property
    def early(self) -> Replicates:
        return self.running[: EARLY - 1][-1]

    def records(self) -> Iterable[Record]:
        yield Result("pooled.early_mean", self.early.mean, self.unit, self.scope)
        if (reu := reu_of(self.early)) is not None:
            yield Result("pooled.early_reu", reu, "%", self.scope)


def repetitions(samples: Sequence[Sample | NotAssessed]) -> list[Repetitions]:
    """The mean and REU after each further result."""
    found = []
    for sample in samples:
        if isinstance(sample, Sample):
            singles = (Replicates(1, reading.result, 0.0) for reading in sample.readings)
            running = tuple(accumulate(singles, lambda so_far, new: merged([so_far, new])))[1:]
            found.append(Repetitions(sample.scope, sample.straight.pool.unit, running))
    return found


@dataclass(frozen=True)
class SlopeAgainstResult:
    """`points` are (slope, result). The ellipse is centred on their means, with their EUs as half-axes."""

    scope: Scope
    points: tuple[tuple[float, float], ...]
    slopes: Replicates
    results: Replicates
    r: float

    @property
    def outside(self) -> int:
        return sum(
            math.hypot((slope - self.slopes.mean) / self.slopes.sd, (result - self.results.mean) / self.results.sd)
            > COVERAGE_FACTOR
            for slope, result in self.points
        )

    @property
    def percent_outside(self) -> float:
        return 100 * self.outside / len(self.points)

    def records(self) -> Iterable[Record]:
        yield Result("pooled.slope_correlation", self.r, "", self.scope)
        yield Result("pooled.outside_ellipse", self.percent_outside, "%", self.scope)
        yield Note("departure", _ELLIPSE, source=ANDERSEN("fig. 4"))


def slope_against_result(samples: Sequence[Sample | NotAssessed]) -> list[SlopeAgainstResult | NotAssessed]:
    """Each result against the slope of its own series."""
    return for_each(samples, _ellipse, "pooled.slope_correlation", "Slope against result", "fig. 4")


def _ellipse(sample: Sample) -> SlopeAgainstResult:
    points = tuple((reading.line.slope, reading.result) for reading in sample.readings if reading.line)
    if len(points) < len(sample.readings):
        raise CannotAssess("not every result has the series of a calibration")
    if len({reading.series for reading in sample.readings}) < 3:
        raise CannotAssess("the results come from fewer than three calibrations")
    slopes, results = zip(*points, strict=True)
    if identical(np.array(slopes)) or identical(np.array(results)):
        raise CannotAssess("the slopes or the results are all the same")
    return SlopeAgainstResult(sample.scope, points, replicates(slopes), sample.results, correlation(slopes, results))
