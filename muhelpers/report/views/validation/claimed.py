"""Performance against the claims."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Conclusion, Fields, Formula, Paragraph, Table
from muhelpers.document.numbers import NOTHING, exact, number, percent, tex
from muhelpers.document.text import Text, listing, rich, styled
from muhelpers.report.viewing import Page, analyte_of, view
from muhelpers.report.views.validation.showing import dof_text, frac, root
from muhelpers.validation.claimed import SOURCE, Claimed, ClaimedPrecision, Claims, NextVerification, RsdTest

_RSDS = r"\mathrm{RSD}_r", r"\mathrm{RSD}_\mathrm{WR}"


def _claimed(figures: Sequence[Claimed]) -> str:
    texts = (number(own.value, 3) + (f" at {exact(own.scope.level)}" if own.scope.level else "") for own in figures)
    return "; ".join(texts) or NOTHING


@view(Claims)
def claims(items: Sequence[Claims], page: Page) -> Iterator[Block]:
    for item in items:
        if report := item.report:
            template = "Claims that the campaign does not state are from the {} report {}, whose SHA-256 is {}."
            yield Paragraph(rich(template, report.notebook, report.file, styled("code", report.sha256)))
        rows = [
            [name or "", *(_claimed(own.get(key, ())) for key in ("rsd_r", "rsd_wr", "loq"))]
            for name, own in item.figures.items()
        ]
        headers = ["Analyte", *(rich(f"${symbol}$ (%)") for symbol in _RSDS), page.in_unit("LOQ")]
        yield Table(headers, rows, "The claims. Any on recovery or residuals are the criteria of those steps.")


def _tests(item: ClaimedPrecision) -> list[tuple[str, RsdTest]]:
    both = zip(_RSDS, (item.repeatability, item.reproducibility), strict=True)
    return [(symbol, test) for symbol, test in both if isinstance(test, RsdTest)]


@view(ClaimedPrecision)
def precision(items: Sequence[ClaimedPrecision], page: Page) -> Iterator[Block]:
    levels = listing(map(exact, sorted({item.scope.level or 0 for item in items})), 6)
    yield Conclusion([Fields([("Levels studied", f"{levels} {page.unit}".strip())])])
    for item in page.worked(items):
        for symbol, test in _tests(item):
            general = r"\mathrm{claim} \cdot " + root(frac(r"\chi^2_{0.95}", r"\nu"))
            numbers = rf"{tex(test.claim.value)} \cdot " + root(frac(test.chi2, tex(dof_text(test.dof))))
            label = rich(f"${symbol}$ of {{}}", page.label(item))
            yield Formula(r"\mathrm{limit}", general, numbers, percent(test.limit), SOURCE, label)
    rows: list[list[Text]] = []
    for item in items:
        for symbol, test in _tests(item):
            figures = number(test.claim.value, 3), dof_text(test.dof), number(test.chi2), number(test.limit, 3)
            rows.append(
                [analyte_of(item), exact(item.scope.level), styled("math", symbol), *figures, number(test.observed, 3)]
            )
    headers = [
        "Analyte",
        page.in_unit("Level"),
        "RSD",
        "Claim (%)",
        rich(r"$\nu$"),
        rich(r"$\chi^2$"),
        "Limit (%)",
        "Found (%)",
    ]
    if rows:
        yield Table(headers, rows, keys=3)


@view(NextVerification)
def next_verification(items: Sequence[NextVerification], page: Page) -> Iterator[Block]:
    for item in items:
        due = Fields([("Next verification due", f"{item.due}, a year after {item.done}" if item.due else None)])
        yield from (Conclusion([due]), due)
