"""The results of unknowns and reference materials, and their relative expanded uncertainty."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula, Table
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import number, percent, plus_minus, quantity, tex
from muhelpers.document.text import Text, rich
from muhelpers.report.viewing import Columns, Page, tabulate, view
from muhelpers.report.views.validation.pooled_calibration.labels import FOR, label
from muhelpers.sources import ANDERSEN
from muhelpers.validation.pooled_calibration.unknowns import Sample, reu_of


def _by_series(item: Sample, page: Page) -> Table:
    rows = []
    for series, readings in grouped(item.readings, lambda reading: reading.series).items():
        line = readings[0].line
        results = ", ".join(number(reading.result) for reading in readings)
        rows.append([series, *map(number, (line.slope, line.intercept) if line else (None, None)), results])
    headers: list[Text] = [
        "Series",
        rich(r"Its slope $\alpha_i$"),
        rich(r"Its intercept $\beta_i$"),
        page.in_unit("Results"),
    ]
    return Table(headers, rows, f"The results of {label(item)}", folded=True)


def _worked(item: Sample, page: Page) -> Iterator[Block]:
    first = item.readings[0]
    if first.response is not None and first.line:
        numbers = rf"\frac{{{tex(first.response)} - {tex(first.line.intercept)}}}{{{tex(first.line.slope)}}}"
        about = f"{label(item)}: the first result"
        yield Formula("x", r"\frac{y - \beta_i}{\alpha_i}", numbers, quantity(first.result, page.unit), label=about)
    yield _by_series(item, page)
    if (reu := reu_of(item.results)) is not None:
        numbers = rf"\frac{{200 \cdot {tex(item.results.sd)}}}{{{tex(item.results.mean)}}}"
        general = r"\frac{200 \, s}{\bar{x}}"
        yield Formula(r"\mathrm{REU(rep)}", general, numbers, percent(reu), ANDERSEN("table 2"), label(item))


@view(Sample)
def samples(items: Sequence[Sample], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        yield from _worked(item, page)
    columns: Columns[Sample] = [
        FOR,
        ("$n$", lambda item: str(item.results.n)),
        (page.in_unit("Mean"), lambda item: number(item.results.mean)),
        (page.in_unit("$s$"), lambda item: number(item.results.sd)),
        (page.in_unit("Mean ± 2 $s$"), lambda item: plus_minus(item.results.mean, item.expanded)),
        ("REU(rep) (%)", lambda item: number(reu_of(item.results), 3)),
    ]
    yield tabulate(items, columns)
