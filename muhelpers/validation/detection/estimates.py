"""Four estimates of the limit of detection (EUR 24105, 5.2.5.1 to 5.2.5.4)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from muhelpers.errors import CannotAssess
from muhelpers.inputs.tables import Row
from muhelpers.inputs.validation.sections import Din32645
from muhelpers.records import Scope
from muhelpers.stats.distributions import t_quantile
from muhelpers.stats.regression import Fit
from muhelpers.stats.spread import Replicates, mean, replicates
from muhelpers.validation.calibration.standards import Line
from muhelpers.validation.fortified import Samples
from muhelpers.validation.steps import Assessed, found

SIGNAL_TO_NOISE_AT_LOD = 3


def usable_fit(line: Line) -> Fit:
    if line.fit.slope <= 0:
        raise CannotAssess("the slope is zero or negative, so the response does not measure the analyte")
    if not line.fit.residual_ss:
        raise CannotAssess("the standards lie exactly on the line, which leaves no scatter")
    return line.fit


@dataclass(frozen=True)
class BlankNoise:
    """The blanks' mean and SD; where they give no signal, zero and the SD of the `lowest_standard` (5.2.5.1).

    Where only some give a signal, the higher of the two limits counts.
    """

    summary: Replicates
    lowest_standard: bool

    def limit(self, multiple: int) -> float:
        return self.summary.mean + multiple * self.summary.sd


def blank_noise(scope: Scope, samples: Samples, lines: Assessed[Line]) -> BlankNoise:
    blanks = found(samples.blanks, scope)
    summary = blanks.batch.summary
    noise = BlankNoise(summary, False)
    if blanks.silent or (summary.sd == 0 and summary.mean == 0):
        line = found(lines, scope)
        responses = replicates(line.standards.at(line.standards.levels[0]))
        stand_in = BlankNoise(Replicates(responses.n, 0.0, responses.sd / usable_fit(line).slope), True)
        noise = max(stand_in, noise, key=lambda own: own.limit(3))
    if noise.summary.sd == 0:
        raise CannotAssess("a limit from blanks needs at least two results that differ")
    if noise.limit(3) <= 0:
        raise CannotAssess("the blanks are so far below zero that their limit is not positive")
    return noise


def signal_to_noise(rows: Iterable[Row], column: str) -> Mapping[float, float]:
    """The mean ratio at each rising level above zero that has any."""
    ratios: dict[float, list[float]] = {}
    for row in rows:
        if row.cells[column] > 0 and isinstance(row.signal_to_noise, float | int) and row.signal_to_noise > 0:
            ratios.setdefault(row.cells[column], []).append(row.signal_to_noise)
    return {level: mean(ratios[level]) for level in sorted(ratios)}


@dataclass(frozen=True)
class PeakHeight:
    """The signal-to-noise ratio at the lowest level that has one, taken as proportional to the content."""

    level: float
    ratio: float
    of_samples: bool

    def content_at(self, ratio: float) -> float:
        return self.level * ratio / self.ratio

    @property
    def lod(self) -> float:
        return self.content_at(SIGNAL_TO_NOISE_AT_LOD)


def peak_height(sample_rows: Iterable[Row], standard_rows: Iterable[Row]) -> PeakHeight:
    """Processed samples come first: standards give only the instrument's limit."""
    for rows, column in ((sample_rows, "level"), (standard_rows, "concentration")):
        for level, ratio in signal_to_noise(rows, column).items():
            return PeakHeight(level, ratio, column == "level")
    raise CannotAssess("no table has a signal_to_noise column with values")


@dataclass(frozen=True)
class InterceptNoise:
    """5.2.5.3."""

    standard_error: float
    slope: float

    @property
    def lod(self) -> float:
        return 3 * self.standard_error / self.slope


def intercept_noise(line: Line) -> InterceptNoise:
    fit = usable_fit(line)
    return InterceptNoise(fit.standard_errors[0], fit.slope)


@dataclass(frozen=True)
class DinLimits:
    """The calibration method of DIN 32645. `t` is one-sided for alpha and for beta, then two-sided for alpha."""

    settings: Din32645
    s_x0: float
    n: int
    centre: float
    s_xx: float
    highest: float
    t: tuple[float, float, float]

    def spread(self, x: float) -> float:
        """The standard deviation of a content x that is read off the line."""
        return self.s_x0 * math.sqrt(1 / self.settings.replicates + 1 / self.n + (x - self.centre) ** 2 / self.s_xx)

    @property
    def decision(self) -> float:
        return self.t[0] * self.spread(0)

    @property
    def detection(self) -> float:
        return (self.t[0] + self.t[1]) * self.spread(0)

    @property
    def quantification(self) -> float | None:
        """The lowest x with x = k t spread(x), a quadratic equation; None if no content is that certain."""
        factor = self.settings.k * self.t[2]
        growth = (factor * self.s_x0) ** 2 / self.s_xx
        half_linear, constant = growth * self.centre, (factor * self.spread(0)) ** 2
        discriminant = half_linear**2 + (1 - growth) * constant
        return constant / (half_linear + math.sqrt(discriminant)) if discriminant >= 0 else None

    @property
    def reaches_too_far(self) -> bool:
        """5.2.5.4."""
        return self.highest > 10 * self.decision


def din_limits(line: Line, settings: Din32645) -> DinLimits:
    fit = usable_fit(line)
    alpha, beta = settings.alpha / 100, (settings.beta or settings.alpha) / 100
    t = t_quantile(1 - alpha, fit.dof), t_quantile(1 - beta, fit.dof), t_quantile(1 - alpha / 2, fit.dof)
    return DinLimits(settings, fit.residual_sd / fit.slope, len(fit.x), fit.centre, line.s_xx, float(fit.x.max()), t)
