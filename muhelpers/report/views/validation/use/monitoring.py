"""Control limits for routine use."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block
from muhelpers.document.numbers import number
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.validation.showing import in_unit, scoped_table
from muhelpers.validation.use.monitoring import MONITORING, Monitoring


@view(Monitoring)
def monitoring(items: Sequence[Monitoring], page: Page) -> Iterator[Block]:
    yield scoped_table(
        items,
        page,
        [
            ("Centre", lambda item: number(item.limits.centre)),
            (r"$s_\mathrm{WR}$", lambda item: number(item.limits.sd)),
            (r"Warning limits, $\pm 2 s$", lambda item: " to ".join(map(number, item.limits.warning))),
            (r"Action limits, $\pm 3 s$", lambda item: " to ".join(map(number, item.limits.action))),
        ],
        in_unit(page, f"{MONITORING.source}."),
    )
