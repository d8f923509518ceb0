"""A batch: its injections in run order, each with its peaks."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from muhelpers.errors import CannotAssess
from muhelpers.inputs.batches.compounds import GROUP_OF, PeakName, family, peak_name
from muhelpers.inputs.batches.layouts import SOLUTIONS, amount_in, number_in, unreadable
from muhelpers.inputs.batches.row_problems import SHARE_COLUMNS, material_of
from muhelpers.inputs.campaigns.isotope_dilution import IsotopeDilution
from muhelpers.inputs.congeners import BY_NAME
from muhelpers.inputs.tables import Row
from muhelpers.inputs.units import factor, split_basis
from muhelpers.records import Note, Overrides, Record, Result, Scope


@dataclass(frozen=True)
class Peak:
    """An ion without a peak has the area zero. `obstacle` is why the areas cannot be used, if they cannot."""

    area1: float
    area2: float
    rt: float | None
    sn: float | None
    amount: float
    noise: float | None
    points: int | None
    obstacle: str
    written_as_zero: bool
    where: str

    @property
    def area(self) -> float:
        return self.area1 + self.area2

    @property
    def found(self) -> bool:
        return self.area > 0 and not self.obstacle


@dataclass(frozen=True)
class Injection:
    """`share` is the percentage of `weighed` that counts on the unit's basis; `conversion` takes pg/g to that unit."""

    name: str
    type: str
    series: str
    date: datetime.date | None
    weighed: float
    share: float | None
    conversion: float
    dry_matter: float | None
    fat: float | None
    duplicate_of: str | None
    material: str | None
    resolution: float | None
    valley: float | None
    second_column: str | None
    description: str | None
    peaks: Mapping[PeakName, Peak]

    @property
    def mass(self) -> float:
        """In g, on the basis of the campaign's unit."""
        return self.weighed if self.share is None else self.weighed * self.share / 100

    @property
    def first_portion(self) -> str:
        return self.duplicate_of or self.name

    def concentration(self, amount: float) -> float:
        """What an amount in pg comes to in this sample, in the campaign's unit (EURL 2017, eq. 27)."""
        return self.conversion * amount / self.mass

    def scope(self, analyte: str | None = None) -> Scope:
        """A standard solution is no sample: what it shows holds for all of them."""
        return Scope(analyte, component=self.name) if self.type in SOLUTIONS else Scope(analyte, sample=self.name)

    def peak(self, name: PeakName) -> Peak:
        """A row that can be read, though it may say that there is no peak. Raises CannotAssess."""
        peak = self.peaks.get(name)
        what = f"labelled {name.name}" if name.role == "label" else "the congener"
        if peak is None:
            raise CannotAssess(f"the peaks table has no row for {what}")
        if peak.obstacle:
            raise CannotAssess(f"an area of {what} is {peak.obstacle} ({peak.where})")
        return peak

    def native(self, congener: str) -> Peak:
        return self.peak(PeakName("native", congener))

    def label(self, compound: str) -> Peak:
        """A labelled standard that can be divided by. Raises CannotAssess."""
        peak = self.peak(PeakName("label", compound))
        if not (peak.area1 and peak.area2):
            raise CannotAssess(
                f"labelled {compound} has no peak on {'one' if peak.area else 'either'} ion ({peak.where})"
            )
        return peak


