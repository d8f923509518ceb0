"""The distribution of a long run of draws, kept in memory that does not grow with the run."""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

_MARKS = 4096
_TAIL_MARKS = 64


class Tally:
    """Counts the draws below some thousand marks, which the first chunk spaces evenly in probability.

    The distribution function is exact at the marks and linear between them. That error is far below the
    sampling error of the draws, however skewed or long-tailed they are.
    """

    def __init__(self, probability: float) -> None:
        self.probability = probability
        self.count = 0
        self.undefined = 0
        self.mean = 0.0
        self._squares = 0.0
        self._least, self._greatest = math.inf, -math.inf
        self._marks: Floats = np.empty(0)
        self._below = np.zeros(0, dtype=np.int64)
        self._chunks: list[tuple[int, float, float, float]] = []

    def add(self, draws: Floats) -> None:
        """Count one chunk. Draws that are not finite are counted apart."""
        ordered = np.sort(draws)
        if not (math.isfinite(ordered[0]) and math.isfinite(ordered[-1])):
            ordered = ordered[np.isfinite(ordered)]
        n = len(ordered)
        self.undefined += len(draws) - n
        if not n:
            return
        if not self.count:
            evenly = ordered[:: max(1, n // _MARKS)]
            self._marks = np.unique(np.concatenate([ordered[:_TAIL_MARKS], evenly, ordered[-_TAIL_MARKS:]]))
            self._below = np.zeros(len(self._marks), dtype=np.int64)
        self._below += np.searchsorted(ordered, self._marks, side="right")
        self._least, self._greatest = min(self._least, ordered[0]), max(self._greatest, ordered[-1])
        tail = int(n * (1 - self.probability) / 2)
        low, high = float(ordered[tail]), float(ordered[-1 - tail])

        # Chunks merge by their means and centred squares, so a large value costs no digits.
        mean = float(ordered.mean())
        ordered -= mean
        squares = float(np.square(ordered, out=ordered).sum())
        shift = mean - self.mean
        self._squares += squares + shift * shift * self.count * n / (self.count + n)
        self.count += n
        self.mean += shift * n / self.count
        self._chunks.append((n, math.sqrt(squares / n), low, high))

    @property
    def sd(self) -> float:
        """JCGM 101, 7.6."""
        return math.sqrt(self._squares / (self.count - 1))

    def _distribution(self) -> tuple[Floats, Floats]:
        values = np.concatenate([[self._least], self._marks, [self._greatest]])
        return values, np.concatenate([[0.0], self._below / self.count, [1.0]])

    def quantiles(self, probabilities: ArrayLike) -> Floats:
        values, below = self._distribution()
        return np.asarray(np.interp(np.asarray(probabilities, dtype=float), below, values))

    def symmetric_interval(self) -> tuple[float, float]:
        """Equal probability left out on either side (JCGM 101, 7.7)."""
        low, high = self.quantiles([(1 - self.probability) / 2, (1 + self.probability) / 2])
        return float(low), float(high)

    def shortest_interval(self) -> tuple[float, float]:
        """The narrowest interval that holds the probability (JCGM 101, 7.7)."""
        starts = np.linspace(0, 1 - self.probability, 501)
        lows, highs = self.quantiles(starts), self.quantiles(starts + self.probability)
        best = np.argmin(highs - lows)
        return float(lows[best]), float(highs[best])

    def densities(self, edges: Floats) -> Floats:
        """The histogram between these edges, scaled to unit area over all draws."""
        return np.diff(np.interp(edges, *self._distribution())) / np.diff(edges)

    def standard_errors(self) -> tuple[float, float, float]:
        """Of the SD and the two ends of the symmetric interval, from their scatter between chunks (JCGM 101, 7.9.4)."""
        table = np.array(self._chunks)
        sizes, figures = table[:, 0], table[:, 1:]
        deviations = figures - np.average(figures, axis=0, weights=sizes)
        sd, low, high = np.sqrt(sizes @ deviations**2 / ((len(sizes) - 1) * self.count))
        return float(sd), float(low), float(high)
