"""The keys of a validation campaign that have keys of their own."""

from __future__ import annotations

from collections.abc import Callable
from decimal import Decimal
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BeforeValidator, Field, model_validator

from muhelpers.errors import CannotAssess
from muhelpers.inputs.mass_fraction import is_per_area, mg_per_kg
from muhelpers.inputs.schema import Amount, Count, LegalLimit, Names, Percent, Positive, Section
from muhelpers.inputs.stated import RelativeStated
from muhelpers.inputs.units import Quantity, UnitError, split_basis

_HOURS = {"min": 1 / 60, "h": 1.0, "hours": 1.0, "d": 24.0, "days": 24.0}


def spelled(choices: Any, **others: str) -> Callable[[object], object]:
    """For `BeforeValidator`: one of a Literal's choices, whatever its letter case and spacing, or another name."""

    def folded(text: str) -> str:
        return "".join(text.casefold().replace("²", "^2").replace("_", "").replace("-", "").split())

    known = {folded(name): choice for name, choice in [*((c, c) for c in get_args(choices)), *others.items()]}
    return lambda written: known.get(folded(written), written) if isinstance(written, str) else written


LimitType = Literal[
    "SML", "SML(T)", "not detectable", "not detectable (T)", "QM", "QM(T)", "QMA", "QMA(T)", "OML"
]  # fmt: skip
_LIMIT_TYPE = spelled(
    LimitType, ND="not detectable", non_detectable="not detectable", **{"ND(T)": "not detectable (T)"}
)


class Limit(Section):
    """A legislative limit (EUR 24105, chapter 5)."""

    type: Annotated[LimitType, BeforeValidator(_LIMIT_TYPE)]
    """The kind of limit; (T) is for a group of substances."""
    value: LegalLimit
    """The limit as the law prints it; for "not detectable", the detection limit. mg/dm² counts as 6 mg/kg."""
    analytes: Names = ()
    """For a (T) limit on a sum: the analytes in it. The key is then the group's name."""
    substances: Count | None = None
    """For a (T) limit: how many substances share it, if more than are listed."""
    reduction_factor: Positive = 1
    """Simulant D's reduction factor, from 1 to 5, by which results are divided."""

    @model_validator(mode="after")
    def _fits_its_type(self) -> Self:
        if (self.analytes or self.substances) and not self.type.endswith("(T)"):
            raise ValueError(f"the type {self.type} is for one substance. Use a (T) type, or leave out the group")
        if self.substances and self.substances < len(self.analytes):
            raise ValueError("more analytes are listed than there are substances. Correct substances")
        if not 1 <= self.reduction_factor <= 5:
            raise ValueError("a reduction factor lies between 1 and 5. Correct it")
        if self.reduction_factor != 1 and self.type.startswith("QM"):
            raise ValueError("a reduction factor is for migration, not for a residual content. Remove it")
        return self

    @property
    def sharing(self) -> int:
        """The n of 5.2.3.1.3.2."""
        return self.substances or len(self.analytes) or 1

    @property
    def not_detectable(self) -> bool:
        return self.type.startswith("not detectable")

    def in_unit(self, unit: str, density: float) -> Quantity:
        """The limit in the campaign's unit. Raises UnitError."""
        written = self.value.unit
        if not written or written == unit:
            return Quantity(self.value.digits, unit)
        if not unit:
            raise UnitError(f"'{self.value}' has a unit, and the campaign has none. Add the key unit")
        if self.type in ("QM", "QM(T)") and is_per_area(written) != is_per_area(unit):
            raise UnitError(f"a QM is per mass of material, so '{written}' cannot become '{unit}'. Use QMA for areas")
        if split_basis(written)[1] == split_basis(unit)[1]:
            try:
                scale: Decimal = mg_per_kg(written, density) / mg_per_kg(unit, density)
                return Quantity(self.value.digits * scale.normalize(), unit)
            except CannotAssess:
                pass
        return self.value.converted(unit)


class Din32645(Section):
    """The settings of the calibration method of DIN 32645."""

    alpha: Percent = 1
    """The probability of a false positive."""
    beta: Percent | None = None
    """The probability of a false negative; the same as alpha if not given."""
    k: Positive = 3
    """The inverse of the relative uncertainty allowed at the quantification limit."""
    replicates: Count = 1
    """The number of measurements behind a routine result."""

    @model_validator(mode="after")
    def _probabilities(self) -> Self:
        if not (0 < self.alpha < 50 and (self.beta is None or 0 < self.beta <= 50)):
            raise ValueError("alpha and beta lie between 0 % and 50 %. Write them like 1 %")
        return self


class Contact(Section):
    """The prescribed conditions of the migration test."""

    time: Amount
    """The contact time in min, h or d."""
    temperature: Amount
    """The contact temperature in °C."""

    @model_validator(mode="after")
    def _units(self) -> Self:
        if self.time.unit not in _HOURS:
            raise ValueError(f"'{self.time}' is not a time in min, h or d. Write it like 10 d")
        if self.temperature.unit.replace("º", "°") not in ("°C", "degC"):
            raise ValueError(f"'{self.temperature}' is not in °C. Write it like 40 °C")
        return self

    @property
    def hours(self) -> float:
        return self.time.value * _HOURS[self.time.unit]


class Components(Section):
    """The sources of uncertainty that repeatability does not hold (EUR 24105, 5.2.8.2)."""

    volumes: dict[str, RelativeStated] = Field(default_factory=dict)
    """Each flask's and pipette's tolerance, and its filling repeatability."""
    temperature_range: Positive | None = None
    """How many kelvin the laboratory may differ from the glassware's calibration temperature."""
    expansion: Positive = 2.1e-4
    """The liquid's volume expansion per kelvin; that of water if not given."""
    weighings: dict[str, RelativeStated] = Field(default_factory=dict)
    """The balance's uncertainty for each amount weighed; counted for tare and gross."""
    purity: Percent | None = None
    """The certified purity of the standard substance."""
    others: dict[str, RelativeStated] = Field(default_factory=dict)
    """Any further source."""

    @model_validator(mode="after")
    def _purity(self) -> Self:
        if self.purity is not None and not 0 < self.purity <= 100:
            raise ValueError("a purity lies between 0 % and 100 %. Correct it")
        return self