@dataclass(frozen=True)
class Batch:
    """`labels` maps each native of the batch to the compound whose labelled form quantifies it."""

    campaign: IsotopeDilution
    injections: tuple[Injection, ...]
    labels: Mapping[str, str]
    notes: tuple[Note, ...]

    @cached_property
    def overrides(self) -> Overrides:
        return self.campaign.overrides

    @cached_property
    def recovery_standards(self) -> Mapping[str, str | None]:
        """Each internal standard, with the recovery standard that it is measured against."""
        return {label: self.campaign.recovery_standard_of(label) for label in self.labels.values()}

    @property
    def extracts(self) -> list[Injection]:
        return [injection for injection in self.injections if injection.type not in SOLUTIONS]

    def of_type(self, *types: str) -> list[Injection]:
        return [injection for injection in self.injections if injection.type in types]

    def natives_in(self, injection: Injection) -> list[str]:
        """The natives that an injection must have: all of each group for which it has a native or its label.

        One that has neither, as when it was never spiked, must have them all.
        """
        groups = {
            GROUP_OF[native]
            for native, label in self.labels.items()
            if PeakName("native", native) in injection.peaks or PeakName("label", label) in injection.peaks
        }
        return [native for native in self.labels if GROUP_OF[native] in groups or not groups]

    def labels_in(self, injection: Injection) -> list[str]:
        return list(dict.fromkeys(self.labels[native] for native in self.natives_in(injection)))

    def records(self) -> Iterable[Record]:
        yield Result("teq.scheme", self.campaign.tef)
        for each in self.extracts:
            yield Result("injection.type", each.type, "", each.scope())
            yield Result("injection.mass", each.mass, "g", each.scope())
            given = {
                "duplicate_of": (each.duplicate_of, ""),
                "dry_matter": (each.dry_matter, "%"),
                "fat": (each.fat, "%"),
            }
            for name, (value, unit) in given.items():
                if value is not None:
                    yield Result(f"injection.{name}", value, unit, each.scope())
        yield from self.notes


def _peak(row: Row) -> Peak:
    areas = (row.area1, row.area2)
    obstacle = next((area.kind for area in areas if unreadable(area)), "")
    area1, area2 = (number_in(area) or 0.0 for area in areas)
    rt, sn, amount = number_in(row.rt), number_in(row.sn), amount_in(row) or 0.0
    return Peak(area1, area2, rt, sn, amount, row.noise, row.points, obstacle, areas == (0, 0), row.where)


def _injection(row: Row, peaks: Iterable[Row], campaign: IsotopeDilution) -> Injection:
    unit, basis = split_basis(campaign.unit)
    copied = ("type", "series", "date", "dry_matter", "fat", "duplicate_of", "resolution", "valley", "second_column")
    return Injection(
        name=row.sample,
        weighed=row.mass or 0.0,
        share=row.cells.get(SHARE_COLUMNS.get(basis, "")),
        conversion=float(factor("pg/g", unit)),
        material=material_of(row, campaign.table("reference").distinct("material")),
        description=row.description,
        peaks={name: _peak(peak) for peak in peaks if (name := peak_name(peak.analyte))},
        **{column: row.cells[column] for column in copied},
    )


def _unused(campaign: IsotopeDilution, injections: Iterable[Injection], labels: Mapping[str, str]) -> Iterable[Note]:
    """Rows that enter no result are named, since one may be a misspelling."""
    standards = {*labels.values(), *map(campaign.recovery_standard_of, labels.values())}
    for role, name in dict.fromkeys(name for injection in injections for name in injection.peaks):
        if role == "label" and name not in standards:
            yield Note(
                "exclusion", f"Labelled {name} quantifies no native and is no recovery standard: it is not used."
            )
        elif role == "isomer" and family(name) == "PCB":
            yield Note("exclusion", f"{name} is not one of the method's congeners, and is not evaluated.")
    listed = set(campaign.table("injections").distinct("sample"))
    for sample in campaign.table("peaks").distinct("sample"):
        if sample not in listed:
            yield Note("exclusion", f"The peaks of {sample} are left out with their injection.")


def _fractions(injections: Iterable[Injection]) -> Iterable[Note]:
    text = "The fat or dry matter is read as 1 % or less. If a fraction is meant, the results are 100 times too high."
    return (Note("warning", text, each.scope()) for each in injections if each.share is not None and each.share <= 1)


def batch(campaign: IsotopeDilution) -> Batch:
    """Join the injections and the peaks of a campaign that `muhelpers.load` has checked."""
    peaks = campaign.table("peaks").groups("sample")
    injections = tuple(_injection(row, peaks[row.sample], campaign) for row in campaign.table("injections"))
    names = {name for injection in injections for name in injection.peaks}
    labels = {native: campaign.label_of(native) for native in BY_NAME if PeakName("native", native) in names}
    return Batch(campaign, injections, labels, (*_unused(campaign, injections, labels), *_fractions(injections)))
