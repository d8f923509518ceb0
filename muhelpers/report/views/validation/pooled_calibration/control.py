"""Predicted against observed uncertainty, and the reference materials against their certificates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Conclusion, Formula, Paragraph
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import exact, number, percent, quantity, tex
from muhelpers.document.text import listing
from muhelpers.records import NotAssessed
from muhelpers.report.viewing import Columns, Page, tabulate, view
from muhelpers.report.views.validation.pooled_calibration.labels import FOR, label
from muhelpers.report.views.validation.pooled_calibration.merit import REU, numbers_of
from muhelpers.sources import ANDERSEN
from muhelpers.validation.pooled_calibration.control import Certified, Control


@view(Control)
def statistical_control(items: Sequence[Control], page: Page) -> Iterator[Block]:
    states = grouped(items, lambda item: item.state)
    said = [f"The method is {state} for {listing(map(label, same), 6)}." for state, same in states.items()]
    yield Conclusion([Paragraph(" ".join(said))])
    for item in page.worked(items):
        numbers = REU.format(**numbers_of(item.merit.uncertainty), x=tex(item.sample.results.mean))
        yield Formula(r"\mathrm{REU(cal)}", "", numbers, percent(item.calibration), ANDERSEN("eq. 4"), label(item))
    columns: Columns[Control] = [
        FOR,
        (page.in_unit("Mean"), lambda item: number(item.sample.results.mean)),
        ("REU(rep)", lambda item: number(item.repetition, 3)),
        ("REU(cal)", lambda item: number(item.calibration, 3)),
        ("By the GUM", lambda item: number(item.gum, 3)),
        ("Horwitz", lambda item: number(None if isinstance(item.horwitz, NotAssessed) else item.horwitz, 3)),
        ("rep / cal", lambda item: number(item.ratio, 3)),
        ("State", lambda item: item.state),
    ]
    density = exact(getattr(page.campaign, "density", 1))
    caption = f"Relative expanded uncertainties, in percent. For Horwitz a solution weighs {density} kg/L"
    yield tabulate(items, columns, caption)


@view(Certified)
def certified_values(items: Sequence[Certified], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        general, numbers = (
            r"2 \sqrt{s^2 + u_\mathrm{cert}^2}",
            rf"2 \sqrt{{{tex(item.sample.results.sd)}^2 + {tex(item.u)}^2}}",
        )
        yield Formula("U_d", general, numbers, quantity(item.allowed(), page.unit), ANDERSEN("table 3"), label(item))
    columns: Columns[Certified] = [
        FOR,
        ("Certified", lambda item: exact(item.value)),
        (r"$u_\mathrm{cert}$", lambda item: number(item.u)),
        ("Mean", lambda item: number(item.sample.results.mean)),
        ("Recovery (%)", lambda item: number(item.recovery)),
        ("Difference", lambda item: number(item.difference, 3)),
        ("$U_d$", lambda item: number(item.allowed(), 3)),
        ("Series $p$", lambda item: str(item.sample.independent)),
        ("$U_d$ with $s^2/p$", lambda item: number(item.allowed(item.sample.independent), 3)),
    ]
    yield tabulate(items, columns, page.in_unit("Concentrations"))
