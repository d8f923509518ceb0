"""Equal variances and the choice of weights."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import number
from muhelpers.document.text import Text, styled
from muhelpers.inputs.validation.study import Weights
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.validation.showing import MARKS, frac, scoped_table, squared, statistic
from muhelpers.stats.comparisons import FTest
from muhelpers.validation.calibration.weights import CANDIDATES, WEIGHTING, Weighting


def weights_text(weights: Weights) -> str:
    return weights.replace("^2", "²")


def _error_sum(weights: Weights, item: Weighting) -> Text:
    figure = number(item.error_sums.get(weights))
    return styled("strong", figure) if weights == item.chosen else figure


@view(Weighting, lists_checks=True)
def weighting(items: Sequence[Weighting], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        if item.ends and isinstance(item.test, FTest):
            smaller, larger = sorted(end.sd for end in item.ends)
            general = frac(r"s_\mathrm{larger}^2", r"s_\mathrm{smaller}^2")
            numbers = frac(squared(larger), squared(smaller))
            yield Formula("F", general, numbers, number(item.test.statistic, 3), WEIGHTING.source, page.label(item))
    yield scoped_table(
        items,
        page,
        [
            ("$s$, lowest", lambda item: number(item.ends[0].sd if item.ends else None)),
            ("$s$, highest", lambda item: number(item.ends[1].sd if item.ends else None)),
            ("$F$", lambda item: statistic(item.test)),
            *((weights_text(weights), partial(_error_sum, weights)) for weights in CANDIDATES),
            ("Weights used", lambda item: f"{weights_text(item.chosen)}: {item.reason}"),
        ],
        f"Under each weighting stands its sum of absolute relative errors, in percent. {MARKS} The test is two-sided.",
    )
