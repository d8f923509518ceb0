"""A number printed in a publication, beside the same number from this installation."""

from __future__ import annotations

from dataclasses import dataclass
from decimal import Decimal


@dataclass(frozen=True)
class Example:
    """`printed` keeps its digits: unless a `tolerance` is given, half a unit of the last one is allowed.

    Where the publication is wrong, `corrected` is the value to hold instead and `explanation` says why. A wider
    `tolerance` needs an `explanation` too, such as a value printed from rounded inputs.
    """

    source: str
    what: str
    printed: str
    computed: float
    unit: str = ""
    tolerance: float | None = None
    corrected: str = ""
    explanation: str = ""

    def __post_init__(self) -> None:
        if (self.corrected or self.tolerance is not None) and not self.explanation:
            raise ValueError(f"{self.source}, {self.what}: a correction or a wider tolerance needs its explanation")

    @property
    def expected(self) -> Decimal:
        return Decimal(self.corrected or self.printed)

    @property
    def allowed(self) -> float:
        return 0.5 * 10.0 ** int(self.expected.as_tuple().exponent) if self.tolerance is None else self.tolerance

    @property
    def agrees(self) -> bool:
        # The margin admits a value exactly half-way between two printed ones.
        return abs(self.computed - float(self.expected)) <= self.allowed * (1 + 1e-9)
