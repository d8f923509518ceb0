"""The campaign that verifies a validated method (EUR 24105, 4.1.4)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, ClassVar, Self

from pydantic import Field, model_validator

from muhelpers.errors import Problem, suggestion
from muhelpers.inputs.campaign import Outline
from muhelpers.inputs.earlier_report import EarlierReport
from muhelpers.inputs.schema import Amount, Percent, Section
from muhelpers.inputs.tables import Layout
from muhelpers.inputs.units import UnitError, factor
from muhelpers.inputs.validation import layouts
from muhelpers.inputs.validation.study import Level, Study
from muhelpers.records import Bounds, Overrides


class RecoveryRange(Section):
    """The recoveries that the method allows."""

    low: Percent
    """The lowest."""
    high: Percent
    """The highest."""

    @model_validator(mode="after")
    def _rising(self) -> Self:
        if self.low >= self.high:
            raise ValueError("low is not below high. Correct the range")
        return self


class Claim(Section):
    """What the validation established for one analyte."""

    rsd_r: Percent | None = None
    """The repeatability RSD."""
    rsd_wr: Percent | None = None
    """The within-laboratory reproducibility RSD."""
    recovery: RecoveryRange | None = None
    """The range of mean recoveries; that of table 8 if not given."""
    residual: Percent | None = None
    """The largest calibration residual, at any standard; the guideline's if not given."""
    loq: Amount | None = None
    """The limit of quantification."""

    @model_validator(mode="after")
    def _above_zero(self) -> Self:
        if 0 in (self.rsd_r, self.rsd_wr, self.residual) or (self.loq and self.loq.value <= 0):
            raise ValueError("a claim is not above zero. Correct it, or leave it out")
        return self


class Verification(Study):
    LEVEL: ClassVar[Level] = "verification"
    OUTLINE: ClassVar[Outline] = Outline(
        "Method verification",
        passed="The laboratory performs the method as it was validated, for {}",
        failed="The validated performance is not confirmed for {}",
        required={
            "design": "Design of the study",
            "calibration.residual": "Residuals",
            "verification.repeatability": "Repeatability against the claim",
            "trueness.recovery": "Recovery",
        },
    )
    TABLES: ClassVar[Mapping[str, Layout]] = {**Study.TABLES, "loq_samples": layouts.LOQ_SAMPLES}

    claims: dict[str, Claim] = Field(default_factory=dict)
    """The validated performance of each analyte. A path here stands for `claims_from`."""
    claims_from: str | None = None
    """An earlier report, or its results.json, to take the claims from. What is typed under `claims` comes first."""

    @model_validator(mode="before")
    @classmethod
    def _path_for_claims(cls, given: Any) -> Any:
        if isinstance(given, dict) and isinstance(given.get("claims"), str) and not given.get("claims_from"):
            return {**given, "claims": {}, "claims_from": given["claims"]}
        return given

    @property
    def claims_report(self) -> EarlierReport | None:
        if self.claims_from is None:
            return None
        return self.earlier_report(self.claims_from, "full", "standard", "basic", "verification")

    def named_analytes(self) -> Iterable[str]:
        return [*super().named_analytes(), *self.claims]

    def overrides_for(self, analyte: str | None) -> Overrides:
        claim, own = self.claims.get(analyte or "", Claim()), self.overrides
        if claim.recovery:
            own["trueness.recovery"] = Bounds(claim.recovery.low, claim.recovery.high)
        if claim.residual:
            own["calibration.residual"] = own["calibration.residual_lowest"] = Bounds(-claim.residual, claim.residual)
        return own

    def problems(self) -> Iterable[Problem]:
        yield from super().problems()
        analytes = dict.fromkeys(self.analytes)
        for name, claim in self.claims.items():
            if name not in analytes:
                yield self.problem(("claims", name), f"'{name}' is in no table", suggestion(name, analytes))
            yield from self.unit_problems(("claims", name, "loq"), claim.loq)
        report = self.claims_report
        for unit in {result.unit for result in report.named("precision.mean")} - {self.unit} if report else ():
            if not (unit and self.unit):
                what = "only one of the earlier report and this campaign has a unit"
                yield self.problem(("claims_from",), what, "Give both their unit")
                continue
            try:
                factor(unit, self.unit)
            except UnitError as mismatch:
                yield self.problem(("claims_from",), f"the earlier report's levels do not convert: {mismatch}")


SCHEMA = Verification
