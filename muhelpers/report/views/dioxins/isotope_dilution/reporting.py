"""The results of each extract, with the figures that they come from."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from muhelpers.dioxins.isotope_dilution.measurement import Measurement
from muhelpers.dioxins.isotope_dilution.reporting import Concentration, NoResult
from muhelpers.document.blocks import Block, Paragraph
from muhelpers.document.checks import scopes_text
from muhelpers.document.numbers import NOTHING, exact, number
from muhelpers.document.text import rich
from muhelpers.report.viewing import Columns, Page, view
from muhelpers.report.views.dioxins.isotope_dilution.shared import by_injection

SIGNS = "< x: below the LOQ x; ≤ x: not identified, and at most x"
_NOISE_MARKS = {"peak": "", "label": "\u00a0L", "given": "\u00a0G"}


def reported(item: Concentration | NoResult, digits: int = 3) -> str:
    if isinstance(item, NoResult):
        return "no result"
    sign = {"quantified": "", "maximum possible": "≤\u00a0"}.get(item.status, "<\u00a0")
    return sign + number(item.upper_bound, digits)


def _of_peak(figures: Callable[[Measurement], str]) -> Callable[[Concentration], str]:
    return lambda item: figures(item.measurement) if item.measurement.peak.found else NOTHING


_COLUMNS: Columns[Concentration] = [
    (r"$A_\mathrm{N}$", _of_peak(lambda each: exact(each.peak.area))),
    (r"$A_\mathrm{L}$", lambda item: exact(item.measurement.label.area)),
    (r"$q_\mathrm{L}$ (pg)", lambda item: exact(item.measurement.label.amount)),
    ("Mean RRF", lambda item: number(item.measurement.factor.rrf)),
    (r"$q_\mathrm{N}$ (pg)", _of_peak(lambda each: number(each.amount))),
    ("$q_1$ (pg)", lambda item: number(item.measurement.noise, 3) + _NOISE_MARKS[item.measurement.noise_source]),
    ("LOQ", lambda item: number(item.limits.loq, 3) + "\u00a0B" * item.limits.set_by_blanks),
    ("Result", lambda item: reported(item, 4)),
]


@view(Concentration)
def concentrations(items: Sequence[Concentration], page: Page) -> Iterator[Block]:
    yield Paragraph(f"{SIGNS}. L: the noise is that of the label's trace; G: it is given; B: the blanks set the LOQ.")
    yield from by_injection(
        items,
        _COLUMNS,
        lambda item: rich("$m$ = {} g; LOQ and result in {}", exact(item.measurement.injection.mass), page.unit),
    )


@view(NoResult)
def no_results(items: Sequence[NoResult], page: Page) -> Iterator[Block]:
    yield Paragraph(f"There is no result for {scopes_text((item.scope for item in items), most=20)}.")
