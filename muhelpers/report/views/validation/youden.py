"""Youden's trials and their effects."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from muhelpers.document.blocks import Block, Formula, Table
from muhelpers.document.numbers import number, quantity, tex, tex_squares
from muhelpers.document.text import Text, rich, styled
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.validation.showing import MARKS, frac, in_unit, root, scoped_table, statistic
from muhelpers.validation.youden import EFFECT, SIGNS, Ruggedness


def _worked(item: Ruggedness, page: Page) -> Iterator[Block]:
    rows: list[list[Text]] = [
        [
            f"{own.letter}: {'not used' if own.factor is None else own.factor}".rstrip(": "),
            "\u00a0".join(SIGNS[own.letter].replace("-", "−")),
            number(own.size, 3),
            statistic(own.test) if item.s_wr else "–",
            statistic(own.guideline_test),
        ]
        for own in item.effects
    ]
    trials = {"Unchanged": item.unchanged} if item.unchanged is not None else {}
    trials |= {f"Trial {trial}": y for trial, y in enumerate(item.trials, 1)}
    yield Table(
        list(trials), [list(map(number, trials.values()))], in_unit(page, f"The mean results of {page.label(item)}."), 0
    )
    headers: list[Text] = ["Factor", "Trials 1 to 8", rich("$E$"), rich("$t$"), rich("Guideline's $t$")]
    yield Table(headers, rows, f"A plus marks the trials in which a factor has its original value. {MARKS}")

    largest = max(item.effects, key=lambda own: abs(own.size))
    terms = " ".join(f"{sign} {tex(y)}" for sign, y in zip(SIGNS[largest.letter], item.trials, strict=True))[2:]
    result = quantity(largest.size, page.unit, 3)
    yield Formula(
        rf"E_\mathrm{{{largest.letter}}}", frac(r"\sum \pm y_i", "4"), frac(terms, "4"), result, EFFECT.source
    )
    numbers = root(rf"\frac{{2}}{{7}} \, ({tex_squares((own.size for own in item.effects), 3)})")
    yield Formula(
        r"\mathrm{SD}", root(r"\frac{2}{7} \sum E_i^2"), numbers, quantity(item.sd, page.unit, 3), EFFECT.source
    )
    if item.s_wr:
        general, numbers = (
            frac(r"|E| \sqrt{2}", r"s_\mathrm{WR}"),
            frac(rf"{tex(abs(largest.size))} \cdot \sqrt{{2}}", item.s_wr.sd),
        )
        yield Formula("t", general, numbers, number(largest.test.statistic, 3), EFFECT.source)


def _effect(place: int, item: Ruggedness) -> Text:
    own = item.effects[place]
    figure = number(own.size, 3)
    return styled("strong", f"{figure}\u00a0!") if own.test.significant and own.factor is not None else figure


@view(Ruggedness)
def ruggedness(items: Sequence[Ruggedness], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        yield from _worked(item, page)
    yield scoped_table(
        items,
        page,
        [
            *((letter, partial(_effect, place)) for place, letter in enumerate(SIGNS)),
            ("SD", lambda item: number(item.sd, 3)),
            (r"$s_\mathrm{WR}$", lambda item: number(item.s_wr.sd if item.s_wr else None, 3)),
        ],
        in_unit(page, "The effects of the factors; a bold one with ! is significant."),
    )
