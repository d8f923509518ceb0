"""What the views of a batch have in common: which peak is worked, and a table for each injection."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from muhelpers.dioxins.isotope_dilution.injections import Injection
from muhelpers.document.blocks import Table
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import fixed, with_unit
from muhelpers.document.text import Text, joined
from muhelpers.records import Check, Scoped
from muhelpers.report.viewing import Columns, Page, analyte_of, tabulate

S = TypeVar("S", bound=Scoped)


def deviation(value: float | None) -> str:
    """In percent, with the one decimal that the tables have."""
    return with_unit(fixed(value, 1), "%")


def labelled(compound: str) -> str:
    return f"¹³C-{compound}"


def sample_of(item: Scoped) -> str:
    return item.scope.sample or item.scope.component or ""


def worked(items: Sequence[S], page: Page, injection: Callable[[S], Injection]) -> list[S]:
    """Like `page.worked`, but a test sample is preferred to the blank that is run before it."""
    return page.worked(sorted(items, key=lambda item: injection(item).type != "sample"))


def marked(figures: str, checks: Iterable[Check]) -> str:
    """The figures, with a star if they miss a criterion."""
    return figures + "*" * any(check.verdict in ("fail", "warning") for check in checks)


def by_injection(items: Sequence[S], columns: Columns[S], caption: Callable[[S], Text]) -> Iterator[Table]:
    """A table of intermediate values for each injection, closed at first in HTML."""
    for sample, own in grouped(items, sample_of).items():
        table = tabulate(own, [("Congener", analyte_of), *columns], joined([f"{sample}: ", caption(own[0])]))
        yield replace(table, folded=True)
