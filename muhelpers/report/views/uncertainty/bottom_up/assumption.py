"""A quantity taken as fixed: its check, and the uncertainty that this adds."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula, Paragraph
from muhelpers.document.numbers import exact, number, quantity, tex
from muhelpers.document.text import rich
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.uncertainty.bottom_up.scenarios import heading
from muhelpers.report.views.uncertainty.bottom_up.typesetting import shown, symbol
from muhelpers.sources import GUM, PCB_AIR
from muhelpers.uncertainty.bottom_up.assumption import Assumption

_RANGE = r"\sqrt{{\frac{{({1} - {0})^2}}{{12}} + \left(\frac{{{0} + {1}}}{{2}} - {2}\right)^2}}"


@view(Assumption)
def assumptions(items: Sequence[Assumption], page: Page) -> Iterator[Block]:
    for item in items:
        assumed, calculated, name = item.assumed, item.calculated, symbol(item.name)
        low, high, value = (exact(each) for each in (assumed.low, assumed.high, assumed.value))
        yield from heading(item, page)
        template = "{} is calculated as {} with $u$ = {}. It is accepted from $l$ = {} to $h$ = {}, and taken as {}."
        yield Paragraph(
            rich(template, shown(item.name), *map(number, (calculated.value, calculated.u)), low, high, value)
        )
        general, numbers = _RANGE.format("l", "h", tex(value)), _RANGE.format(tex(low), tex(high), tex(value))
        label = "For any analysis that is accepted; this enters the budget"
        yield Formula(f"u({name})", general, numbers, number(item.u_range), GUM("4.3.7"), label)
        general = rf"\sqrt{{({tex(value)} - {name})^2 + u^2({name})}}"
        numbers = rf"\sqrt{{({tex(value)} - {tex(calculated.value)})^2 + {tex(calculated.u)}^2}}"
        label = "For this analysis alone, in comparison"
        yield Formula("", general, numbers, number(item.u_this_analysis), PCB_AIR("3.1"), label)
        unit = item.inputs.case.unit
        figures = (quantity(x, unit) for each in (item.uncorrected, item.corrected) for x in (each.value, each.u))
        template = "The result is {} with $u$ = {}. With the calculated value it would be {} with $u$ = {}."
        yield Paragraph(rich(template, *figures))
