"""Shewhart charts for single results: their limits, and the signals that a process is out of control."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from muhelpers.errors import CannotAssess

__all__ = ["RULES", "ControlChart", "ControlLimits", "Signal", "control_chart", "control_limits"]

Rule = Literal["action", "warning", "shift", "trend"]

SHIFT_LENGTH = 9
TREND_LENGTH = 7
RULES: dict[Rule, str] = {
    "action": "beyond an action limit (3 s)",
    "warning": "two of three in a row beyond the same warning limit (2 s)",
    "shift": f"{SHIFT_LENGTH} in a row on one side of the centre line",
    "trend": f"{TREND_LENGTH} in a row rising or falling",
}
# In units of s: a result exactly on a line is not beyond it, whatever the floating point says.
_ON_THE_LINE = 1e-9


@dataclass(frozen=True)
class ControlLimits:
    """The centre line and the standard deviation that places the other four lines."""

    centre: float
    sd: float

    @property
    def warning(self) -> tuple[float, float]:
        """Lower and upper warning limit."""
        return self.centre - 2 * self.sd, self.centre + 2 * self.sd

    @property
    def action(self) -> tuple[float, float]:
        """Lower and upper action limit."""
        return self.centre - 3 * self.sd, self.centre + 3 * self.sd


@dataclass(frozen=True)
class Signal:
    """A rule that the result at `index` (from 0) completes."""

    index: int
    rule: Rule

    @property
    def description(self) -> str:
        """The rule in words."""
        return RULES[self.rule]


@dataclass(frozen=True)
class ControlChart:
    """Results in the order of their measurement, with limits and signals."""

    values: tuple[float, ...]
    limits: ControlLimits
    signals: tuple[Signal, ...]
    upper_only: bool = False


def control_limits(values: ArrayLike) -> ControlLimits:
    """Limits from the mean and the standard deviation of `values`."""
    x = np.asarray(values, dtype=float)
    if x.size < 2:
        raise CannotAssess("control limits need at least two results")
    if np.ptp(x) == 0:
        raise CannotAssess("all results are equal, so they give no control limits")
    return ControlLimits(float(x.mean()), float(x.std(ddof=1)))


def control_chart(values: ArrayLike, limits: ControlLimits | None = None, *, upper_only: bool = False) -> ControlChart:
    """Apply `RULES` to results in time order; without `limits` they set their own.

    `upper_only` is for blanks, where only high and rising results are a concern.
    """
    x = np.asarray(values, dtype=float)
    limits = limits or control_limits(x)
    if not limits.sd > 0:
        raise CannotAssess("control limits need a standard deviation above zero")
    found: list[Signal] = []
    for side in (1,) if upper_only else (1, -1):
        z = side * (x - limits.centre) / limits.sd
        warned = z > 2 + _ON_THE_LINE
        rising = np.diff(z, prepend=z[:1]) > 0
        completed: dict[Rule, NDArray[np.bool_]] = {
            "action": z > 3 + _ON_THE_LINE,
            "warning": warned & (_among_last(warned, 3) >= 2),
            "shift": _among_last(z > _ON_THE_LINE, SHIFT_LENGTH) == SHIFT_LENGTH,
            "trend": _among_last(rising, TREND_LENGTH - 1) == TREND_LENGTH - 1,
        }
        found += [Signal(int(i), rule) for rule, hits in completed.items() for i in np.flatnonzero(hits)]
    found.sort(key=lambda signal: signal.index)
    return ControlChart(tuple(x.tolist()), limits, tuple(found), upper_only)


def _among_last(flags: NDArray[np.bool_], length: int) -> NDArray[np.int64]:
    """At each position, how many of the last `length` flags are set."""
    total = np.cumsum(flags, dtype=np.int64)
    counts = total.copy()
    counts[length:] -= total[:-length]
    return counts
