"""Every finding of the batch, put against the results that it bears on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from muhelpers.dioxins.isotope_dilution.injections import Batch, Injection
from muhelpers.records import Check, Record, Reportable, Result, records_of

FLAGS = {
    "C": ("calibration or daily check", ("calibration.",)),
    "I": ("ion ratio", ("identification.ion_ratio",)),
    "T": ("retention time", ("identification.retention_time",)),
    "S": ("signal-to-noise ratio", ("identification.signal_to_noise",)),
    "L": ("peak of a labelled standard", ("identification.label_",)),
    "P": ("scans, valley or resolution", ("identification.",)),
    "R": ("recovery", ("quantification.recovery",)),
    "O": ("outside the calibrated range", ("quantification.range", "quantification.label_ratio")),
    "N": ("no result", ("quantification.concentration", "teq")),
    "B": ("blank", ("blank.", "series.samples_per_blank", "series.blank_after_high")),
    "Q": ("reference sample", ("reference.", "series.samples_per_reference")),
    "D": ("duplicates", ("duplicates.",)),
    "2": ("second column called for", ("confirmation.",)),
    "X": ("other check", ("",)),
}
"""Each flag's meaning, and how the names of its checks begin. The first that fits applies."""

_OF_LABELS = ("calibration.label_", "identification.label_", "quantification.recovery")
_OF_SERIES = ("blank.", "reference.")
_RANKS = {"fail": "fail", "not assessed": "incomplete", "warning": "warning"}

Step = Reportable | Sequence[Reportable] | Mapping[object, Reportable]


def flag_of(check: Check) -> str:
    return next(flag for flag, (_, names) in FLAGS.items() if check.name.startswith(names))


def flags_of(checks: Iterable[Check]) -> str:
    raised = set(map(flag_of, checks))
    return "".join(flag for flag in FLAGS if flag in raised)


def worst(checks: Iterable[Check]) -> str:
    """ "fail", "incomplete", "warning" or "pass"."""
    verdicts = {check.verdict for check in checks}
    return next((word for verdict, word in _RANKS.items() if verdict in verdicts), "pass")


@dataclass(frozen=True)
class QualityMap:
    """For each extract, the findings by native congener; under None are those about the extract as a whole."""

    batch: Batch
    findings: Mapping[str, Mapping[str | None, Sequence[Check]]]

    def of(self, extract: Injection) -> list[Check]:
        return [check for checks in self.findings[extract.name].values() for check in checks]

    def records(self) -> Iterable[Record]:
        for extract in self.batch.extracts:
            yield Result("injection.quality", worst(self.of(extract)), "", extract.scope())
            for native, checks in self.findings[extract.name].items():
                yield Result("quantification.flags", flags_of(checks), "", extract.scope(native))


def _affected(check: Check, source: Injection | None, extracts: list[Injection]) -> list[Injection]:
    if source is None or source.type == "calibration":
        return [each for each in extracts if check.scope.series in (None, each.series)]
    if source.type == "check":
        return [each for each in extracts if None in (source.date, each.date) or source.date == each.date]
    if check.name.startswith(_OF_SERIES):
        return [each for each in extracts if each.series == source.series]
    if check.name.startswith("duplicates."):
        return [each for each in extracts if each.name in (source.name, source.duplicate_of)]
    return [source]


def _natives(check: Check, batch: Batch) -> Sequence[str | None]:
    analyte = check.scope.analyte
    if check.name.startswith(_OF_LABELS):
        return [native for native, label in batch.labels.items() if label == analyte] or [None]
    return [analyte if analyte in batch.labels else None]


def _findings(steps: Iterable[Step]) -> Iterator[Check]:
    for record in records_of(*(step.values() if isinstance(step, Mapping) else step for step in steps)):
        if isinstance(record, Check) and (record.verdict in ("fail", "warning") or record.required):
            yield record


def quality_map(batch: Batch, *steps: Step) -> QualityMap:
    """A fault of the calibration bears on every extract; one of a check, on its day; of a control, on its series."""
    named, extracts = {injection.name: injection for injection in batch.injections}, batch.extracts
    measured = {extract.name: {None, *batch.natives_in(extract)} for extract in extracts}
    findings: dict[str, dict[str | None, list[Check]]] = {extract.name: defaultdict(list) for extract in extracts}
    for check in _findings(steps):
        natives = _natives(check, batch)
        for extract in _affected(check, named.get(check.scope.sample or check.scope.component or ""), extracts):
            for native in natives:
                if native in measured[extract.name]:
                    findings[extract.name][native].append(check)
    return QualityMap(batch, {name: dict(own) for name, own in findings.items()})
