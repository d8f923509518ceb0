"""The peaks of an export, whichever program wrote it."""

from dataclasses import dataclass
from typing import Any

from muhelpers.errors import InputError
from muhelpers.inputs.data_source import DataSource
from muhelpers.inputs.reading.assignment import Assigned, field_named
from muhelpers.inputs.reading.conversion import Converter
from muhelpers.inputs.reading.form import LongForm
from muhelpers.inputs.reading.grid import few
from muhelpers.inputs.reading.headers import key, readings, split_unit
from muhelpers.inputs.reading.selection import exclusions, keep_only
from muhelpers.inputs.tables import CAMPAIGN_UNIT, Censored, Column

#: The headers of MassHunter, TargetLynx, TraceFinder and SCIEX for each fact, the preferred one first.
HEADERS = {
    "analyte": ("Compound", "Component Name"),
    "file": ("Data File", "Filename", "Sample Index", "#"),
    "sample": ("Name", "Sample Name", "Filename", "Data File"),
    "text": ("Sample Text", "Sample ID"),
    "type": ("Sample Type", "Type"),
    "nominal": ("Exp. Conc.", "Std. Conc", "Theoretical Amt", "Actual Concentration"),
    "response": ("Area", "Resp."),
    "internal_standard": ("IS Area", "IS Resp.", "ISTD Response", "ISTD Area"),
    "standard": ("IS Name",),
    "ratio": ("Response Ratio", "Area Ratio"),
    "result": ("Final Conc.", "Calc. Conc.", "Conc.", "Calculated Amt", "Calculated Concentration"),
    "dilution": ("Dil.", "Dilution Factor"),
    "signal_to_noise": ("S/N", "Signal / Noise"),
    "date": ("Acq. Date-Time", "Acq.Date", "Acquisition Date & Time", "Acquisition Date"),
    "exclude": ("Excluded", "Exclude"),
    "used": ("Used",),
    "flags": ("Detection Flags", "Primary Flags"),
    "peak": ("Peak Label",),
    "kind": ("Component Type", "Type"),
}
_TARGET_PEAK = "T1"


@dataclass
class Peaks:
    """One entry for each compound in each injection."""

    form: LongForm
    found: dict[str, Assigned]
    converter: Converter
    reasons: dict[int, str]

    def texts(self, fact: str) -> list[str]:
        return self.found[fact].field.texts if fact in self.found else [""] * len(self.form.rows)

    def read(self, column: Column) -> list[Any]:
        """The values of one fact, None where there is none. Raises InputError."""
        if column.name not in self.found:
            return [None] * len(self.form.rows)
        values = self.converter.read(column, self.found[column.name])
        if self.converter.problems:
            raise InputError(*self.converter.problems)
        return values

    def measured(self, fact: str, unit: str = "") -> list[Any]:
        """An instrument leaves the cell empty where it finds no peak."""
        values = self.read(Column(fact, "measured", "", False, unit))
        return [Censored("not detected") if value is None else value for value in values]

    def nominal(self) -> list[Any]:
        return self.read(Column("nominal", "number", "", False, CAMPAIGN_UNIT))

    def injections(self) -> list[tuple[str, str]]:
        return list(zip(self.texts("file"), self.texts("sample"), strict=True))


def read_peaks(form: LongForm, source: DataSource, unit: str) -> Peaks:
    by_key = {key(split_unit(each.header)[0]) or each.header: each for each in reversed(form.fields)}
    found = {}
    for fact, headers in HEADERS.items():
        fields = [by_key[k] for header in headers if (k := key(header) or header) in by_key]
        if fact in source.columns:
            fields = [field_named(form, source.columns[fact][0])]
        usable = [each for each in fields if not any(key(h) == key(each.header) for h in source.ignore)]
        if chosen := next((each for each in usable if fact != "sample" or all(each.texts)), None):
            found[fact] = Assigned(chosen, readings(chosen.header)[0][1])
    for fact in ("analyte", "sample"):
        if fact not in found:
            remedy = f"Export the column {' or '.join(HEADERS[fact][:2])}, filled in every row"
            raise form.grid.error(f"the export does not name each {fact}", remedy, form.header_row)
    keep_only(form, found, source.only)
    if "peak" in found:
        _keep_target_peaks(form, found["analyte"].field.texts, found["peak"].field.texts)
    reasons = exclusions(found["exclude"].field if "exclude" in found else None)
    words = [each.field for fact, each in found.items() if fact in ("analyte", "file", "sample", "text", "date")]
    peaks = Peaks(form, found, Converter(form, source, unit, (), words), reasons)
    for index, (used, flags) in enumerate(zip(peaks.texts("used"), peaks.texts("flags"), strict=True)):
        if used.lower() == "false" or "X" in flags:
            reasons.setdefault(index, "the instrument software marks it as not used")
    return peaks


def _keep_target_peaks(form: LongForm, analytes: list[str], labels: list[str]) -> None:
    """TraceFinder can export a compound's confirming ions and fragments as further rows. They are no replicates."""
    peaks = list(zip(analytes, labels, strict=True))
    quantified = {name for name, label in peaks if label == _TARGET_PEAK}
    others = {
        i: label for i, (name, label) in enumerate(peaks) if name in quantified and label not in ("", _TARGET_PEAK)
    }
    if others:
        form.grid.facts["Peaks"] = f"{_TARGET_PEAK} is read, and not {few(others.values())}"
        form.keep([index for index in range(len(peaks)) if index not in others])
