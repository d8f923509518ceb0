"""The robust mean and the z scores."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula, Table
from muhelpers.document.numbers import fixed, number, quantity, tex
from muhelpers.document.text import rich
from muhelpers.report.viewing import Page, analyte_of, view
from muhelpers.report.views.validation.interlaboratory.bars import grouped_bars
from muhelpers.report.views.validation.interlaboratory.shared import by_case, by_laboratory, to_draw
from muhelpers.sources import ISO_13528
from muhelpers.stats.robust import MAD_FACTOR, SD_FACTOR
from muhelpers.validation.interlaboratory.proficiency import ACTION, Z_SCORE, Consensus, Scores, signal

_ROUNDS_SHOWN = 5
_STARS = {"": "", "questionable": "*", "unsatisfactory": "**"}


def _rounds(item: Consensus, label: str) -> Table:
    estimates = item.robust.estimates
    shown = dict.fromkeys([*range(min(_ROUNDS_SHOWN, len(estimates))), len(estimates) - 1])
    rows = [
        [str(index or "start"), *(number(value, 5) for value in (each.mean, each.sd, each.low, each.high))]
        for index, each in ((index, estimates[index]) for index in shown)
    ]
    headers = [rich(header) for header in ("Round", "$x^*$", "$s^*$", "$x^* - 1.5 s^*$", "$x^* + 1.5 s^*$")]
    return Table(headers, rows, f"{label}: the first rounds of Algorithm A, and the last")


def _consensus_formulas(item: Consensus, page: Page) -> Iterator[Block]:
    robust, source = item.robust, ISO_13528("C.3")
    if robust.mad:
        general, numbers = rf"{MAD_FACTOR} \cdot \mathrm{{MAD}}", rf"{MAD_FACTOR} \cdot {tex(robust.mad)}"
        start = quantity(robust.estimates[0].sd, page.unit)
        yield Formula(r"s^*_\mathrm{start}", general, numbers, start, source, page.label(item))
    yield _rounds(item, page.label(item))
    general, numbers = rf"{SD_FACTOR} \, s_\mathrm{{moved}}", rf"{SD_FACTOR} \cdot {tex(robust.sd / SD_FACTOR)}"
    yield Formula("s^*", general, numbers, quantity(robust.sd, page.unit), source)
    numbers = rf"1.25 \cdot \frac{{{tex(robust.sd)}}}{{\sqrt{{{robust.n}}}}}"
    yield Formula("u(x^*)", r"1.25 \, \frac{s^*}{\sqrt{p}}", numbers, quantity(robust.u, page.unit), ISO_13528("7.7"))


@view(Consensus)
def consensus(items: Sequence[Consensus], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        yield from _consensus_formulas(item, page)
    yield by_case(
        items,
        [
            ("$p$", lambda item: str(item.robust.n)),
            ("Median", lambda item: number(item.robust.estimates[0].mean, 5)),
            ("MAD", lambda item: number(item.robust.mad)),
            ("$x^*$", lambda item: number(item.robust.mean, 5)),
            ("$s^*$", lambda item: number(item.robust.sd)),
            ("$u(x^*)$", lambda item: number(item.robust.u)),
        ],
        "Robust statistics" + f", in {page.unit}" * bool(page.unit),
    )


def _score_formulas(item: Scores, page: Page) -> Iterator[Formula]:
    robust, cell = item.consensus.robust, item.consensus.study.cells[0]
    difference, sigma = f"{tex(cell.mean, 5)} - {tex(robust.mean, 5)}", tex(item.sigma)
    yield Formula(
        "z",
        r"\frac{\bar{y}_i - x^*}{\sigma_\mathrm{pt}}",
        rf"\frac{{{difference}}}{{{sigma}}}",
        fixed(item.z(cell), 2),
        Z_SCORE.source,
        f"{page.label(item)}, laboratory {cell.laboratory}",
    )
    yield Formula(
        "z'",
        r"\frac{\bar{y}_i - x^*}{\sqrt{\sigma_\mathrm{pt}^2 + u(x^*)^2}}",
        rf"\frac{{{difference}}}{{\sqrt{{{sigma}^2 + {tex(robust.u)}^2}}}}",
        fixed(item.z_prime(cell), 2),
        ISO_13528("9.5"),
    )


def _cells(item: Scores) -> dict[str, str]:
    def starred(score: float) -> str:
        return fixed(score, 2) + _STARS[signal(score)]

    cells = item.consensus.study.cells
    return {c.laboratory: starred(item.z(c)) + f"\u00a0({starred(item.z_prime(c))})" * item.uncertain for c in cells}


@view(Scores)
def z_scores(items: Sequence[Scores], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        yield from _score_formulas(item, page)
    yield by_case(
        items,
        [
            (page.in_unit(r"$\sigma_\mathrm{pt}$"), lambda item: number(item.sigma)),
            ("Origin", lambda item: item.origin),
            (r"$u(x^*)/\sigma_\mathrm{pt}$", lambda item: number(item.consensus.robust.u / item.sigma, 3)),
        ],
    )
    primes = ", with z′ in brackets" * any(item.uncertain for item in items)
    yield from by_laboratory(items, _cells, f"z scores{primes}; * questionable, ** unsatisfactory")
    limits = Z_SCORE.high or 0, ACTION
    for own in to_draw(items, page, lambda item: any(signal(item.z(cell)) for cell in item.consensus.study.cells)):
        bars = [(item, {cell.laboratory: item.z(cell) for cell in item.consensus.study.cells}, limits) for item in own]
        yield grouped_bars(bars, "z", f"{analyte_of(own[0])}: z scores, with the limits of 2 and 3.")
