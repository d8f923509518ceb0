"""Repeatability, reproducibility, the series effect, and the limits r and WR."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import NOTHING, number, p_value, percent, quantity, tex, tex_sum
from muhelpers.document.text import listing, rich
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.validation.showing import (
    MARKS,
    dof_text,
    frac,
    in_unit,
    root,
    scoped_table,
    squared,
    statistic,
)
from muhelpers.stats.anova import Anova
from muhelpers.validation.accuracy.scatter import (
    PRECISION,
    REPEATABILITY,
    SERIES_EFFECT,
    Deviation,
    Precision,
    PrecisionLimits,
    SeriesEffect,
)

S_WR = r"s_\mathrm{WR}"
_MS_BETWEEN = r"\mathrm{MS}_\mathrm{b}"


def _anova_formulas(anova: Anova, label: str, page: Page) -> Iterator[Formula]:
    source, unit = PRECISION.source, page.unit
    within = tex_sum(rf"{n - 1} \cdot {squared(sd)}" for n, sd in zip(anova.counts, anova.sds, strict=True))
    general = root(frac(r"\sum (n_i - 1) \, s_i^2", "N - p"))
    yield Formula("s_r", general, root(frac(within, anova.dof_within)), quantity(anova.s_within, unit), source, label)
    between = tex_sum(rf"{n} \cdot {squared(m - anova.mean)}" for n, m in zip(anova.counts, anova.means, strict=True))
    general = frac(r"\sum n_i \, (\bar{x}_i - \bar{x})^2", "p - 1")
    yield Formula(_MS_BETWEEN, general, frac(between, anova.dof_between), number(anova.ms_between), source)
    numbers = root(frac(f"{tex(anova.ms_between)} - {squared(anova.s_within)}", anova.n0))
    result = quantity(anova.s_between, unit) if anova.s_between else "0, since the variance is not positive"
    size = "" if anova.balanced else rich(r"The series differ in size: $n_0 = (N - \Sigma n_i^2 / N) / (p - 1)$")
    yield Formula(r"s_\mathrm{b}", root(frac(f"{_MS_BETWEEN} - s_r^2", "n_0")), numbers, result, source, size)
    numbers = root(f"{squared(anova.s_within)} + {squared(anova.s_between)}")
    yield Formula(S_WR, root(r"s_r^2 + s_\mathrm{b}^2"), numbers, quantity(anova.s_total, unit), source)


def _sd(deviation: Deviation | None) -> str:
    return number(deviation.sd if deviation else None)


@view(Precision)
def precision(items: Sequence[Precision], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        if item.anova:
            yield from _anova_formulas(item.anova, page.label(item), page)
        if item.total and item.rsd_wr:
            general, numbers = frac(S_WR, r"\bar{x}"), frac(item.total.sd, item.overall.mean)
            symbol, result = r"\mathrm{RSD}_\mathrm{WR}", percent(item.rsd_wr, 4)
            yield Formula(symbol, rf"100 \cdot {general}", rf"100 \cdot {numbers}", result, PRECISION.source)
    yield scoped_table(
        items,
        page,
        [
            ("$N$", lambda item: str(item.overall.n)),
            ("$n_0$", lambda item: dof_text(item.anova.n0 if item.anova else None)),
            ("Mean", lambda item: number(item.overall.mean)),
            (f"${_MS_BETWEEN}$", lambda item: number(item.anova.ms_between if item.anova else None)),
            ("$s_r$", lambda item: _sd(item.within)),
            (r"$s_\mathrm{b}$", lambda item: number(item.anova.s_between if item.anova else None)),
            (f"${S_WR}$", lambda item: _sd(item.total)),
            (r"$\mathrm{RSD}_\mathrm{WR}$ (%)", lambda item: number(item.rsd_wr)),
        ],
        in_unit(page),
    )


def _pairs(item: SeriesEffect) -> str:
    if not item.test.significant:
        return NOTHING
    return listing((f"{first} ≠ {second}" for first, second in item.differing), 6) or "no single pair"


@view(SeriesEffect, lists_checks=True)
def series_effect(items: Sequence[SeriesEffect], page: Page) -> Iterator[Block]:
    source = SERIES_EFFECT.source
    for item in page.worked(items):
        numbers = frac(item.anova.ms_between, squared(item.anova.s_within))
        yield Formula(
            "F", frac(_MS_BETWEEN, "s_r^2"), numbers, number(item.test.statistic, 3), source, page.label(item)
        )
    for item in page.worked([item for item in items if item.contrasts]):
        pair, anova = max(item.contrasts, key=lambda own: own.statistic), item.anova
        sizes = f"{frac(1, anova.counts[pair.first])} + {frac(1, anova.counts[pair.second])}"
        general = "s_r " + root(r"(p - 1) \, F_\mathrm{crit} \, (\frac{1}{n_i} + \frac{1}{n_j})")
        numbers = tex(anova.s_within) + root(rf"{anova.dof_between} \cdot {tex(pair.critical)} \, ({sizes})")
        names, difference = (
            listing(item.names[place] for place in (pair.first, pair.second)),
            number(abs(pair.difference)),
        )
        label = f"Scheffé's critical difference, {page.label(item)}; {names} differ by {difference}"
        yield Formula(r"\Delta", general, numbers, quantity(pair.critical_difference, page.unit), source, label)
    yield scoped_table(
        items,
        page,
        [
            (r"$\nu$", lambda item: f"{item.anova.dof_between}, {item.anova.dof_within}"),
            ("$F$", lambda item: statistic(item.test)),
            ("$p$", lambda item: p_value(item.test.p)),
            ("Series that differ (Scheffé)", _pairs),
        ],
        MARKS,
    )


def _t(deviation: Deviation | None) -> str:
    return f"{number(deviation.t)} ({dof_text(deviation.dof)})" if deviation else NOTHING


def _limit(deviation: Deviation | None) -> str:
    return number(deviation.limit if deviation else None, 3)


@view(PrecisionLimits)
def limits(items: Sequence[PrecisionLimits], page: Page) -> Iterator[Block]:
    for item in page.worked(items) if page.campaign.notebook == "full" else ():
        lines = (
            ("r", "s_r", item.within, REPEATABILITY.source),
            (r"\mathrm{WR}", S_WR, item.guideline, PRECISION.source),
        )
        for name, symbol, own, source in lines:
            if own:
                numbers, result = (
                    rf"{tex(own.t)} \cdot \sqrt{{2}} \cdot {tex(own.sd)}",
                    quantity(own.limit, page.unit, 3),
                )
                yield Formula(
                    name, rf"t \sqrt{{2}} \, {symbol}", numbers, result, source, page.label(item) * (name == "r")
                )
    yield scoped_table(
        items,
        page,
        [
            ("$t$ ($N - p$)", lambda item: _t(item.within)),
            ("$r$", lambda item: _limit(item.within)),
            ("$t$ ($N - 1$)", lambda item: _t(item.guideline)),
            ("WR", lambda item: _limit(item.guideline)),
            ("$t$ (Satterthwaite)", lambda item: _t(item.cautious)),
            ("WR, cautious", lambda item: _limit(item.cautious)),
        ],
        in_unit(
            page, "The guideline's N − 1 overstates the degrees of freedom when days differ; the last limit does not."
        ),
    )
