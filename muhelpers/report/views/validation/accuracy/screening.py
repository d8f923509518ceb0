"""Outlier, normality and variance tests."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula, Table
from muhelpers.document.numbers import NOTHING, exact, number, tex, tex_sum
from muhelpers.document.text import Text, joined, rich
from muhelpers.report.viewing import Page, analyte_of, view
from muhelpers.report.views.validation.showing import MARKS, abridged, frac, in_unit, scoped_table, statistic
from muhelpers.stats.normality import ShapiroWilk
from muhelpers.stats.outliers import Cochran, Dixon, Grubbs
from muhelpers.stats.variances import Bartlett, Hartley, MinimumVariance
from muhelpers.validation.accuracy.screening import COCHRAN, GRUBBS, Normality, Outliers, SeriesVariances, Suspects


def _outlier_formulas(item: Suspects, page: Page) -> Iterator[Formula]:
    if isinstance(g := item.grubbs, Grubbs):
        general, numbers = frac(r"|x - \bar{x}|", "s"), frac(f"|{tex(g.value, 5)} - {tex(g.mean, 5)}|", g.sd)
        yield Formula("G", general, numbers, number(g.statistic, 3), GRUBBS.source, page.label(item))
    if isinstance(q := item.dixon, Dixon) and q.range:
        general = frac(r"\mathrm{gap}", r"\mathrm{range}")
        yield Formula("Q", general, frac(q.gap, q.range), number(q.statistic, 3), GRUBBS.source)


@view(Outliers, lists_checks=True)
def outliers(items: Sequence[Outliers], page: Page) -> Iterator[Block]:
    series = [own for item in items for own in item.series]
    for own in page.worked(series):
        yield from _outlier_formulas(own, page)
    policy = "removed" if items[0].remove else "retained"
    yield scoped_table(
        series,
        page,
        [
            ("$n$", lambda own: str(own.batch.summary.n)),
            ("Mean", lambda own: number(own.batch.summary.mean, 5)),
            ("$s$", lambda own: number(own.batch.summary.sd if own.batch.summary.n > 1 else None)),
            ("Furthest", lambda own: number(own.grubbs.value, 5) if isinstance(own.grubbs, Grubbs) else NOTHING),
            ("Grubbs' $G$", lambda own: statistic(own.grubbs)),
            ("Dixon's $Q$", lambda own: statistic(own.dixon)),
        ],
        in_unit(page, f"The series as measured. {MARKS} Results that Grubbs' test flags are {policy}."),
    )


@view(Normality, lists_checks=True)
def normality(items: Sequence[Normality], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        series, test = next(iter(item.tests.items()))
        if isinstance(test, ShapiroWilk):
            general = frac(r"(\sum a_i \, x_{(i)})^2", r"\sum (x - \bar{x})^2")
            numbers = frac(f"{tex(test.weighted_sum)}^2", test.sum_of_squares)
            yield Formula(
                "W", general, numbers, number(test.statistic, 3), GRUBBS.source, f"{page.label(item)}, {series}"
            )
    items, more = abridged(items, page)
    names = list(dict.fromkeys(name for item in items for name in item.tests))
    apart = len(names) <= 5
    rows: list[list[Text]] = []
    for item in items:
        cells = (
            [statistic(item.tests.get(name)) for name in names]
            if apart
            else [joined(map(statistic, item.tests.values()), "; ")]
        )
        rows.append([analyte_of(item), exact(item.scope.level), *cells])
    headers = [rich("$W$, {}", name) for name in names] if apart else [rich("$W$ of each series")]
    yield Table(
        ["Analyte", page.in_unit("Level"), *headers], rows, f"A small W speaks against normality. {MARKS}{more}", 2
    )


def _variance_formulas(item: SeriesVariances, page: Page) -> Iterator[Formula]:
    source, total = COCHRAN.source, r"\sum s_i^2"
    if isinstance(c := item.cochran, Cochran):
        general = frac(r"s_\mathrm{max}^2", total)
        yield Formula("C", general, frac(c.largest, c.total), number(c.statistic, 3), source, page.label(item))
    if isinstance(m := item.minimum, MinimumVariance):
        general = frac(r"s_\mathrm{min}^2", total)
        yield Formula(r"C_\mathrm{min}", general, frac(m.smallest, m.total), number(m.statistic, 3), source)
    if isinstance(h := item.hartley, Hartley):
        general = frac(r"s_\mathrm{max}^2", r"s_\mathrm{min}^2")
        yield Formula(r"F_\mathrm{max}", general, frac(h.largest, h.smallest), number(h.statistic, 3), source)
    if isinstance(b := item.bartlett, Bartlett):
        s_r, parts = tex(b.pooled_variance**0.5), (batch.summary for batch in item.batches)
        logs = tex_sum(rf"{own.n - 1} \ln {frac(s_r, own.sd)}" for own in parts)
        general, numbers = r"\frac{2}{K} \sum (n_i - 1) \ln \frac{s_r}{s_i}", rf"{frac(2, b.correction)} \, ({logs})"
        label = rich("$K$ is Bartlett's correction for small series")
        yield Formula(r"\chi^2", general, numbers, number(b.statistic, 3), source, label)


@view(SeriesVariances, lists_checks=True)
def variances(items: Sequence[SeriesVariances], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        yield from _variance_formulas(item, page)
    yield scoped_table(
        items,
        page,
        [
            ("Sizes", lambda item: ", ".join(str(batch.summary.n) for batch in item.batches)),
            ("Cochran's $C$", lambda item: statistic(item.cochran)),
            (r"$C_\mathrm{min}$", lambda item: statistic(item.minimum)),
            (r"Hartley's $F_\mathrm{max}$", lambda item: statistic(item.hartley)),
            (r"Bartlett's $\chi^2$", lambda item: statistic(item.bartlett)),
        ],
        f"{MARKS} With unequal sizes Cochran's test is approximate, and the minimum-variance test does not apply.",
    )
