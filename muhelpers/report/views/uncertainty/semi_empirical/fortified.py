"""Precision and bias from fortified samples."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from matplotlib.axes import Axes

from muhelpers.document.blocks import Block, Formula, Table
from muhelpers.document.numbers import exact, number, percent, tex, tex_exact, tex_squares, tex_sum
from muhelpers.document.text import Text, rich
from muhelpers.report.figures import BLUE, GREY, multiples, short
from muhelpers.report.viewing import Page, analyte_of, view
from muhelpers.sources import EURL
from muhelpers.uncertainty.semi_empirical.fortified import Bias, Precision


def _precision_formulas(item: Precision, page: Page) -> Iterator[Formula]:
    levels = [(level.n, level.rsd) for level in item.levels if level.rsd is not None]
    first = next(level for level in item.levels if level.rsd is not None)
    numbers = rf"100 \cdot \frac{{{tex(first.sd or 0)}}}{{{tex(first.mean)}}}"
    label = f"{page.label(item)}, {exact(first.added)} {page.unit}"
    yield Formula(
        r"\mathrm{RSD}", r"100 \cdot \frac{s}{\bar{x}}", numbers, percent(first.rsd, 4), EURL("eq. 28"), label
    )
    squares = tex_sum(rf"{n - 1} \cdot {tex(rsd)}^2" for n, rsd in levels)
    yield Formula(
        r"u_\mathrm{Rw}",
        r"\sqrt{\frac{\sum (n_i - 1) \, \mathrm{RSD}_i^2}{\sum (n_i - 1)}}",
        rf"\sqrt{{\frac{{{squares}}}{{{item.dof}}}}}",
        percent(item.u_rel, 4),
        EURL("eq. 8"),
    )
    if test := item.test:
        inverses = tex_sum(f"1/{n - 1}" for n, _ in levels)
        yield Formula(
            "C",
            r"1 + \frac{\sum 1/\nu_i - 1/\sum \nu_i}{3 (k - 1)}",
            rf"1 + \frac{{{inverses} - 1/{item.dof}}}{{3 \cdot {len(levels) - 1}}}",
            number(test.correction),
            label=rich(r"Bartlett's test for $k$ levels, each with $\nu_i = n_i - 1$ degrees of freedom"),
        )
        logs = tex_sum(rf"{n - 1} \ln ({tex(item.u_rel)} / {tex(rsd)})" for n, rsd in levels)
        yield Formula(
            r"\chi^2",
            r"\frac{2}{C} \sum (n_i - 1) \ln \frac{u_\mathrm{Rw}}{\mathrm{RSD}_i}",
            rf"\frac{{2}}{{{tex(test.correction)}}} \, [{logs}]",
            number(test.statistic, 3),
            EURL("H.2.1"),
        )


@view(Precision)
def precision(items: Sequence[Precision], page: Page) -> Iterator[Block]:
    rows: list[list[Text]] = []
    for item in items:
        for level in item.levels:
            pooled = (
                [number(item.u_rel), number(item.test.statistic if item.test else None, 3)]
                if level is item.levels[-1]
                else ["", ""]
            )
            figures = map(number, (level.n, level.mean, level.sd, level.rsd))
            rows.append([analyte_of(item), exact(level.added), *figures, *pooled])
    headers = ["Analyte", page.in_unit("Level"), rich("$n$"), page.in_unit("Mean"), page.in_unit("$s$"), "RSD (%)"]
    yield Table([*headers, rich(r"$u_\mathrm{Rw}$ (%)"), rich(r"$\chi^2$")], rows, keys=2)
    for item in page.worked(items):
        yield from _precision_formulas(item, page)


def _draw_recoveries(axes: Axes, item: Bias) -> None:
    axes.axhline(100, color=GREY, linewidth=0.6)
    for place, (level, relative) in enumerate(zip(item.levels, item.biases, strict=True)):
        recoveries = [100 * (result - item.native) / level.added for result in level.results]
        axes.plot([place] * len(recoveries), recoveries, "o", color=BLUE, mfc="none")
        axes.plot([place - 0.2, place + 0.2], [100 + relative] * 2, color="black")
    axes.set_xticks(range(len(item.levels)), [exact(level.added) for level in item.levels])
    axes.set(title=short(analyte_of(item)), xlim=(-0.6, len(item.levels) - 0.4))


@view(Bias)
def bias(items: Sequence[Bias], page: Page) -> Iterator[Block]:
    worked = page.worked(items)
    for item in worked:
        first = item.levels[0]
        added = tex_exact(first.added)
        yield Formula(
            "b",
            r"100 \cdot \frac{\bar{x} - x_0 - x_\mathrm{fort}}{x_\mathrm{fort}}",
            rf"100 \cdot \frac{{{tex(first.mean)} - {tex(item.native)} - {added}}}{{{added}}}",
            percent(item.biases[0], 3),
            EURL("eq. 11"),
            f"{page.label(item)}, {exact(first.added)} {page.unit}",
        )
        numbers = rf"\sqrt{{\frac{{{tex_squares(item.biases)}}}{{{len(item.biases)}}}}}"
        yield Formula(r"\mathrm{RMS}", r"\sqrt{\frac{\sum b_i^2}{n}}", numbers, percent(item.rms, 4), EURL("eq. 29"))
        numbers = rf"\sqrt{{{tex_squares([item.rms, item.u_fortification])}}}"
        general = r"\sqrt{\mathrm{RMS}^2 + u_\mathrm{fort}^2}"
        yield Formula(r"u_\mathrm{bias}", general, numbers, percent(item.u_rel, 4), EURL("eq. 30"))
    levels = sorted({level.added for item in items for level in item.levels})
    common = len(levels) <= 6
    rows = []
    for item in items:
        own = {level.added: number(b) for level, b in zip(item.levels, item.biases, strict=True)}
        cells = [own.get(level, "–") for level in levels] if common else ["; ".join(own.values())]
        rows.append([analyte_of(item), number(item.native), *cells, number(item.rms), number(item.u_rel)])
    biases = [rich("$b$ at {} (%)", exact(level)) for level in levels] if common else [rich("$b$ by rising level (%)")]
    yield Table(["Analyte", page.in_unit("$x_0$"), *biases, "RMS (%)", rich(r"$u_\mathrm{bias}$ (%)")], rows)
    caption = "Recovery of each result (circles) and each level's mean (bars)."
    yield from multiples(worked, _draw_recoveries, caption, str(page.in_unit("Level")), "Recovery (%)")
