"""Test results against their limits."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from decimal import Decimal

from muhelpers.document.blocks import Block, Conclusion, Formula, Paragraph, Table
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import NOTHING, exact, number, quantity, tex, tex_exact
from muhelpers.document.text import Text, counted, listing, rich, styled
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.report.views.validation.showing import abridged, frac, in_unit
from muhelpers.rounding import reported
from muhelpers.validation.use.decisions import INTERPRETATION, Content, Interpretation

_MEANINGS = {
    "suspect": "Suspect: x − U exceeds the limit, which is no proof outside the working range, "
    "at the basic level, or with a design that falls short.",
    "undecided": "Undecided: the result is only known to be below a value that is itself above the limit.",
}


def _digits(limit: Decimal) -> Decimal:
    """A limit written as 0.040 prescribes its figures; against any other, a result gets one more (5.3)."""
    written = f"{limit:f}"
    if "." not in written:
        return Decimal(f"{written}.0")
    return limit if written.endswith("0") else Decimal(f"{written}0")


def _reported(item: Interpretation) -> str:
    if not item.quantified:
        return f"<\u00a0{number(item.unquantified, 2)}"
    limit = _digits(item.limit.quantity.digits) if item.limit else None
    exceeds = item.decision in ("non-compliant", "suspect")
    figures = reported(item.x, item.expanded, limit, exceeds=exceeds).replace("-", "−")
    return figures + f" (and <\u00a0{number(item.unquantified, 2)} more)" * bool(item.unquantified)


def _formulas(item: Interpretation, own: Content, page: Page) -> Iterator[Formula]:
    source, label = INTERPRETATION.source, f"{item.scope.sample}, {own.analyte}"
    divisors = [("R / 100", tex(own.recovery / 100))] if own.recovery else []
    divisors += [("f", tex_exact(own.reduction))] * (own.reduction != 1)
    if divisors:
        symbols, numbers = (r" \cdot ".join(part) for part in zip(*divisors, strict=True))
        general = frac(r"x_\mathrm{measured}", symbols)
        yield Formula("x", general, frac(tex_exact(own.measured), numbers), quantity(own.x, page.unit), source, label)
    general, numbers = frac(r"x \cdot U_\mathrm{rel}", "100"), frac(rf"{tex(own.x)} \cdot {tex(own.relative_u)}", "100")
    yield Formula("U", general, numbers, quantity(own.expanded, page.unit), source, "" if divisors else label)


def _contents(items: Sequence[Interpretation], page: Page) -> Table:
    rows: list[list[Text]] = []
    items, more = abridged(items, page)
    for item in items:
        for own in item.contents:
            sign, divisors = "<\u00a0" * own.below, (number(own.recovery), exact(own.reduction))
            spread = [NOTHING] * 2 if own.below else [number(own.relative_u), number(own.expanded)]
            rows.append(
                [
                    item.scope.sample or "",
                    own.analyte,
                    sign + exact(own.measured),
                    *divisors,
                    sign + number(own.x),
                    *spread,
                ]
            )
    headers = (
        "Sample",
        "Analyte",
        "Measured",
        "Recovery $R$ (%)",
        "Reduction $f$",
        "$x$",
        r"$U_\mathrm{rel}$ (%)",
        "$U$",
    )
    caption = (
        "U and R are those of the nearest level; above the limit, U is at least that at the limit. "
        "A dash under R means that the result is not corrected."
    )
    return Table([rich(header) for header in headers], rows, in_unit(page, caption) + more, 2)


@view(Interpretation)
def interpretation(items: Sequence[Interpretation], page: Page) -> Iterator[Block]:
    by_decision = grouped(items, lambda item: item.decision)
    tally = listing(
        f"{len(same)} {'without a limit' if word == 'no limit' else word}" for word, same in by_decision.items()
    )
    exceeding = listing((page.label(item) for item in by_decision.get("non-compliant", ())), 6)
    summary = f"{counted(len(items), 'test result')}: {tally}." + f" Non-compliant: {exceeding}." * bool(exceeding)
    yield Conclusion([Paragraph(summary)])
    for item in page.worked([item for item in items if item.quantified]):
        yield from _formulas(item, next(own for own in item.contents if not own.below), page)
    yield _contents(items, page)
    yield tabulate(
        items,
        [
            ("Sample", lambda item: item.scope.sample or ""),
            ("Analyte or group", lambda item: item.scope.component or analyte_of(item)),
            (r"$x \pm U$ ($k = 2$)", _reported),
            ("$x - U$", lambda item: number(item.x - item.expanded if item.quantified else None)),
            ("Limit", lambda item: f"{item.limit.quantity.digits:f}" if item.limit else NOTHING),
            ("Decision", lambda item: styled("text" if item.decision == "compliant" else "strong", item.decision)),
        ],
        in_unit(page, "The results as they are reported. The U of a group is the sum of its members'."),
        keys=2,
    )
    yield from (Paragraph(meaning) for word, meaning in _MEANINGS.items() if word in by_decision)
