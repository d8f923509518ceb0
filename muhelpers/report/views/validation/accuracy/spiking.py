"""Recoveries against table 8."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from matplotlib.axes import Axes

from muhelpers.document.blocks import Block, Conclusion, Formula, Paragraph
from muhelpers.document.checks import criterion_text
from muhelpers.document.numbers import exact, number, percent, tex, tex_exact
from muhelpers.document.text import verdict
from muhelpers.report.figures import BLUE, GREY, PALE, RED, multiples, short
from muhelpers.report.viewing import Page, analyte_of, view
from muhelpers.report.views.validation.showing import MARKS, frac, in_unit, panels, scoped_table, statistic
from muhelpers.validation.accuracy.spiking import RECOVERY, RECOVERY_TEST, MeanRecovery, Recovery


def _formulas(item: Recovery, page: Page) -> Iterator[Formula]:
    own, source = item.recoveries, RECOVERY_TEST.source
    general = frac(r"\bar{x} - x_0", r"x_\mathrm{added}")
    numbers = frac(f"{tex(item.level.overall.mean, 5)} - {tex(item.blank or 0)}", tex_exact(item.level.added))
    yield Formula("R", rf"100 \cdot {general}", rf"100 \cdot {numbers}", percent(own.mean, 4), source, page.label(item))
    numbers = frac(f"|{tex(own.mean, 5)} - 100|", rf"{tex(own.sd)} / \sqrt{{{own.n}}}")
    yield Formula("t", frac("|R - 100|", r"s_R / \sqrt{N}"), numbers, number(item.test.statistic, 3), source)


def _draw(axes: Axes, levels: list[Recovery]) -> None:
    axes.axhline(100, color=GREY, linewidth=0.6)
    for place, item in enumerate(levels):
        own, criterion, failed = item.recoveries, item.check.criterion, item.check.verdict == "fail"
        if criterion.low is not None and criterion.high is not None:
            axes.fill_between(
                [place - 0.35, place + 0.35], criterion.low, criterion.high, color=PALE, linewidth=0, alpha=0.6
            )
        axes.plot([place] * 2, [own.mean - own.sd, own.mean + own.sd], color=RED if failed else BLUE)
        axes.plot(place, own.mean, "X" if failed else "o", color=RED if failed else BLUE, markersize=6 if failed else 4)
    axes.set_xticks(range(len(levels)), [exact(float(f"{item.level.added:.4g}")) for item in levels])
    axes.set(title=short(analyte_of(levels[0])), xlim=(-0.55, len(levels) - 0.45))


@view(Recovery, lists_checks=True)
def recovery(items: Sequence[Recovery], page: Page) -> Iterator[Block]:
    correction = Paragraph(f"Results are {'' if items[0].corrected else 'not '}corrected for recovery.")
    yield Conclusion([correction])
    for item in page.worked(items):
        yield from _formulas(item, page)
    yield scoped_table(
        items,
        page,
        [
            ("Mean", lambda item: number(item.level.overall.mean)),
            ("Blank $x_0$", lambda item: number(item.blank, 3)),
            ("$s_R$ (%)", lambda item: number(item.recoveries.sd)),
            ("$t$", lambda item: statistic(item.test)),
            ("$R$ (%)", lambda item: number(item.recoveries.mean)),
            ("Criterion", lambda item: criterion_text(item.check)),
            ("Verdict", lambda item: verdict(item.check.verdict)),
        ],
        in_unit(page, f"Recovery against {RECOVERY.source}. {MARKS}"),
        whole=True,
    )
    yield correction
    if len(items) > 1:
        shown, more = panels(items, page)
        caption = "Mean recovery ± one standard deviation, and the range allowed (grey). A cross marks a failure."
        yield from multiples(shown, _draw, caption + more, str(page.in_unit("Level")), "Recovery (%)")


@view(MeanRecovery, lists_checks=True)
def mean_recovery(items: Sequence[MeanRecovery], page: Page) -> Iterator[Block]:
    yield scoped_table(
        items,
        page,
        [
            ("$N$", lambda item: str(item.recoveries.n)),
            ("$R$ (%)", lambda item: number(item.recoveries.mean)),
            ("$s_R$ (%)", lambda item: number(item.recoveries.sd)),
            ("$t$", lambda item: statistic(item.test)),
        ],
        f"The same test over all levels together ({RECOVERY_TEST.source}).",
    )
