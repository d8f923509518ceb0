"""The keys that set what a method must achieve (EURL 2017, 4.3), which several notebooks share."""

from __future__ import annotations

from collections.abc import Mapping
from typing import ClassVar

from pydantic import Field

from muhelpers.inputs.campaign import Campaign
from muhelpers.inputs.criteria import Adjustable
from muhelpers.inputs.stated import RelativeStated


class WithRequirements(Campaign):
    CRITERIA: ClassVar[Mapping[str, Adjustable]] = {
        "precision.limit": Adjustable("maximum", "%", "Intermediate precision"),
        "bias.trueness": Adjustable("within", "%", "Mean bias"),
        "uncertainty.target": Adjustable("maximum", "%", "Expanded uncertainty"),
    }

    fortification: dict[str, RelativeStated] = Field(default_factory=dict)
    """The uncertainties of the fortified amount: its solution and pipette."""
    ndl_isotope_dilution: bool = True
    """Whether all six NDL-PCBs have their own labelled standard; without, their limits are wider."""
