"""A batch of PCDD/F and PCB by isotope dilution, from peak areas to the test report (Horizontal, 10 and 12)."""

from muhelpers.dioxins.isotope_dilution.blank import blanks
from muhelpers.dioxins.isotope_dilution.comparisons import duplicates, reference
from muhelpers.dioxins.isotope_dilution.daily_check import daily_checks
from muhelpers.dioxins.isotope_dilution.detection import limits
from muhelpers.dioxins.isotope_dilution.equivalents import second_column, sums
from muhelpers.dioxins.isotope_dilution.flags import quality_map
from muhelpers.dioxins.isotope_dilution.frequency import carry_over, series
from muhelpers.dioxins.isotope_dilution.homologue_groups import homologues
from muhelpers.dioxins.isotope_dilution.injections import batch
from muhelpers.dioxins.isotope_dilution.measurement import amounts
from muhelpers.dioxins.isotope_dilution.peak_checks import identification, instrument, label_checks
from muhelpers.dioxins.isotope_dilution.recovery import recoveries
from muhelpers.dioxins.isotope_dilution.reporting import concentrations
from muhelpers.dioxins.isotope_dilution.response_factors import calibration, label_calibration
from muhelpers.dioxins.isotope_dilution.statement import sample_reports

__all__ = [
    "amounts",
    "batch",
    "blanks",
    "calibration",
    "carry_over",
    "concentrations",
    "daily_checks",
    "duplicates",
    "homologues",
    "identification",
    "instrument",
    "label_calibration",
    "label_checks",
    "limits",
    "quality_map",
    "recoveries",
    "reference",
    "sample_reports",
    "second_column",
    "series",
    "sums",
]
