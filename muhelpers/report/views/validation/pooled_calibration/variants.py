"""With and without the internal standard; with and without the outliers."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from muhelpers.document.blocks import Block
from muhelpers.document.numbers import NOTHING, exact, number, quantity
from muhelpers.document.text import listing
from muhelpers.report.viewing import Columns, Page, tabulate, view
from muhelpers.report.views.validation.pooled_calibration.labels import FOR
from muhelpers.validation.pooled_calibration.unknowns import reu_of
from muhelpers.validation.pooled_calibration.variants import InternalStandard, RejectedResults, RejectedStandards


@view(InternalStandard)
def internal_standard(items: Sequence[InternalStandard], page: Page) -> Iterator[Block]:
    columns: Columns[InternalStandard] = [
        FOR,
        ("Figure", lambda item: item.figure),
        ("Without IS", lambda item: quantity(item.without, item.unit, 3)),
        ("With IS", lambda item: quantity(item.with_it, item.unit, 3)),
        ("With / without", lambda item: number(item.ratio, 3)),
    ]
    yield tabulate(items, columns, "Except for the ULA, a ratio under 1 speaks for the internal standard", keys=2)


def _change(retained: float | None, rejected: float | None, digits: int = 3) -> str:
    return f"{number(retained, digits)}\u00a0→\u00a0{number(rejected, digits)}"


def _listed(values: Iterable[str]) -> str:
    return listing(values) or NOTHING


@view(RejectedStandards)
def rejected_standards(items: Sequence[RejectedStandards], page: Page) -> Iterator[Block]:
    columns: Columns[RejectedStandards] = [
        FOR,
        ("Outliers", lambda item: f"{len(item.rejected)} of {len(item.merit.straight.line.x)}"),
        ("Response at concentration", lambda item: _listed(f"{number(y)} at {exact(x)}" for x, y in item.rejected)),
        (page.in_unit("LLA"), lambda item: _change(item.merit.uncertainty.lla(), item.screened.lla())),
        ("BREU (%)", lambda item: _change(item.merit.uncertainty.breu(), item.screened.breu())),
    ]
    yield tabulate(items, columns, "The standards: as reported → had the outliers been rejected")


@view(RejectedResults)
def rejected_results(items: Sequence[RejectedResults], page: Page) -> Iterator[Block]:
    columns: Columns[RejectedResults] = [
        FOR,
        ("Outliers", lambda item: f"{len(item.rejected)} of {item.sample.results.n}"),
        (page.in_unit("They are"), lambda item: _listed(map(number, item.rejected))),
        (page.in_unit("Mean"), lambda item: _change(item.sample.results.mean, item.screened.mean, 4)),
        ("REU(rep) (%)", lambda item: _change(reu_of(item.sample.results), reu_of(item.screened))),
    ]
    yield tabulate(items, columns, "The samples: as reported → had the outliers been rejected")
