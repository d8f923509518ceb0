"""The campaign of the semi-empirical budget (EURL 2017, chapter 8)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import ClassVar, Self

from pydantic import Field, model_validator

from muhelpers.errors import Problem, suggestion
from muhelpers.inputs.campaign import Outline
from muhelpers.inputs.criteria import Adjustable
from muhelpers.inputs.earlier_report import EarlierReport
from muhelpers.inputs.quality_control import level_problems, summary_problems
from muhelpers.inputs.requirements import WithRequirements
from muhelpers.inputs.schema import Count, Names, Percent, Section
from muhelpers.inputs.stated import RelativeStated, Stated
from muhelpers.inputs.tables import ANALYTE, CAMPAIGN_UNIT, RESULT, SD, Column, Layout, N
from muhelpers.inputs.units import UnitError, factor

SAMPLES = Layout(
    "Fortified samples, analysed under intermediate precision conditions.",
    (
        ANALYTE,
        Column("level", "number", "The amount added; 0 for the unfortified matrix.", unit=CAMPAIGN_UNIT),
        RESULT,
        SD,
        N,
    ),
    congeners=True,
)
RRF = Layout(
    "The relative response factor at each point of the calibration.",
    (ANALYTE, Column("rrf", "number", "The relative response factor.")),
    congeners=True,
)


class Calibration(Section):
    """The scatter of the response factors, unless an rrf table gives it, and the drift allowed."""

    rrf_rsd: Percent | None = None
    """The relative standard deviation of the response factors."""
    points: Count | None = None
    """The number of calibration points behind it."""
    report: str | None = None
    """An isotope_dilution report to take both from."""
    drift: Percent | None = None
    """The largest drift accepted at a calibration check (option 2). Leave out if every batch is calibrated."""

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if (self.rrf_rsd is None) != (self.points is None):
            raise ValueError("rrf_rsd and points belong together. Give both")
        if self.points == 1:
            raise ValueError("one point has no standard deviation. Give the number of calibration points")
        return self


class SemiEmpirical(WithRequirements):
    OUTLINE: ClassVar[Outline] = Outline(
        "Measurement uncertainty, semi-empirical approach",
        passed="",
        failed="The method does not meet its requirements for {}",
        required={"uncertainty.U": "Expanded uncertainty"},
    )
    TABLES: ClassVar[Mapping[str, Layout]] = {"samples": SAMPLES, "rrf": RRF}
    CRITERIA: ClassVar[Mapping[str, Adjustable]] = {
        **WithRequirements.CRITERIA,
        "calibration.rrf_rsd": Adjustable("maximum", "%", "RSD of the response factors"),
        "calibration.points": Adjustable("minimum", "", "Number of calibration points"),
        "calibration.drift": Adjustable("maximum", "%", "Drift accepted at a calibration check"),
        "precision.replicates": Adjustable("minimum", "", "Results at each level"),
    }

    calibration: Calibration = Field(default_factory=Calibration)
    """The response factors' scatter, and the drift allowed."""
    volumes: dict[str, RelativeStated] = Field(default_factory=dict)
    """The flasks and pipettes that prepare and add the internal standard."""
    standards: dict[str, RelativeStated] = Field(default_factory=dict)
    """The concentrations of the standard solutions."""
    spikes_and_calibrates: Names = ()
    """Those of `standards` that both spike the samples and make up the calibration solutions; they cancel."""
    weighings: dict[str, RelativeStated] = Field(default_factory=dict)
    """The balance's uncertainty for each amount weighed; counted for tare and gross."""

    @property
    def calibration_report(self) -> EarlierReport | None:
        return self.earlier_report(self.calibration.report, "isotope_dilution") if self.calibration.report else None

    def problems(self) -> Iterable[Problem]:
        yield from self._kind_problems("volumes", self.volumes, "mL", "a volume")
        yield from self._kind_problems("weighings", self.weighings, "g", "a mass")
        for name in self.spikes_and_calibrates:
            if name not in self.standards:
                what = f"'{name}' is not under standards"
                yield self.problem(("spikes_and_calibrates",), what, suggestion(name, self.standards))
        yield from self._row_problems()
        if sum([self.calibration.rrf_rsd is not None, "rrf" in self.data, self.calibration_report is not None]) > 1:
            what = "the response factors are given more than once"
            yield self.problem(("calibration",), what, "Keep one of rrf_rsd, report and the rrf table")

    def _kind_problems(self, key: str, stated: Mapping[str, Stated], unit: str, kind: str) -> Iterable[Problem]:
        for name, each in stated.items():
            try:
                factor(each.unit or unit, unit)
            except UnitError:
                yield self.problem((key, name), f"'{each.unit}' is not {kind}", f"Give it in a unit such as {unit}")

    def _row_problems(self) -> Iterable[Problem]:
        yield from level_problems(self.table("samples"))
        yield from summary_problems(self.table("samples"))
        for row in self.table("rrf"):
            if row.rrf <= 0:
                yield Problem(row.where, "the response factor is not above zero", "Correct it, or exclude the row")


SCHEMA = SemiEmpirical
