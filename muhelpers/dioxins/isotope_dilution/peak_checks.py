"""Whether a peak is the congener, and whether its standards can be trusted (Horizontal, 10.3 to 10.5.5)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from muhelpers.dioxins.isotope_dilution.injections import Batch, Injection, Peak
from muhelpers.dioxins.isotope_dilution.ion_ratios import IonPair, ion_pair
from muhelpers.dioxins.isotope_dilution.retention import Retention, Timing
from muhelpers.inputs.batches.compounds import PeakName
from muhelpers.records import Check, Criterion, Note, Record, Result, Scope
from muhelpers.sources import HORIZONTAL

ION_RATIO = Criterion("identification.ion_ratio", "Deviation of the ion ratio", HORIZONTAL("10.4.1"), -15, 15, "%")
LABEL_RATIO = replace(ION_RATIO, name="identification.label_ion_ratio", title="Deviation of the label's ion ratio")
SOLUTION_RATIO = replace(ION_RATIO, name="calibration.ion_ratio", title="Ion ratio in a solution", severity="warning")
SOLUTION_LABEL_RATIO = replace(
    SOLUTION_RATIO, name="calibration.label_ion_ratio", title="Label's ion ratio in a solution"
)
SIGNAL = Criterion("identification.signal_to_noise", "Signal-to-noise ratio", HORIZONTAL("10.4.3"), low=3)
LABEL_SIGNAL = Criterion(
    "identification.label_signal_to_noise", "Signal-to-noise ratio of the label", HORIZONTAL("10.5.5"), 20, strict=True
)
POINTS = Criterion("identification.points", "Number of scans across the peak", HORIZONTAL("10.5.2"), low=10)
LABEL_POINTS = replace(POINTS, name="identification.label_points", title="Number of scans across the label's peak")
RESOLUTION = Criterion("identification.resolution", "Mass resolution", HORIZONTAL("10.3"), low=6000)
FULL_RESOLUTION = replace(RESOLUTION, low=9000)
VALLEY = Criterion("identification.valley", "Valley to the nearest isomer", HORIZONTAL("10.5.3"), high=25, unit="%")
TCDD = "2,3,7,8-TCDD"
_COMPUTED = Note(
    "departure",
    "The theoretical ion ratios are computed from the abundances of chlorine's isotopes. The standard's table inverts "
    "three of them, misprints its last limit and leaves out the PCBs.",
    source=HORIZONTAL("table 4"),
)


@dataclass(frozen=True)
class Identification:
    """A native's peak. `instrument` are the checks of its injection that bear on it; they are reported there."""

    scope: Scope
    injection: Injection
    peak: Peak
    ions: IonPair
    retention: Retention | None
    checks: tuple[Check, ...]
    instrument: tuple[Check, ...]
    notes: tuple[Note, ...]

    @property
    def identified(self) -> bool:
        return all(check.verdict != "fail" for check in (*self.checks, *self.instrument))

    def records(self) -> Iterable[Record]:
        if (ratio := measured_ratio(self.peak)) is not None:
            yield Result(ION_RATIO.name, ratio, "", self.scope)
        yield from self.checks
        yield from self.notes


def measured_ratio(peak: Peak) -> float | None:
    return peak.area1 / peak.area2 if peak.area1 and peak.area2 else None


def ratio_deviation(peak: Peak, ions: IonPair) -> float | None:
    """From the theoretical ratio, in percent."""
    ratio = measured_ratio(peak)
    return None if ratio is None else 100 * (ratio / ions.ratio - 1)


def _ion_ratio(criterion: Criterion, peak: Peak, ions: IonPair, scope: Scope, batch: Batch) -> Check:
    deviation = ratio_deviation(peak, ions)
    if deviation is None:
        return criterion.overridden(batch.overrides).decide(False, scope, reason="one of the two ions has no peak")
    return criterion.judge(deviation, scope, batch.overrides)


def _instrument(batch: Batch, injection: Injection) -> Iterator[Check]:
    if (resolution := injection.resolution) is not None:
        if RESOLUTION.name in batch.overrides or not RESOLUTION.admits(resolution):
            yield RESOLUTION.judge(resolution, injection.scope(), batch.overrides)
        elif FULL_RESOLUTION.admits(resolution):
            yield FULL_RESOLUTION.judge(resolution, injection.scope())
        else:
            yield Check(FULL_RESOLUTION, "warning", resolution, injection.scope(), "enough only if nothing interferes")
    if injection.valley is not None:
        yield VALLEY.judge(injection.valley, injection.scope(TCDD), batch.overrides)


