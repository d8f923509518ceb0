"""Toxic equivalents, and the congener profiles behind them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from matplotlib.axes import Axes

from muhelpers.dioxins.isotope_dilution.equivalents import Sum
from muhelpers.document.blocks import Block, Formula, Paragraph
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import exact, number, quantity, tex, tex_exact, tex_sum
from muhelpers.inputs.batches.compounds import GROUP_OF
from muhelpers.inputs.congeners import BY_NAME, NDL_PCB_SUM
from muhelpers.report.figures import BLUE, GREY, ORANGE, PALE, chart, label_margin, label_rows, short
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.report.views.dioxins.isotope_dilution.shared import sample_of, worked
from muhelpers.sources import HORIZONTAL

_PROFILES_ACROSS = 5
_MOST_PROFILES = 20
_PROFILE = (
    "Congener profiles. Bars: share of the sample's upper-bound TEQ, pale where not quantified. Circles: share of the "
    "summed concentrations of its group (PCDD/F, DL-PCB or NDL-PCB)."
)


class _Shares(NamedTuple):
    """In percent."""

    of_teq: float
    of_group: float
    quantified: bool


def _formulas(item: Sum, page: Page) -> Iterator[Formula]:
    terms = tex_sum(rf"{tex_exact(term.weight)} \cdot {tex(term.amount.value)}" for term in item.teq.terms)
    result = quantity(item.teq.upper, page.unit)
    general = r"\sum \mathrm{TEF}_i \cdot c_i"
    yield Formula(r"\mathrm{TEQ}_\mathrm{upper}", general, terms, result, HORIZONTAL("eq. 5"), page.label(item))
    yield Formula(
        r"\mathrm{TEQ}_\mathrm{medium}",
        r"\mathrm{TEQ}_\mathrm{lower} + \frac{1}{2} \sum \mathrm{TEF}_j \cdot \mathrm{LOQ}_j",
        rf"{tex(item.teq.lower)} + \frac{{1}}{{2}} \cdot {tex(_from_limits(item))}",
        quantity(item.teq.medium, page.unit),
    )


def _from_limits(item: Sum) -> float:
    return 2 * sum(term.medium for term in item.teq.terms if term.amount.below_loq) or 0


def _shares(totals: Sequence[Sum]) -> dict[str, _Shares]:
    """Each congener's shares, of the widest TEQ that holds it and of its group."""
    widest_last = sorted(totals, key=lambda total: len(total.teq.terms))
    terms = {term.congener: (term, total.teq) for total in widest_last for term in total.teq.terms}
    groups = grouped((term for term, _ in terms.values()), lambda term: GROUP_OF[term.congener])
    added = {group: sum(term.amount.value for term in own) for group, own in groups.items()}
    return {
        name: _Shares(
            0 if teq.name == NDL_PCB_SUM else 100 * term.upper / teq.upper,
            100 * term.amount.value / added[GROUP_OF[name]],
            not term.amount.below_loq,
        )
        for name, (term, teq) in terms.items()
    }


def _draw_profiles(profiles: Sequence[tuple[str, dict[str, _Shares]]], names: list[str], axes: Axes) -> None:
    largest = max(max(own.of_teq, own.of_group) for _, shares in profiles for own in shares.values())
    step = min(10 * (int(largest // 10) + 1), 100)
    width = 1.25 * step
    for column, (sample, shares) in enumerate(profiles):
        rows, start = [row for row, name in enumerate(names) if name in shares], column * width
        own = [shares[names[row]] for row in rows]
        colours = [BLUE if each.quantified else PALE for each in own]
        axes.hlines(rows, start, [start + each.of_teq for each in own], colors=colours, linewidth=5.5)
        axes.plot([start + each.of_group for each in own], rows, "o", color=ORANGE, mfc="white", clip_on=False)
        axes.axvline(start, color=GREY, linewidth=0.6, zorder=0)
        axes.text(start, -1, short(sample, 80 // max(len(profiles), 2)), va="bottom", size=8)
    ticks = [(column * width + share, exact(share)) for column in range(len(profiles)) for share in (0, step / 2, step)]
    axes.set_xticks([place for place, _ in ticks], [label for _, label in ticks])
    axes.set(xlim=(0, width * max(len(profiles), 2)), xlabel="Share (%)")
    label_rows(axes, names)


@view(Sum)
def sums(items: Sequence[Sum], page: Page) -> Iterator[Block]:
    for item in worked([item for item in items if analyte_of(item) != NDL_PCB_SUM], page, lambda item: item.injection):
        yield from _formulas(item, page)
    order = {scope: place for place, scope in enumerate(dict.fromkeys(map(sample_of, items)))}
    yield tabulate(
        sorted(items, key=lambda item: order[sample_of(item)]),
        [
            ("Extract", sample_of),
            ("Sum", analyte_of),
            ("Not quantified", lambda item: str(sum(term.amount.below_loq for term in item.teq.terms))),
            ("Their LOQs give", lambda item: number(_from_limits(item))),
            ("Lower bound", lambda item: number(item.teq.lower)),
            ("Medium bound", lambda item: number(item.teq.medium)),
            ("Upper bound", lambda item: number(item.teq.upper)),
        ],
        f"Sums in {page.unit}. The test report lists each sample's terms",
        keys=2,
    )
    samples = grouped((item for item in items if item.injection.type == "sample"), sample_of)
    drawn = sorted(samples, key=lambda sample: sample not in page.campaign.worked_examples)[:_MOST_PROFILES]
    if len(drawn) < len(samples):
        yield Paragraph(f"The profiles are those of the worked examples and the first samples, {len(drawn)} in all.")
    profiles = [(sample, _shares(samples[sample])) for sample in drawn]
    names = [name for name in BY_NAME if any(name in shares for _, shares in profiles)]
    for start in range(0, len(profiles), _PROFILES_ACROSS):
        draw = partial(_draw_profiles, profiles[start : start + _PROFILES_ACROSS], names)
        yield chart(draw, "Continued." if start else _PROFILE, 0.7 + 0.115 * len(names), label_margin(names))
