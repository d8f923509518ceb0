"""The congeners that drive a sum and its uncertainty."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from matplotlib.axes import Axes

from muhelpers.dioxins.compliance.duplicates import Mean
from muhelpers.dioxins.compliance.statements import Statement
from muhelpers.document.blocks import Block, Heading, Table
from muhelpers.document.numbers import NOTHING, fixed
from muhelpers.report.figures import BLUE, PALE, chart, label_margin, label_rows, legend_above
from muhelpers.report.views.dioxins.compliance.samples import short_name, sums_first

_NAMED, _DRAWN = 2, 6


def _sums(item: Statement) -> list[Mean]:
    means = {mean.name: mean for mean in (*(each.mean for each in item.decisions), *item.unlimited)}
    ordered = (means[name] for name in sorted(means, key=sums_first))
    return [mean for mean in ordered if mean.estimates[0].content.is_sum and mean.shares]


def _largest(shares: Mapping[str, float]) -> str:
    return "; ".join(f"{name} ({fixed(share, 0)}\u00a0%)" for name, share in list(shares.items())[:_NAMED]) or NOTHING


def _draw(names: Sequence[str], mean: Mean, axes: Axes) -> None:
    bars = [(mean.shares, BLUE, "of the sum", -0.19), (mean.variance_shares, PALE, "of its variance", 0.19)]
    for shares, colour, label, shift in (each for each in bars if each[0]):
        places = [place + shift for place in range(len(names))]
        axes.barh(places, [shares.get(name, 0) for name in names], 0.36, color=colour, label=label)
    label_rows(axes, names)
    axes.set_xlabel("Share (%)")
    legend_above(axes)


def drivers(listed: Sequence[Statement], drawn: Sequence[Statement]) -> Iterator[Block]:
    rows = [
        [mean.scope.sample or "", short_name(mean.name), _largest(mean.shares), _largest(mean.variance_shares)]
        for item in listed
        for mean in _sums(item)
    ]
    means = [mean for item in drawn for mean in _sums(item)]
    if rows or means:
        yield Heading("The congeners that matter")
    if rows:
        headers = ["Sample", "Sum", "Largest shares of the upper bound", "Largest shares of its variance"]
        width = 4 if any(row[3] != NOTHING for row in rows) else 3
        caption = "A sum whose uncertainty is given as a whole has no shares of the variance."
        yield Table(
            headers[:width], [row[:width] for row in rows], caption * any(row[3] == NOTHING for row in rows), keys=2
        )
    for mean in means:
        names = list(dict.fromkeys([*list(mean.shares)[:_DRAWN], *list(mean.variance_shares)[:_NAMED]]))
        caption = f"The main congeners of {mean.name} in {mean.scope.sample}."
        yield chart(partial(_draw, names, mean), caption, 0.7 + 0.17 * len(names), label_margin(names))
