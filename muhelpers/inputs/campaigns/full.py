"""The campaign of the full single-laboratory validation (EUR 24105, chapter 5)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Annotated, ClassVar, Literal

from pydantic import BeforeValidator, Field

from muhelpers.errors import Problem
from muhelpers.inputs.campaign import Outline
from muhelpers.inputs.campaigns.standard import Standard
from muhelpers.inputs.criteria import Adjustable
from muhelpers.inputs.tables import Layout
from muhelpers.inputs.validation import layouts
from muhelpers.inputs.validation.sections import Components, Contact, spelled
from muhelpers.inputs.validation.study import Level, Study

Instrument = Literal["GC", "LC", "EI-GC-MS", "CI-GC-MS", "GC-MSn", "LC-MS", "LC-MSn"]
_INSTRUMENT = BeforeValidator(
    spelled(Instrument, HPLC="LC", **{"GC-MS/MS": "GC-MSn", "LC-MS/MS": "LC-MSn"}),
    json_schema_input_type=Literal[Instrument, "HPLC", "GC-MS/MS", "LC-MS/MS"] | None,
)


class Full(Study):
    LEVEL: ClassVar[Level] = "full"
    OUTLINE: ClassVar[Outline] = replace(
        Standard.OUTLINE,
        kind="Method validation, full level",
        required={**Standard.OUTLINE.required, "ruggedness": "Ruggedness", "loq": "Limit of quantification"},
    )
    TABLES: ClassVar[Mapping[str, Layout]] = {
        **Standard.TABLES,
        "interferents": layouts.INTERFERENTS,
        "confirmation": layouts.CONFIRMATION,
        "ruggedness": layouts.RUGGEDNESS,
        "migration": layouts.MIGRATION,
    }
    CRITERIA: ClassVar[Mapping[str, Adjustable]] = {
        **Study.CRITERIA,
        "selectivity.interferent": Adjustable("within", "%", "Shift caused by an interferent, in % of the level"),
        "confirmation.retention_time": Adjustable("within", "%", "Retention time against the standard's"),
        "confirmation.relative_retention_time": Adjustable("within", "%", "Relative retention time"),
        "confirmation.ion_intensity": Adjustable("within", "%", "Relative ion intensity, in place of annex 2's table"),
        "confirmation.ion_signal_to_noise": Adjustable("minimum", "", "Signal to noise of a diagnostic ion"),
        "confirmation.uv_maximum": Adjustable("within", "nm", "Wavelength of the absorption maximum"),
        "confirmation.absorbance_ratio": Adjustable("within", "%", "Absorbance ratio"),
    }

    instrument: Annotated[Instrument | None, _INSTRUMENT] = None
    """Sets the tolerances of annex 2; needed with a confirmation table."""
    factors: dict[Literal["A", "B", "C", "D", "E", "F", "G"], str] = Field(default_factory=dict)
    """What each letter of Youden's design changes. Leave out those not used; all seven count if none is given."""
    contact: Contact | None = None
    """The prescribed contact time and temperature of the migration test."""
    components: Components = Field(default_factory=Components)
    """Volumes, weighings and purity, for the uncertainty component by component."""

    def problems(self) -> Iterable[Problem]:
        yield from super().problems()
        parameters = self.table("confirmation").distinct("parameter")
        if parameters and self.instrument is None:
            what = "the tolerances for the confirmation table depend on the instrument"
            yield self.problem(("data", "confirmation"), what, "Add the key instrument, such as LC or EI-GC-MS")
        elif "ion intensity" in parameters and "MS" not in (self.instrument or ""):
            what = "the confirmation table has ion intensities, and this instrument has no mass spectrometer"
            yield self.problem(("instrument",), what, "Name one such as LC-MS or EI-GC-MS")


SCHEMA = Full
