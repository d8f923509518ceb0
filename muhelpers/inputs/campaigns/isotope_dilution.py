"""The campaign of an isotope-dilution batch (Horizontal, clauses 10 and 12)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Annotated, Any, ClassVar, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from muhelpers.errors import Problem, suggestion
from muhelpers.inputs.batches import row_problems
from muhelpers.inputs.batches.compounds import addressed, addresses, chlorines, compound_of, peak_name
from muhelpers.inputs.batches.layouts import BLANKS, INJECTIONS, PEAKS, REFERENCE
from muhelpers.inputs.campaign import Campaign, Outline
from muhelpers.inputs.congener_names import canonical
from muhelpers.inputs.congeners import BY_NAME, Scheme, sum_weights
from muhelpers.inputs.criteria import Adjustable
from muhelpers.inputs.schema import LegalLimit, Number, Section
from muhelpers.inputs.tables import Layout
from muhelpers.inputs.units import UnitError, factor, split_basis

IONS = ("M", "M+2", "M+4", "M+6", "M+8")
"""An ion's place here is its number of ³⁷Cl atoms."""


def _ion_pair(ions: tuple[str, ...]) -> tuple[str, ...]:
    tidy = tuple(ion.replace(" ", "") for ion in ions)
    if len(tidy) != 2 or not set(tidy) <= set(IONS) or IONS.index(tidy[0]) >= IONS.index(tidy[1]):
        raise ValueError("these are not two ions of the cluster, the lighter first. Write them like [M+2, M+4]")
    return tidy


def _from(low: int, high: int) -> AfterValidator:
    def within(value: float) -> float:
        if not low <= value <= high:
            raise ValueError(f"{value:g} is outside the range of clause 10.8.5.2. Give a number from {low} to {high}")
        return value

    return AfterValidator(within)


def _value_of(limit: Any) -> Any:
    """A limit may be copied from a compliance campaign, as {type: ML, value: …}."""
    if isinstance(limit, dict) and ("value" not in limit or not set(limit) <= {"type", "value"}):
        raise ValueError("a limit here is one quantity. Write it like 100 ng/kg dry matter")
    return limit["value"] if isinstance(limit, dict) else limit


class Loq(Section):
    """The choices that clause 10.8.5.2 leaves for the limit of quantification."""

    signal_to_noise: Annotated[Number, _from(6, 10)] = 10
    """The S/N of the smallest peak that is quantified: 6 to 10."""
    blank_factor: Annotated[Number, _from(5, 10)] = 10
    """Where blanks are detected, the standard deviations added to their mean: 5 to 10."""


_CRITERIA = {
    "calibration.rrf_rsd": Adjustable("maximum", "%", "RSD of a native's response factors"),
    "calibration.label_rrf_rsd": Adjustable("maximum", "%", "RSD of a labelled standard's response factors"),
    "calibration.points": Adjustable("minimum", "", "Calibration levels"),
    "calibration.range": Adjustable("minimum", "", "Highest over lowest calibration level"),
    "calibration.check": Adjustable("within", "%", "Deviation of a native in the daily check"),
    "calibration.label_check": Adjustable("within", "%", "Deviation of a labelled standard in the daily check"),
    "identification.ion_ratio": Adjustable("within", "%", "Deviation of a native's ion ratio"),
    "identification.label_ion_ratio": Adjustable("within", "%", "Deviation of a labelled standard's ion ratio"),
    "identification.retention_time": Adjustable("within", "s", "Retention time against the label"),
    "identification.weak_retention_time": Adjustable("within", "s", "The same for a peak under S/N 10"),
    "identification.relative_retention_time": Adjustable("within", "%", "Relative retention time"),
    "identification.signal_to_noise": Adjustable("minimum", "", "S/N of a native"),
    "identification.label_signal_to_noise": Adjustable("minimum", "", "S/N that a labelled standard must exceed"),
    "identification.points": Adjustable("minimum", "", "Scans across a peak"),
    "identification.resolution": Adjustable("minimum", "", "Mass resolution"),
    "identification.valley": Adjustable("maximum", "%", "Valley beside 2,3,7,8-TCDD"),
    "quantification.label_ratio": Adjustable("maximum", "", "Amount of native over amount of label"),
    "quantification.recovery": Adjustable("range", "%", "Recovery of a labelled standard"),
    "quantification.recovery_exception": Adjustable("maximum", "%", "Share of the TEQ that excuses a recovery"),
    "series.samples_per_blank": Adjustable("maximum", "", "Samples for each blank"),
    "series.samples_per_reference": Adjustable("maximum", "", "Samples for each reference sample"),
    "reference.deviation": Adjustable("within", "%", "Deviation of the reference sample from its values"),
    "duplicates.repeatability": Adjustable("maximum", "%", "Repeatability limit r"),
    "duplicates.reproducibility": Adjustable("maximum", "%", "Reproducibility limit R"),
}


