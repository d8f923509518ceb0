"""The one grammar for a stated uncertainty."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, model_validator

from muhelpers.inputs.schema import Amount, Percent, Positive, Section
from muhelpers.inputs.units import Quantity, UnitError

# EURL 2017, table E.1-1 and examples 1 and 5.
COVERAGE_OF_CONFIDENCE = {95.0: 2.0, 95.4: 2.0, 95.45: 2.0, 99.7: 3.0, 99.73: 3.0}


class Stated(Section):
    """An uncertainty as a certificate gives it: exactly one of u, U, tolerance and observations."""

    value: Amount | None = None
    """The value that the uncertainty belongs to."""
    u: Amount | None = None
    """A standard uncertainty."""
    U: Amount | None = None
    """An expanded uncertainty; needs `k` or `confidence`."""
    k: Positive | None = None
    """The coverage factor of U."""
    confidence: Percent | None = None
    """In place of k: 95 % stands for k = 2 and 99.7 % for k = 3."""
    tolerance: Amount | None = None
    """The half-width a of limits ± a."""
    distribution: Literal["rectangular", "triangular", "arcsine"] | None = None
    """The distribution within the tolerance; rectangular if not given."""
    observations: tuple[Amount, ...] | None = None
    """Repeated readings; the uncertainty is that of their mean."""
    dof: Positive | None = None
    """Degrees of freedom; infinite if not given, n − 1 for observations."""
    relative: bool | None = None
    """Where the value is itself a percentage: whether an uncertainty in % is relative to it."""

    @property
    def spread(self) -> Quantity | None:
        """The figure given as u, U or tolerance."""
        return self.u or self.U or self.tolerance

    @property
    def unit(self) -> str:
        """The unit of the value, and of an uncertainty that is not relative."""
        written = [self.value, *(self.observations or ()), None if self.is_relative else self.spread]
        return next((quantity.unit for quantity in written if quantity and quantity.unit), "")

    @property
    def is_relative(self) -> bool:
        return bool(self.spread and self.spread.unit == "%" and self.relative is not False)

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        forms = [name for name in ("u", "U", "tolerance", "observations") if getattr(self, name) is not None]
        if len(forms) != 1:
            found = f"{' and '.join(forms)} are given together" if forms else "no uncertainty is given"
            raise ValueError(f"{found}. Give exactly one of u, U (with k), tolerance and observations")
        if self.U is not None and (self.k is None) == (self.confidence is None):
            raise ValueError("U needs its coverage factor, once. Give either k (usually k: 2) or confidence")
        if self.U is None and (self.k is not None or self.confidence is not None):
            raise ValueError(f"k and confidence belong to an expanded U, not to {forms[0]}. Write U, or remove them")
        if self.confidence is not None and self.confidence not in COVERAGE_OF_CONFIDENCE:
            raise ValueError("only 95 % and 99.7 % confidence have a conventional factor. Give k instead")
        if self.distribution and self.tolerance is None:
            raise ValueError(f"a distribution belongs to a tolerance, not to {forms[0]}. Remove it")
        if self.observations is not None and len(self.observations) < 2:
            raise ValueError("fewer than two observations have no spread. Give more, or state u")
        if self.spread and self.spread.value < 0:
            raise ValueError(f"{forms[0]} is negative. Give its size, without a sign")
        return self

    @model_validator(mode="after")
    def _units_agree(self) -> Self:
        in_percent = bool(self.spread and self.spread.unit == "%")
        if in_percent and self.value and self.value.unit == "%" and self.relative is None:
            raise ValueError(
                "the value is itself a percentage, so an uncertainty in % could be relative or absolute. "
                "Add relative: true or relative: false"
            )
        if self.relative and not in_percent:
            raise ValueError("relative: true needs an uncertainty in %. Write it with the % sign")
        written = [q for q in (self.value, *(self.observations or ()), None if self.is_relative else self.spread) if q]
        for quantity in written:
            if self.unit and not quantity.unit and quantity.value:
                raise ValueError(f"'{quantity}' has no unit, while another figure here is in {self.unit}. Add the unit")
            try:
                quantity.to(self.unit)
            except UnitError as mismatch:
                raise ValueError(str(mismatch)) from None
        return self


def _can_be_relative(stated: Stated) -> Stated:
    if stated.is_relative:
        return stated
    if stated.value is None and not stated.observations:
        raise ValueError(f"'{stated.spread}' needs the value it belongs to. Add value, or give the uncertainty in %")
    readings = [stated.value] if stated.value else stated.observations or ()
    if sum(reading.to(stated.unit) for reading in readings) <= 0:
        raise ValueError("the value is not above zero, so it has no relative uncertainty. Correct the value")
    return stated


RelativeStated = Annotated[Stated, AfterValidator(_can_be_relative)]
"""A stated uncertainty that enters a relative budget: in %, or with its value."""
