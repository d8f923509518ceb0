"""Annexes E and H of the EURL's guidance: conversions, and the budget of 1,2,3,7,8-PeCDD in milk."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from muhelpers.inputs import shipped
from muhelpers.inputs.campaigns.semi_empirical import SemiEmpirical
from muhelpers.inputs.loading import check
from muhelpers.inputs.stated import Stated
from muhelpers.selfcheck.example import Example
from muhelpers.sources import EURL
from muhelpers.uncertainty import semi_empirical
from muhelpers.uncertainty.semi_empirical.calibration_terms import Calibration
from muhelpers.uncertainty.semi_empirical.combination import Budget
from muhelpers.uncertainty.semi_empirical.fortified import Bias, Precision
from muhelpers.uncertainty.standard_uncertainty import standard_uncertainty

TITLE = "Semi-empirical budget"

_RMS_FOR_U_BIAS = (
    "The annex puts the RMS of the biases (3.84 %) into the budget, where equations 36 and 37 ask for the whole "
    "uncertainty of the bias (4.65 %)."
)
_CONVERSIONS: tuple[tuple[str, dict[str, Any], str, str], ...] = (
    ("Instrument, ± 0.1 % at 95 %", {"value": "100", "U": "0.1 %", "confidence": "95 %"}, "0.05", "%"),
    ("Pipette, ± 0.03 mL, rectangular", {"tolerance": "0.03 mL"}, "0.017", "mL"),
    ("Pipette, ± 0.03 mL, triangular", {"tolerance": "0.03 mL", "distribution": "triangular"}, "0.012", "mL"),
    ("Purity, 99.9 % ± 0.1 %", {"value": "99.9 %", "tolerance": "0.1 %", "relative": False}, "0.06", "%"),
    ("Solution, ± 0.2 ng/mL at 95 %", {"U": "0.2 ng/mL", "confidence": "95 %"}, "0.1", "ng/mL"),
)


def examples() -> Iterator[Example]:
    for what, stated, printed, unit in _CONVERSIONS:
        yield Example(EURL("annex E.2"), what, printed, standard_uncertainty(what, Stated(**stated)).u, unit)
    yield from _milk()


def _milk() -> Iterator[Example]:
    campaign = check(shipped.example_folder("semi_empirical") / "campaign.yaml")
    assert isinstance(campaign, SemiEmpirical)
    samples = campaign.table("samples")
    fortification = semi_empirical.fortification(campaign.fortification)
    steps = (
        semi_empirical.precision(samples),
        semi_empirical.bias(samples, fortification),
        semi_empirical.calibration(campaign),
    )
    drift, volumes = semi_empirical.drift(campaign), semi_empirical.volumes(campaign.volumes)
    standards, weighings = semi_empirical.standards(campaign.standards), semi_empirical.weighings(campaign.weighings)
    (budget,) = semi_empirical.budget(*steps, drift, volumes, standards, weighings)
    (precision,), (bias,), (calibration,) = (step.values() for step in steps)
    assert isinstance(precision, Precision) and isinstance(bias, Bias)
    assert isinstance(calibration, Calibration) and isinstance(budget, Budget)
    for what, printed, computed in (
        ("Intermediate precision", "11.4", precision.u_rel),
        ("Bias at 0.5 pg/g fat", "-1.83", bias.biases[0]),
        ("Bias at 1.0 pg/g fat", "-6.32", bias.biases[1]),
        ("Bias at 1.5 pg/g fat", "-1.00", bias.biases[2]),
        ("RMS of the biases", "3.84", bias.rms),
        ("Uncertainty of the bias", "4.65", bias.u_rel),
        ("Calibration", "4.05", calibration.u_rel),
        ("Drift", "8.66", drift.u_rel),
        ("Flask", "0.231", volumes.terms[0].u_rel),
        ("Standard solution", "2.5", standards.u_rel),
        ("Weighing, tare and gross", "0.00490", weighings.u_rel),
    ):
        yield Example(EURL("annex H.2"), what, printed, computed, "%")
    rounded = "The annex combines terms that it has rounded first, which moves the last digit."
    yield Example(EURL("annex H.2"), "Fortification", "2.62", fortification.u_rel, "%", 0.01, explanation=rounded)
    yield Example(EURL("annex H.2"), "Volumes", "1.27", volumes.u_rel, "%", 0.01, explanation=rounded)
    for what, printed, corrected, computed in (
        ("U, option 1", "26.0", "26.6", budget.expanded_without_drift),
        ("U, option 2", "31.2", "31.7", budget.expanded),
    ):
        yield Example(EURL("annex H.3"), what, printed, computed, "%", corrected=corrected, explanation=_RMS_FOR_U_BIAS)