class IsotopeDilution(Campaign):
    OUTLINE: ClassVar[Outline] = Outline(
        "Test report: dioxins and PCBs by isotope dilution",
        passed="",
        failed="A requirement of the method is not met for {}",
        subject="sample",
        required={
            "calibration.rrf": "Calibration",
            "identification.label_signal_to_noise": "Identification",
            "quantification.status": "Results",
            "quantification.recovery": "Recoveries",
            "blank.level": "Procedure blank",
            "series.samples_per_blank": "Frequency of blanks",
            "injection.quality": "Map of the quality flags",
        },
    )
    TABLES: ClassVar[Mapping[str, Layout]] = {
        "injections": INJECTIONS,
        "peaks": PEAKS,
        "reference": REFERENCE,
        "blanks": BLANKS,
    }
    CRITERIA: ClassVar[Mapping[str, Adjustable]] = _CRITERIA

    tef: Scheme = "WHO2005"
    """The toxic equivalency factors."""
    recovery_standards: dict[str, str] = Field(default_factory=dict)
    """The standard added before injection, for PCDD/F and for PCB, or for a narrower group: HxCDD, NDL-PCB, OCDF."""
    labels: dict[str, str] = Field(default_factory=dict)
    """For a native without a labelled analogue of its own: the labelled standard that quantifies it."""
    ions: dict[str, Annotated[tuple[str, ...], AfterValidator(_ion_pair)]] = Field(default_factory=dict)
    """For a congener or group: the two ions recorded, such as [M, M+2], where they are not the standard's."""
    retention: Literal["label", "relative"] = "label"
    """Whether a retention time is compared with its label's, or as a relative one with the calibration."""
    recovery_ranges: Literal["horizontal", "food and feed"] = "horizontal"
    """The ranges of clause 10.5.4, or the 60 to 120 % of Regulation (EC) 152/2009."""
    loq: Loq = Field(default_factory=Loq)
    """How the limit of quantification follows from noise and from blanks."""
    limits: dict[str, Annotated[LegalLimit, BeforeValidator(_value_of)]] = Field(default_factory=dict)
    """For a sum such as WHO-PCDD/F-TEQ: the regulatory limit above which a second column is called for."""
    usual_levels: dict[str, LegalLimit] = Field(default_factory=dict)
    """For a sum: the average level, ten times which calls for a blank. If not given, that of the other samples."""
    sampling: str | None = None
    """The sampling report, or its reference."""
    pretreatment: str | None = None
    """How the samples were dried, ground and stored."""
    extraction: str | None = None
    """The extraction and clean-up, in short."""
    column: str | None = None
    """The GC column."""

    def label_of(self, native: str) -> str:
        """The compound whose labelled form quantifies this native."""
        return next((compound_of(label) for key, label in self.labels.items() if canonical(key) == native), native)

    def recovery_standard_of(self, compound: str) -> str | None:
        named = addressed(self.recovery_standards, compound)
        return named and compound_of(named)

    def problems(self) -> Iterable[Problem]:
        injections, peaks = self.table("injections"), self.table("peaks")
        unit, basis = split_basis(self.unit)
        try:
            factor("pg/g", unit or "g")
        except UnitError:
            yield self.problem(
                ("unit",), "the unit is not a mass per mass", "Write it like ng/kg dry matter or pg/g fat"
            )
            return
        if empty := [table for table in (injections, peaks) if not table]:
            yield from (
                self.problem(("data",), table.why_empty, "A batch needs injections and peaks") for table in empty
            )
            return
        yield from row_problems.injection_problems(injections, peaks, basis)
        yield from row_problems.peak_problems(peaks, injections)
        yield from row_problems.reference_problems(self.table("reference"), injections, sum_weights(self.tef))
        yield from row_problems.blank_problems(self.table("blanks"))
        names = [name for name in map(peak_name, peaks.distinct("analyte")) if name]
        natives, labels = ([name for role, name in names if role == wanted] for wanted in ("native", "label"))
        if not natives:
            yield self.problem(("data", "peaks"), "the table holds no native congener of the method", "Add their rows")
        yield from self._standard_problems(natives, labels)
        yield from self._group_problems([*natives, *labels])
        yield from self._sum_problems()

    def _standard_problems(self, natives: list[str], labels: list[str]) -> Iterable[Problem]:
        for key in ("recovery_standards", "labels"):
            for name, standard in getattr(self, key).items():
                if compound_of(standard) not in labels:
                    remedy = suggestion(standard, (f"13C12-{label}" for label in labels))
                    yield self.problem((key, name), f"the peaks table has no labelled standard '{standard}'", remedy)
        for name in self.labels:
            if canonical(name) not in BY_NAME:
                yield self.problem(("labels", name), f"'{name}' is not a congener", suggestion(name, BY_NAME))
        added_last = set(map(compound_of, self.recovery_standards.values()))
        for native in natives:
            label, remedy = self.label_of(native), f"Assign it another under labels, as in {native}: 13C12-…"
            if label in added_last:
                what = f"the label of {native} is a recovery standard, which does not pass through the clean-up"
                yield self.problem(("labels",), what, remedy)
            elif label == native and label not in labels:
                yield self.problem(("labels",), f"the peaks table has no labelled {native}", f"Add its rows. {remedy}")

    def _group_problems(self, compounds: list[str]) -> Iterable[Problem]:
        known = dict.fromkeys(key for compound in [*BY_NAME, *compounds] for key in reversed(addresses(compound)))
        for key in ("recovery_standards", "ions"):
            for name in getattr(self, key):
                if canonical(name) not in known:
                    yield self.problem((key, name), f"'{name}' is no congener or group", suggestion(name, known))
        for compound in compounds:
            if (pair := addressed(self.ions, compound)) and IONS.index(pair[1]) > chlorines(compound):
                yield self.problem(("ions",), f"{compound} has too few chlorines for {pair[1]}", "Name a lighter ion")

    def _sum_problems(self) -> Iterable[Problem]:
        sums = sum_weights(self.tef)
        for key in ("limits", "usual_levels"):
            for name, level in getattr(self, key).items():
                if canonical(name) not in sums:
                    yield self.problem((key, name), f"'{name}' is not a sum of {self.tef}", suggestion(name, sums))
                yield from self.unit_problems((key, name), level)


SCHEMA = IsotopeDilution
