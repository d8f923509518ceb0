"""Blanks and interferents."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula, Paragraph
from muhelpers.document.numbers import exact, number, percent, tex, tex_exact
from muhelpers.document.text import styled
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.validation.showing import MARKS, frac, in_unit, scoped_table, statistic
from muhelpers.validation.specificity.interference import BLANK, Interference, Selectivity

_OWN_LIMIT = "The guideline leaves this limit to the study; unless the laboratory sets one, it is that of muhelpers."


@view(Selectivity)
def selectivity(items: Sequence[Selectivity], page: Page) -> Iterator[Block]:
    yield scoped_table(
        items,
        page,
        [
            ("Blanks", lambda item: str(item.blanks.batch.summary.n)),
            ("Without a signal", lambda item: str(item.blanks.silent)),
            ("Mean", lambda item: number(item.blanks.batch.summary.mean)),
            ("Highest", lambda item: number(item.blanks.highest)),
            ("Lowest level", lambda item: exact(item.level)),
            ("Highest over level (%)", lambda item: number(item.share, 3)),
        ],
        in_unit(page, f"A blank without a signal counts as zero. {_OWN_LIMIT}"),
    )


@view(Interference)
def interference(items: Sequence[Interference], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        general = frac(r"\bar{x}_\mathrm{with} - \bar{x}_\mathrm{without}", r"x_\mathrm{level}")
        numbers = frac(f"{tex(item.spiked.mean, 5)} - {tex(item.plain.mean, 5)}", tex_exact(item.basis))
        yield Formula(
            "d", rf"100 \cdot {general}", rf"100 \cdot {numbers}", percent(item.shift), BLANK.source, page.label(item)
        )
    yield scoped_table(
        items,
        page,
        [
            ("Interferent", lambda item: item.scope.component or ""),
            ("$n$", lambda item: f"{item.spiked.n}, {item.plain.n}"),
            ("Mean with", lambda item: number(item.spiked.mean)),
            ("Mean without", lambda item: number(item.plain.mean)),
            ("$d$ (%)", lambda item: number(item.shift, 3)),
            ("$t$", lambda item: statistic(item.test)),
        ],
        in_unit(page, MARKS),
    )
    yield Paragraph(styled("quiet", _OWN_LIMIT))
