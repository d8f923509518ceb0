"""From an uncertainty as it is stated to a standard uncertainty (EURL 2017, annex E; JCGM 100, 4.2 and 4.3)."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from muhelpers.errors import CannotAssess
from muhelpers.inputs.stated import COVERAGE_OF_CONFIDENCE, Stated
from muhelpers.stats.spread import replicates

# A tolerance ± a has the variance a² over this.
VARIANCE_DIVISORS = {"rectangular": 3, "triangular": 6, "arcsine": 2}

Form = Literal["standard", "expanded", "rectangular", "triangular", "arcsine", "observations"]


@dataclass(frozen=True)
class StandardUncertainty:
    """`figure` over `divisor`. The figure is in percent if `is_relative`, otherwise in the `unit` of the value.

    For observations it is their standard deviation, and the divisor the root of their number.
    """

    name: str
    stated: Stated
    form: Form
    value: float | None
    unit: str
    figure: float
    is_relative: bool
    divisor: float
    dof: float

    @property
    def u(self) -> float:
        """In the unit of the value."""
        if not self.is_relative:
            return self.figure / self.divisor
        if self.value is None:
            raise CannotAssess(f"the uncertainty of {self.name} is relative, and its value is not given")
        return abs(self.value) * self.figure / 100 / self.divisor

    @property
    def u_rel(self) -> float:
        """In percent of the value."""
        if self.is_relative:
            return self.figure / self.divisor
        if not self.value:
            raise CannotAssess(f"{self.name} has no value other than zero, so it has no relative uncertainty")
        return 100 * self.u / abs(self.value)


def standard_uncertainty(name: str, stated: Stated) -> StandardUncertainty:
    unit = stated.unit
    value = stated.value.to(unit) if stated.value else None
    form: Form
    dof = math.inf
    if stated.spread is None:
        readings = replicates(reading.to(unit) for reading in stated.observations or ())
        form, figure, divisor, dof = "observations", readings.sd, math.sqrt(readings.n), readings.n - 1
        value = readings.mean if value is None else value
    else:
        figure = stated.spread.value if stated.is_relative else stated.spread.to(unit)
        if stated.tolerance:
            form = stated.distribution or "rectangular"
            divisor = math.sqrt(VARIANCE_DIVISORS[form])
        elif stated.U:
            form, divisor = "expanded", stated.k or COVERAGE_OF_CONFIDENCE[stated.confidence or 0]
        else:
            form, divisor = "standard", 1.0
    return StandardUncertainty(name, stated, form, value, unit, figure, stated.is_relative, divisor, stated.dof or dof)


def standard_uncertainties(stated: Mapping[str, Stated]) -> tuple[StandardUncertainty, ...]:
    return tuple(standard_uncertainty(name, each) for name, each in stated.items())
