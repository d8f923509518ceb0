"""The lower limit of analysis beside the conventional limit of quantification."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import number, quantity, tex
from muhelpers.report.viewing import Columns, Page, tabulate, view
from muhelpers.report.views.validation.pooled_calibration.labels import FOR, label
from muhelpers.validation.pooled_calibration.conventional_loq import LOQ_FACTOR, LoqComparison

_SCATTER = {
    "consecutive blanks": "s is the standard deviation of the blanks within a series, pooled",
    "single calibrations": "s is the median standard error of the intercepts of the single calibrations",
}


@view(LoqComparison)
def against_loq(items: Sequence[LoqComparison], page: Page) -> Iterator[Block]:
    for item in page.worked([item for item in items if item.basis != "stated"]):
        general = rf"\frac{{{LOQ_FACTOR} \, s}}{{\alpha}}"
        numbers = rf"\frac{{{LOQ_FACTOR} \cdot {tex(number(item.sd))}}}{{{tex(number(item.slope))}}}"
        about = f"{label(item)}: {_SCATTER[item.basis]}"
        yield Formula(r"\mathrm{LOQ}", general, numbers, quantity(item.loq, page.unit), label=about)
    columns: Columns[LoqComparison] = [
        FOR,
        ("Basis of the LOQ", lambda item: item.basis),
        ("$s$", lambda item: number(item.sd)),
        (page.in_unit("LOQ"), lambda item: number(item.loq)),
        (page.in_unit("LLA"), lambda item: number(item.lla)),
        ("LLA / LOQ", lambda item: number(item.ratio, 3)),
    ]
    yield tabulate(items, columns)
