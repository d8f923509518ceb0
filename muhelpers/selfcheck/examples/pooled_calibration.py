"""What can be recomputed of Andersen and Alfaloje. They print no raw data, so their fits cannot be."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from muhelpers.inputs.mass_fraction import mass_fraction
from muhelpers.selfcheck.example import Example
from muhelpers.sources import ANDERSEN
from muhelpers.stats.spread import Replicates
from muhelpers.validation.horwitz import horwitz_rsd
from muhelpers.validation.pooled_calibration.linear_range import blank_limits
from muhelpers.validation.pooled_calibration.relative_uncertainty import RelativeUncertainty
from muhelpers.validation.pooled_calibration.unknowns import reu_of

TITLE = "Pooled calibrations"

_RSD = "The paper calls this an expanded uncertainty. It is Horwitz's RSD, half of the REU that a report shows."
_ROUNDED = "The expanded uncertainty is printed to two digits, which leaves the REU open by up to 0.2."
_INCONSISTENT = "The table's own mean and expanded uncertainty give this. Their rounding does not cover the difference."


def examples() -> Iterator[Example]:
    limit = blank_limits(Replicates(10, 0.015, 0.010))[1]
    yield Example(ANDERSEN("table 1"), "Highest intercept accepted, which iteration 3 reaches", "0.0350", limit)

    # With b = 0 the ratio is the same for any line.
    model = RelativeUncertainty(slope=1.0, slope_se=0.01, intercept_se=0.5, a=0.1, b=0.0)
    excess = 100 * (model.reu(model.sbr or 0) / (model.breu() or 0) - 1)
    yield Example(ANDERSEN("eq. 7"), "RSD at the SBR above the BRSD", "40", excess, "%", 5, explanation="One digit.")

    for element, content, printed in (("Na", 0.50, "4"), ("Mg", 0.466, "4"), ("P", 12.30, "3"), ("Ca", 26.58, "2")):
        rsd = horwitz_rsd(mass_fraction(content, "%"))
        yield Example(ANDERSEN("results"), f"Horwitz for {element} in bone meal", printed, rsd, "%", explanation=_RSD)

    for isotope, mean, expanded, printed, right in (
        ("Na-23", 0.55, 0.10, "20", "18"),
        ("Mg-24", 0.440, 0.064, "14", ""),
        ("Mg-25", 0.440, 0.074, "16", "17"),
        ("Mg-26", 0.47, 0.15, "30", "32"),
        ("P-31", 12.8, 2.6, "20", ""),
        ("Ca-42", 27.7, 4.1, "15", ""),
        ("Ca-43", 19.0, 4.0, "21", ""),
        ("Sr-88", 276, 37, "14", ""),
    ):
        reu = reu_of(Replicates(50, mean, expanded / 2)) or 0
        example = Example(ANDERSEN("table 3"), f"REU of the CRM, {isotope}", printed, reu, "%")
        if right:
            yield replace(example, corrected=right, explanation=_INCONSISTENT)
        else:
            yield example if example.agrees else replace(example, tolerance=0.7, explanation=_ROUNDED)
