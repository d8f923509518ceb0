"""What campaign schemas are made of: a section that refuses unknown keys, and the types of values.

A campaign file's scalars all arrive as text; under `papermill -f` they arrive as YAML made them. Validators raise
ValueError with two sentences: what is wrong, and what to write instead.
"""

from __future__ import annotations

import datetime
import re
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    PlainValidator,
    ValidationInfo,
    WithJsonSchema,
    model_validator,
)

from muhelpers.inputs.numbers import parse_number
from muhelpers.inputs.units import Quantity


class Section(BaseModel):
    """A mapping in the campaign file. The string under a field is that key's documentation."""

    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _remember_known_keys(cls, given: Any, info: ValidationInfo) -> Any:
        if not isinstance(given, dict):
            return given
        known = [field.alias or name for name, field in cls.model_fields.items()]
        if info.context is not None:
            info.context.update({key: known for key in given if key not in known})
        # A key left blank is a key not given.
        return {key: value for key, value in given.items() if value is not None or key not in known}


def _percent(written: object) -> float:
    quantity = Quantity.parse(written)
    if quantity.unit != "%":
        raise ValueError(f"'{written}' is not a percentage. Write it with its sign, such as 15 %")
    return quantity.value


def _limit(written: object) -> Quantity:
    if isinstance(written, float):
        raise ValueError(
            f"the limit arrived as the number {written}, without the digits that set the rounding. "
            "Write it with its unit, or in quotes"
        )
    quantity = Quantity.parse(written)
    _positive(quantity.value)
    return quantity


def _positive(value: float) -> float:
    if value <= 0:
        raise ValueError(f"{value:g} is not above zero. Give a positive number")
    return value


def _not_negative(value: float) -> float:
    if value < 0:
        raise ValueError(f"{value:g} is negative. Give its size, without a sign")
    return value


def _count(written: object) -> int:
    number = _positive(parse_number(written))
    if not number.is_integer():
        raise ValueError(f"'{written}' is not a whole number. Give a count")
    return int(number)


def _date(written: object) -> datetime.date:
    text = str(written).strip()
    if dotted := re.fullmatch(r"(\d{1,2})\.(\d{1,2})\.(\d{4})", text):
        text = f"{dotted[3]}-{dotted[2]:0>2}-{dotted[1]:0>2}"
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise ValueError(f"'{written}' is not an unambiguous date. Write it as year-month-day: 2024-03-31") from None


def listed(written: Any) -> Any:
    """For `BeforeValidator`: one item stands for a list of one."""
    return written if isinstance(written, list | tuple) else [written]


_NUMBER_OR_TEXT = WithJsonSchema({"type": ["number", "string"]})
_TEXT = WithJsonSchema({"type": "string"})

Number = Annotated[float, BeforeValidator(parse_number), _NUMBER_OR_TEXT]
Positive = Annotated[Number, AfterValidator(_positive)]
Count = Annotated[int, BeforeValidator(_count)]
"""A whole number from 1 up."""
SignedPercent = Annotated[float, BeforeValidator(_percent), _TEXT]
Percent = Annotated[SignedPercent, AfterValidator(_not_negative)]
"""`15 %` is 15.0. The sign is required, since 0.15 could mean either."""
Amount = Annotated[Quantity, PlainValidator(Quantity.parse), _NUMBER_OR_TEXT]
"""A quantity such as `40 µL`."""
LegalLimit = Annotated[Quantity, PlainValidator(_limit), _NUMBER_OR_TEXT]
"""A positive quantity whose digits matter."""
Date = Annotated[datetime.date, BeforeValidator(_date)]
Names = Annotated[tuple[str, ...], BeforeValidator(listed), WithJsonSchema({"type": ["string", "array"]})]
"""One text or a list of them."""
