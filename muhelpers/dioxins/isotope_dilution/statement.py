"""What the test report states for each sample (Horizontal, clause 12)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from muhelpers.dioxins.isotope_dilution.equivalents import Sum, Sums
from muhelpers.dioxins.isotope_dilution.flags import QualityMap
from muhelpers.dioxins.isotope_dilution.injections import Batch, Injection
from muhelpers.dioxins.isotope_dilution.recovery import Recoveries, Recovery
from muhelpers.dioxins.isotope_dilution.reporting import Concentration, Concentrations, NoResult
from muhelpers.inputs.congeners import sum_weights
from muhelpers.records import Check, Record


@dataclass(frozen=True)
class Line:
    congener: str
    result: Concentration | NoResult
    recovery: float | None
    findings: Sequence[Check]


@dataclass(frozen=True)
class SampleReport:
    injection: Injection
    lines: tuple[Line, ...]
    sums: Mapping[str, Sum]
    findings: Sequence[Check]


@dataclass(frozen=True)
class SampleReports:
    batch: Batch
    samples: tuple[SampleReport, ...]

    def records(self) -> tuple[Record, ...]:
        """None: every figure is on record from its own step."""
        return ()


def sample_reports(
    batch: Batch, results: Concentrations, sums: Sums, recoveries: Recoveries, flags: QualityMap
) -> SampleReports:
    """Each sample's congeners with their recoveries and flags, and its sums."""

    def line(sample: Injection, native: str) -> Line:
        recovery = recoveries.get(sample.scope(batch.labels[native]))
        recovered = recovery.recovery if isinstance(recovery, Recovery) else None
        return Line(native, results[sample.scope(native)], recovered, flags.findings[sample.name].get(native, ()))

    names = sum_weights(batch.campaign.tef)
    reports = (
        SampleReport(
            sample,
            tuple(line(sample, native) for native in batch.natives_in(sample)),
            {name: total for name in names if isinstance(total := sums.get(sample.scope(name)), Sum)},
            flags.of(sample),
        )
        for sample in batch.of_type("sample")
    )
    return SampleReports(batch, tuple(reports))
