"""The campaign that the four validation levels share (EUR 24105, 4.1)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Annotated, ClassVar, Literal

from pydantic import BeforeValidator, Field

from muhelpers.errors import Problem, suggestion
from muhelpers.inputs.campaign import Campaign
from muhelpers.inputs.criteria import Adjustable
from muhelpers.inputs.schema import Positive
from muhelpers.inputs.stated import RelativeStated
from muhelpers.inputs.tables import Layout
from muhelpers.inputs.units import UnitError
from muhelpers.inputs.validation import layouts
from muhelpers.inputs.validation.row_problems import row_problems
from muhelpers.inputs.validation.sections import Din32645, Limit, spelled
from muhelpers.records import Overrides

Level = Literal["full", "standard", "basic", "verification"]
Detector = Literal["classical", "MS"]
Weights = Literal["none", "1/x", "1/x^2", "1/y", "1/y^2"]
Model = Literal["linear", "through origin", "quadratic"]
LodMethod = Literal["blank", "signal to noise", "intercept", "DIN 32645"]
Characteristic = Literal["selectivity", "ruggedness", "migration", "calibration", "LOD", "LOQ", "precision", "trueness"]

_DETECTOR = spelled(Detector, mass_spectrometric="MS", mass_spectrometry="MS")
_WEIGHTS = spelled(Weights, **{"1/x2": "1/x^2", "1/y2": "1/y^2"})
_MODEL = spelled(Model, origin="through origin", through_the_origin="through origin")


class Study(Campaign):
    """A validation study. `LEVEL` decides what the guideline demands of it."""

    LEVEL: ClassVar[Level]
    TABLES: ClassVar[Mapping[str, Layout]] = {
        "calibration": layouts.CALIBRATION,
        "samples": layouts.SAMPLES,
        "reference": layouts.REFERENCE,
        "proficiency": layouts.PROFICIENCY,
    }
    CRITERIA: ClassVar[Mapping[str, Adjustable]] = {
        "selectivity.blank": Adjustable("maximum", "%", "Highest blank, in % of the lowest level"),
        "calibration.slope_rsd": Adjustable("maximum", "%", "RSD of the slope"),
        "calibration.residual_lowest": Adjustable("within", "%", "Residual at the lowest standard"),
        "calibration.residual": Adjustable("within", "%", "Residual at the other standards"),
        "loq.verification": Adjustable("maximum", "%", "RSD at the limit of quantification"),
        "loq.signal_to_noise": Adjustable("minimum", "", "Signal to noise at the limit of quantification"),
        "precision.horwitz": Adjustable("maximum", "%", "Within-laboratory RSD, in place of Horwitz's"),
        "trueness.recovery": Adjustable("range", "%", "Mean recovery, in place of table 8"),
        "trueness.bias": Adjustable("range", "%", "Bias against a reference value, in place of table 9"),
    }

    technique: Literal["chromatographic", "spectrometric", "gravimetric"] = "chromatographic"
    """Decides how the LOQ is estimated. A gravimetric method, as for an OML, needs no calibration."""
    analysis: Literal["organic", "inorganic"] = "organic"
    """Below the full level, inorganic analyses need three calibration levels and organic ones five."""
    detector: Annotated[Detector, BeforeValidator(_DETECTOR)] = "classical"
    """The slope's RSD may be 5 % with a classical detector and 8 % with MS."""
    weighting: Annotated[Weights | Literal["auto"], BeforeValidator(_WEIGHTS)] = "auto"
    """The weights of the calibration; chosen from the data if not given."""
    calibration_model: Annotated[Model | Literal["auto"], BeforeValidator(_MODEL)] = "auto"
    """The calibration function; if not given, a line unless the tests reject it."""
    limits: dict[str, Limit] = Field(default_factory=dict)
    """The legislative limit of each analyte or group."""
    density: Positive = 1
    """The simulant's density in kg/L, for a unit such as mg/L; by convention 1."""
    fortification: dict[str, RelativeStated] = Field(default_factory=dict)
    """The uncertainties of the fortified amount: its solution and pipette."""
    outliers: Literal["retain", "remove"] = "retain"
    """Whether results that Grubbs' test flags stay in. The report shows both outcomes."""
    recovery_correction: bool = False
    """Whether routine results are corrected for recovery."""
    lod_method: Annotated[LodMethod | None, BeforeValidator(spelled(LodMethod))] = None
    """The estimate that counts as the LOD; the first of these that the data allow if not given."""
    din32645: Din32645 = Field(default_factory=Din32645)
    """The settings for the limits of DIN 32645."""
    not_examined: dict[Annotated[Characteristic, BeforeValidator(spelled(Characteristic))], str] = Field(
        default_factory=dict
    )
    """For a characteristic without data, the reason why (5.5)."""
    plan: str = ""
    """A short description of the study, and where its plan is kept (5.5)."""

    def named_analytes(self) -> Iterable[str]:
        return [analyte for name, limit in self.limits.items() for analyte in limit.analytes or (name,)]

    @property
    def analytes(self) -> list[str]:
        """Those that the study has data for; test results are not part of the study."""
        tables = (self.table(role) for role in self.TABLES if role != "results")
        return list(dict.fromkeys(row.analyte for table in tables for row in (*table, *table.excluded)))

    def overrides_for(self, analyte: str | None) -> Overrides:
        """The limits that take the place of the guideline's for this analyte."""
        return self.overrides

    def problems(self) -> Iterable[Problem]:
        analytes = dict.fromkeys(self.analytes)
        if not analytes:
            yield self.problem(("data",), "the campaign has no data", "Name a calibration or a samples table")
            return
        yield from self._limit_problems(analytes)
        yield from row_problems({role: table for role, table in self.tables.items() if role in self.TABLES})
        for row in self.tables.get("results", ()):
            if row.analyte not in analytes:
                yield Problem(row.where, f"'{row.analyte}' is not in the study", suggestion(row.analyte, analytes))

    def _limit_problems(self, analytes: Mapping[str, None]) -> Iterable[Problem]:
        seen: set[str] = set()
        for name, limit in self.limits.items():
            try:
                limit.in_unit(self.unit, self.density)
            except UnitError as mismatch:
                yield self.problem(("limits", name, "value"), str(mismatch))
            if limit.analytes and name in analytes:
                yield self.problem(("limits", name), "the group has an analyte's name", "Give it a name of its own")
            for analyte in limit.analytes or (name,):
                if analyte not in analytes:
                    yield self.problem(("limits", name), f"'{analyte}' is in no table", suggestion(analyte, analytes))
                elif analyte in seen:
                    yield self.problem(("limits", name), f"'{analyte}' has two limits", "Keep the one that binds")
                seen.add(analyte)
