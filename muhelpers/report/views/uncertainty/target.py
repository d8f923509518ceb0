"""How the target uncertainty follows from the limits of precision and trueness."""

from __future__ import annotations

from muhelpers.document.blocks import Formula
from muhelpers.document.numbers import exact, percent
from muhelpers.sources import EURL
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR
from muhelpers.uncertainty.target import Target


def target_formula(target: Target, label: str) -> Formula:
    return Formula(
        r"U_\mathrm{max}",
        r"k \sqrt{s_\mathrm{max}^2 + \frac{b_\mathrm{max}^2}{3}}",
        rf"{COVERAGE_FACTOR} \sqrt{{{exact(target.precision)}^2 + \frac{{{exact(target.trueness)}^2}}{{3}}}}",
        percent(target.expanded),
        EURL("eq. 2 to 4"),
        label,
    )
