"""The confirmatory criteria for chromatographic methods (EUR 24105, annex 2)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from muhelpers.inputs.campaigns.full import Full, Instrument
from muhelpers.inputs.tables import Row, Table
from muhelpers.records import Check, Criterion, Note, Record, Result, Scope, at_most
from muhelpers.sources import JRC
from muhelpers.validation.steps import Assessed, each, rows_by

CONFIRMATION = Criterion("confirmation", "Confirmation of identity", JRC("annex 2"))
# For GC, and for LC.
_RETENTION = {"retention time": (2.5, 5.0), "relative retention time": (0.5, 2.5)}
# An ion above this share of the base peak has these tolerances: with EI-GC-MS, and otherwise.
_IONS = ((50, 10, 20), (20, 15, 25), (10, 20, 30))
_WEAK_ION = 50
_LEAST_SIGNAL_TO_NOISE = 3
_OF_SPECTRA = {"UV maximum": 2.0, "absorbance ratio": 10.0}


def tolerance(parameter: str, standard: float, instrument: Instrument) -> float:
    """In percent of the standard's value; for a UV maximum in nm."""
    if parameter in _RETENTION:
        return _RETENTION[parameter]["LC" in instrument]
    if parameter in _OF_SPECTRA:
        return _OF_SPECTRA[parameter]
    bands = (ei if instrument == "EI-GC-MS" else other for above, ei, other in _IONS if not at_most(standard, above))
    return next(bands, _WEAK_ION)


@dataclass(frozen=True)
class Match:
    """One parameter of one sample. The check's value is the deviation, or the signal-to-noise ratio itself."""

    parameter: str
    label: str
    standard: float | None
    observed: float
    check: Check


@dataclass(frozen=True)
class Confirmation:
    scope: Scope
    matches: tuple[Match, ...]
    instrument: Instrument

    def records(self) -> Iterable[Record]:
        for check in (match.check for match in self.matches):
            yield from (Result(check.name, check.value or 0.0, check.criterion.unit, check.scope), check)
        if "MS" not in self.instrument:
            text = "Chromatography without mass spectrometry is not a confirmatory method on its own."
            yield Note("warning", text, source=CONFIRMATION.source)


def _match(row: Row, instrument: Instrument, campaign: Full) -> Match:
    parameter: str = row.parameter
    name, title = f"confirmation.{parameter.lower().replace(' ', '_')}", parameter[0].upper() + parameter[1:]
    if parameter == "ion signal to noise":
        value, criterion = row.observed, Criterion(name, title, CONFIRMATION.source, low=_LEAST_SIGNAL_TO_NOISE)
    else:
        allowed, difference = tolerance(parameter, row.standard, instrument), row.observed - row.standard
        value, unit = (difference, "nm") if parameter == "UV maximum" else (100 * difference / row.standard, "%")
        criterion = Criterion(name, f"{title} against the standard", CONFIRMATION.source, -allowed, allowed, unit)
    scope = Scope(row.analyte, sample=row.sample, component=row.label or None)
    return Match(parameter, row.label, row.standard, row.observed, criterion.judge(value, scope, campaign.overrides))


def confirmation(campaign: Full) -> Assessed[Confirmation]:
    """Retention times, ion intensities and spectra in samples, against those of the standard."""

    def confirmed(rows: Table) -> Confirmation:
        assert campaign.instrument, "the schema asks for it wherever there is such a table"
        matches = tuple(_match(row, campaign.instrument, campaign) for row in rows)
        return Confirmation(Scope(rows.rows[0].analyte), matches, campaign.instrument)

    return each(CONFIRMATION, rows_by(campaign, "confirmation", of="selectivity"), confirmed)
