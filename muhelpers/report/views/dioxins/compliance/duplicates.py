"""Means of duplicates, their agreement, and the expanded uncertainty."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.compliance.duplicates import CRITICAL_RANGE, Mean, u_of_mean
from muhelpers.document.blocks import Block, Formula, Paragraph
from muhelpers.document.numbers import NOTHING, number, quantity, tex, tex_squares
from muhelpers.document.text import verdict
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.report.views.dioxins.compliance.samples import campaign_of, worked
from muhelpers.sources import EURL
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR


def _single(item: Mean, page: Page) -> Iterator[Formula]:
    if item.expanded:
        numbers = rf"{COVERAGE_FACTOR} \cdot {tex(item.estimates[0].u or 0.0)}"
        result = quantity(item.expanded.used, page.unit)
        yield Formula("U", r"k \cdot u", numbers, result, EURL("eq. 24"), page.label(item))


def _repeated(item: Mean, page: Page) -> Iterator[Formula]:
    n, source = len(item.estimates), EURL("4.2.1")
    numbers = rf"\frac{{{' + '.join(tex(each.content.upper) for each in item.estimates)}}}{{{n}}}"
    yield Formula(r"\bar{x}", r"\frac{\sum x_j}{n}", numbers, quantity(item.upper, page.unit), source, page.label(item))
    if item.s_rw is not None and item.agreement:
        general, numbers = (rf"{CRITICAL_RANGE[n]} \cdot {s}" for s in (r"s_\mathrm{Rw}", tex(item.s_rw)))
        yield Formula(r"R_\mathrm{w}", general, numbers, quantity(item.agreement.criterion.high, page.unit), source)
    if item.expanded and item.parts:
        numbers = " + ".join(tex(part.expanded.used) for part in item.parts if part.expanded)
        yield Formula(
            "U", r"U_\mathrm{PCDD/F} + U_\mathrm{PCB}", numbers, quantity(item.expanded.used, page.unit), source
        )
    if not item.expanded or item.parts:
        return
    u = [each.u or 0.0 for each in item.estimates]
    if item.disagrees:
        numbers = rf"{COVERAGE_FACTOR} \cdot \frac{{{' + '.join(map(tex, u))}}}{{{n}}}"
        yield Formula("U", r"k \cdot \frac{\sum u_j}{n}", numbers, quantity(item.expanded.used, page.unit), source)
        return
    numbers = rf"{COVERAGE_FACTOR} \cdot \frac{{\sqrt{{{tex_squares(u)}}}}}{{{n}}}"
    result = quantity(COVERAGE_FACTOR * u_of_mean(u), page.unit)
    yield Formula("U", r"k \cdot \frac{\sqrt{\sum u_j^2}}{n}", numbers, result, EURL("eq. 1"))
    random = [min(each.s_rw or 0.0, own) for each, own in zip(item.estimates, u, strict=True)]
    left = " + ".join(rf"\sqrt{{{tex(own)}^2 - {tex(s)}^2}}" for own, s in zip(u, random, strict=True))
    yield Formula(
        r"U_\mathrm{cautious}",
        r"\frac{k}{n} \sqrt{\left(\sum \sqrt{u_j^2 - s_j^2}\right)^2 + \sum s_j^2}",
        rf"\frac{{{COVERAGE_FACTOR}}}{{{n}}} \sqrt{{\left({left}\right)^2 + {tex_squares(random)}}}",
        quantity(item.expanded.cautious, page.unit),
    )


def _difference(item: Mean) -> str:
    found = [each.content.upper for each in item.estimates]
    return number(max(found) - min(found))


@view(Mean, lists_checks=True)
def means(items: Sequence[Mean], page: Page) -> Iterator[Block]:
    repeated = [item for item in items if item.agreement]
    for item in page.worked([item for item in items if not item.agreement]):
        yield from _single(item, page)
    if not repeated:
        yield Paragraph("Every sample was analysed once.")
        return
    for item in worked(repeated, page):
        yield from _repeated(item, page)
    if campaign_of(page).duplicates == "cautious":
        yield Paragraph("The campaign decides with the cautious U.")
    yield tabulate(
        repeated,
        [
            ("Sample", lambda item: item.scope.sample or ""),
            ("Analyte", analyte_of),
            ("Mean", lambda item: number(item.upper)),
            ("Difference", _difference),
            (r"$s_\mathrm{Rw}$", lambda item: number(item.s_rw)),
            (r"$R_\mathrm{w}$", lambda item: number(item.agreement.criterion.high if item.agreement else None)),
            ("Agreement", lambda item: verdict(item.agreement.verdict) if item.agreement else NOTHING),
            ("$U$", lambda item: number(item.expanded.used if item.expanded else None)),
            ("Cautious $U$", lambda item: number(item.expanded.cautious if item.expanded else None)),
        ],
        f"Samples analysed more than once, in {page.unit}",
        keys=2,
    )
