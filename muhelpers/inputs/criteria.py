"""The `criteria` key: a laboratory's own acceptance limits."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal

from muhelpers.inputs.units import Quantity
from muhelpers.records import Bounds


@dataclass(frozen=True)
class Adjustable:
    """A limit that `criteria` may override, under its check's name.

    A "maximum" or "minimum" is one value, "within" is the x of ± x, and a "range" is `{low: …, high: …}`.
    """

    side: Literal["maximum", "minimum", "within", "range"]
    unit: str
    description: str

    def bounds(self, written: Any) -> Bounds:
        """Raises ValueError."""
        if self.side == "range":
            if not isinstance(written, dict) or set(written) != {"low", "high"}:
                raise ValueError(f"this limit is a range. Write {{low: …{self._sign}, high: …{self._sign}}}")
            low, high = self._number(written["low"]), self._number(written["high"])
            if low >= high:
                raise ValueError("low is not below high. Correct the range")
            return Bounds(low, high)
        limit = self._number(written)
        if limit < 0:
            raise ValueError("the limit is negative. Give its size, without a sign")
        return {"maximum": Bounds(high=limit), "minimum": Bounds(low=limit), "within": Bounds(-limit, limit)}[self.side]

    @property
    def _sign(self) -> str:
        return f" {self.unit}".rstrip()

    def _number(self, written: Any) -> float:
        if isinstance(written, dict | list):
            raise ValueError(f"this limit is one value. Write it like 15{self._sign}")
        quantity = Quantity.parse(written)
        if self.unit and not quantity.unit:
            raise ValueError(f"'{written}' has no unit. Write {written}{self._sign}")
        return quantity.to(self.unit)
