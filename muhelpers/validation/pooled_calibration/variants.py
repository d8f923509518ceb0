"""The same figures in two other ways: with an internal standard, and had outliers been rejected (Andersen)."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from muhelpers.errors import CannotAssess
from muhelpers.records import NotAssessed, Record, Result, Scope
from muhelpers.stats.outliers import grubbs
from muhelpers.stats.regression import fit_line
from muhelpers.stats.spread import Replicates, replicates
from muhelpers.validation.pooled_calibration.merit import Merit
from muhelpers.validation.pooled_calibration.pooling import WITH_INTERNAL_STANDARD
from muhelpers.validation.pooled_calibration.relative_uncertainty import (
    RelativeUncertainty,
    by_level,
    relative_uncertainty,
)
from muhelpers.validation.pooled_calibration.steps import for_each
from muhelpers.validation.pooled_calibration.unknowns import Sample, reu_of


@dataclass(frozen=True)
class InternalStandard:
    """One figure of an analyte or sample, without the internal standard and with it (table 3)."""

    scope: Scope
    figure: str
    unit: str
    without: float | None
    with_it: float | None

    @property
    def ratio(self) -> float | None:
        return self.with_it / self.without if self.without and self.with_it is not None else None

    def records(self) -> Iterable[Record]:
        if self.ratio is not None:
            yield Result("pooled.internal_standard_ratio", self.ratio, "", replace(self.scope, component=self.figure))


def internal_standard(merits: Sequence[Merit], samples: Sequence[Sample | NotAssessed]) -> list[InternalStandard]:
    """Empty if no internal standard was measured."""
    figures: dict[tuple[Scope, str, str], float | None] = {}
    for merit in merits:
        model, unit = merit.uncertainty, merit.straight.pool.unit
        own = {"LLA": model.lla(), "ULA": merit.straight.ula, "SBR": model.sbr}
        figures |= {(merit.scope, name, unit): value for name, value in own.items()}
        figures[merit.scope, "BREU", "%"] = model.breu()
    figures |= {(each.scope, "REU(rep)", "%"): reu_of(each.results) for each in samples if isinstance(each, Sample)}
    return [
        InternalStandard(plain, name, unit, figures.get((plain, name, unit)), value)
        for (scope, name, unit), value in figures.items()
        if scope.component == WITH_INTERNAL_STANDARD
        for plain in [replace(scope, component=None)]
    ]


def _screened(values: Iterable[float]) -> tuple[list[float], list[float]]:
    """Those kept and those rejected by Grubbs' test at 5 %, repeated until it finds no more."""
    kept, rejected = list(values), []
    with suppress(CannotAssess):  # too few are left to test, or they are all the same
        while (test := grubbs(kept)).significant:
            rejected.append(kept.pop(test.index))
    return kept, rejected


@dataclass(frozen=True)
class RejectedStandards:
    """`rejected` are (concentration, response); `screened` is the model without them, over the same range."""

    merit: Merit
    rejected: tuple[tuple[float, float], ...]
    screened: RelativeUncertainty

    @property
    def scope(self) -> Scope:
        return self.merit.scope

    def records(self) -> Iterable[Record]:
        yield Result("pooled.outliers", len(self.rejected), "", self.scope)
        if (lla := self.screened.lla()) is not None:
            yield Result("pooled.lla_without_outliers", lla, self.merit.straight.pool.unit, self.scope)
        if (breu := self.screened.breu()) is not None:
            yield Result("pooled.breu_without_outliers", breu, "%", self.scope)


@dataclass(frozen=True)
class RejectedResults:
    sample: Sample
    rejected: tuple[float, ...]
    screened: Replicates

    @property
    def scope(self) -> Scope:
        return self.sample.scope

    def records(self) -> Iterable[Record]:
        yield Result("pooled.outliers", len(self.rejected), "", self.scope)
        yield Result("pooled.mean_without_outliers", self.screened.mean, self.sample.straight.pool.unit, self.scope)
        if (reu := reu_of(self.screened)) is not None:
            yield Result("pooled.reu_without_outliers", reu, "%", self.scope)


def outlier_rejection(
    merits: Sequence[Merit], samples: Sequence[Sample | NotAssessed]
) -> list[RejectedStandards | RejectedResults | NotAssessed]:
    """For comparison only: nothing else in the report is computed without the outliers."""
    step = ("pooled.outliers", "Figures without outliers", "conclusions")
    return [*for_each(merits, _standards, *step), *for_each(samples, _results, *step)]


def _standards(merit: Merit) -> RejectedStandards:
    screened = {x: _screened(own) for x, own in by_level(merit.straight.line).items()}
    kept, rejected = ([(x, y) for x, parts in screened.items() for y in parts[part]] for part in (0, 1))
    return RejectedStandards(merit, tuple(rejected), relative_uncertainty(fit_line(*zip(*kept, strict=True))))


def _results(sample: Sample) -> RejectedResults:
    kept, rejected = _screened(reading.result for reading in sample.readings)
    return RejectedResults(sample, tuple(rejected), replicates(kept))
