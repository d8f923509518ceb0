"""The reference sample and the duplicates."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.isotope_dilution.comparisons import Duplicate, ReferenceResult, Reported
from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import NOTHING, exact, fixed, number, tex, tex_exact
from muhelpers.inputs.congeners import BY_NAME
from muhelpers.records import Check
from muhelpers.report.viewing import Page, analyte_of, tabulate, view
from muhelpers.report.views.dioxins.isotope_dilution.shared import deviation, marked, sample_of
from muhelpers.sources import HORIZONTAL


def _shown(result: Reported) -> str:
    return "≤\u00a0" * (not result.quantified) + number(result.value)


@view(ReferenceResult)
def reference(items: Sequence[ReferenceResult], page: Page) -> Iterator[Block]:
    for item in page.worked([item for item in items if item.found.quantified]):
        yield Formula(
            "b",
            r"100 \cdot \left( \frac{c}{c_\mathrm{ref}} - 1 \right)",
            rf"100 \cdot \left( \frac{{{tex(item.found.value)}}}{{{tex_exact(item.accepted)}}} - 1 \right)",
            deviation(item.deviation),
            label=page.label(item),
        )
    yield tabulate(
        items,
        [
            ("Reference sample", sample_of),
            ("Analyte", analyte_of),
            (page.in_unit("$c$"), lambda item: _shown(item.found)),
            (page.in_unit(r"$c_\mathrm{ref}$"), lambda item: exact(item.accepted)),
            ("$b$ (%)", lambda i: marked(fixed(i.deviation, 1), [i.check]) if i.found.quantified else NOTHING),
            ("Allowed (%)", lambda item: f"±\u00a0{fixed(item.rule.high, 1)}"),
        ],
        keys=2,
    )


def _difference(item: Duplicate) -> str:
    figures = "≥\u00a0" * (not item.complete) + fixed(item.difference, 1)
    return marked(figures, (record for record in item.records() if isinstance(record, Check)))


@view(Duplicate)
def duplicates(items: Sequence[Duplicate], page: Page) -> Iterator[Block]:
    for item in page.worked([item for item in items if item.complete]):
        first, second = tex(item.first.value), tex(item.second.value)
        yield Formula(
            "D",
            r"100 \cdot \frac{|c_1 - c_2|}{(c_1 + c_2) / 2}",
            rf"100 \cdot \frac{{|{first} - {second}|}}{{({first} + {second}) / 2}}",
            deviation(item.difference),
            HORIZONTAL("table 6"),
            page.label(item),
        )
    if telling := [item for item in items if analyte_of(item) not in BY_NAME or _difference(item).endswith("*")]:
        yield tabulate(
            telling,
            [
                ("Portions", lambda item: f"{item.original} and {sample_of(item)}"),
                ("Analyte", analyte_of),
                ("$c_1$", lambda item: _shown(item.first)),
                ("$c_2$", lambda item: _shown(item.second)),
                ("$D$ (%)", _difference),
            ],
            f"The sums at their upper bound, and the congeners that miss a criterion (*), in {page.unit}",
            keys=2,
        )