def instrument(batch: Batch) -> list[Check]:
    """The mass resolution and the separation of 2,3,7,8-TCDD, where they are given (Horizontal, 10.3 and 10.5.3)."""
    checks = [check for injection in batch.injections for check in _instrument(batch, injection)]
    given = {check.name for check in checks}
    absent = (criterion for criterion in (RESOLUTION, VALLEY) if criterion.name not in given)
    return [*checks, *(criterion.unassessed("the injections table does not give it") for criterion in absent)]


def _native_checks(batch: Batch, peak: Peak, ions: IonPair, retention: Check, scope: Scope) -> Iterator[Check]:
    yield _ion_ratio(ION_RATIO, peak, ions, scope, batch)
    yield retention
    if peak.sn is None:
        yield SIGNAL.unassessed("the peaks table does not give it", scope, required=True)
    else:
        yield SIGNAL.judge(peak.sn, scope, batch.overrides)
    if peak.points is not None:
        yield POINTS.judge(peak.points, scope, batch.overrides)


def identification(batch: Batch) -> dict[Scope, Identification]:
    """Every native peak of every extract against the requirements of Horizontal, 10.4."""
    pairs = {native: ion_pair(native, batch.campaign.ions) for native in batch.labels}
    timing, judged = Timing(batch), dict[Scope, Identification]()
    for extract in batch.extracts:
        conditions = list(_instrument(batch, extract))
        for native, ions in pairs.items():
            if (peak := extract.peaks.get(PeakName("native", native))) and peak.found:
                scope = extract.scope(native)
                retention, timed = timing.judge(extract, native)
                checks = tuple(_native_checks(batch, peak, ions, timed, scope))
                bearing = tuple(check for check in conditions if check.scope.analyte in (None, native))
                once = () if judged else (_COMPUTED,)
                judged[scope] = Identification(scope, extract, peak, ions, retention, checks, bearing, once)
    return judged


def _borrowing(rule: Criterion, limits: Criterion, batch: Batch) -> Criterion:
    """`rule` has no key under `criteria`: it follows the laboratory's limits for another check."""
    return replace(limits.overridden(batch.overrides), name=rule.name, title=rule.title, severity=rule.severity)


def _label_checks(batch: Batch, injection: Injection, pairs: Mapping[str, IonPair]) -> Iterator[Check]:
    scans = _borrowing(LABEL_POINTS, POINTS, batch)
    for label, ions in pairs.items():
        if (peak := injection.peaks.get(PeakName("label", label))) and peak.found:
            scope = injection.scope(label)
            yield _ion_ratio(LABEL_RATIO, peak, ions, scope, batch)
            if peak.sn is not None and label in batch.recovery_standards:
                yield LABEL_SIGNAL.judge(peak.sn, scope, batch.overrides)
            if peak.points is not None:
                yield scans.judge(peak.points, scope)


def _solution_checks(batch: Batch, role: Literal["native", "label"], pairs: Mapping[str, IonPair]) -> Iterator[Check]:
    own, limits = (SOLUTION_RATIO, ION_RATIO) if role == "native" else (SOLUTION_LABEL_RATIO, LABEL_RATIO)
    rule = _borrowing(own, limits, batch)
    for solution in batch.of_type("calibration", "check"):
        for compound, ions in pairs.items():
            peak = solution.peaks.get(PeakName(role, compound))
            if peak and (deviation := ratio_deviation(peak, ions)) is not None:
                yield rule.judge(deviation, solution.scope(compound))


def label_checks(batch: Batch) -> list[Check]:
    """The labelled standards of every extract (Horizontal, 10.5.5), and the ion ratios of the standard solutions.

    The standard sets no limit for the solutions, so theirs only warns.
    """
    labels = [*batch.recovery_standards, *filter(None, batch.recovery_standards.values())]
    pairs, natives = ({name: ion_pair(name, batch.campaign.ions) for name in names} for names in (labels, batch.labels))
    return [
        *(check for extract in batch.extracts for check in _label_checks(batch, extract, pairs)),
        *_solution_checks(batch, "native", natives),
        *_solution_checks(batch, "label", pairs),
    ]
