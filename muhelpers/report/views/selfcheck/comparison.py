"""Printed value, computed value, tolerance and verdict, with each misprint explained."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Callout, Conclusion, Heading, Paragraph, Table
from muhelpers.document.checks import grouped
from muhelpers.document.layout import without_empty_columns
from muhelpers.document.numbers import exact, fixed, number
from muhelpers.document.text import Text, counted, rich, styled, verdict
from muhelpers.report.viewing import Page, view
from muhelpers.rounding import to_significant
from muhelpers.selfcheck.comparison import Comparison
from muhelpers.selfcheck.example import Example


def _row(example: Example, remarks: Sequence[str]) -> list[Text]:
    decimals = -int(example.expected.as_tuple().exponent)
    return [
        example.what + f" ({example.unit})" * bool(example.unit),
        example.printed.replace("-", "−"),
        example.corrected.replace("-", "−"),
        fixed(example.computed, decimals + 2) if decimals < 9 else number(example.computed, 6),
        exact(float(to_significant(example.allowed, 3))),
        verdict("pass" if example.agrees else "fail"),
        str(remarks.index(example.explanation) + 1) if example.explanation else "",
    ]


def _method(item: Comparison) -> Iterator[Block]:
    yield Heading(item.title, 2)
    remarks = list(dict.fromkeys(example.explanation for example in item.examples if example.explanation))
    headers = ["Quantity", "Printed", "Corrected", "Computed", "Tolerance", "Verdict", "Remark"]
    explained: set[str] = set()
    for source, examples in grouped(item.examples, lambda example: example.source).items():
        rows = [_row(example, remarks) for example in examples]
        yield without_empty_columns(Table(headers, rows, source, keys=0))
        for remark in remarks:
            if remark not in explained and any(example.explanation == remark for example in examples):
                explained.add(remark)
                yield Paragraph(styled("quiet", f"Remark {remarks.index(remark) + 1}. {remark}"))
    if item.obstacle:
        yield Callout("fail", f"The remaining examples cannot be computed: {item.obstacle}.")


@view(Comparison, lists_checks=True)
def comparisons(items: Sequence[Comparison], page: Page) -> Iterator[Block]:
    examples = [example for item in items for example in item.examples]
    agreeing = f"{sum(example.agrees for example in examples)} of {len(examples)}"
    misprints = counted(sum(bool(example.corrected) for example in examples), "value")
    template = (
        "This installation reproduces **{}** published values within their tolerance. For {} the publication is "
        "wrong: there the comparison is with the corrected value, and a remark gives the reason."
    )
    yield Conclusion([Paragraph(rich(template, agreeing, misprints))])
    for item in items:
        yield from _method(item)
