"""Which of many analytes are worked and drawn."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from typing import TypeVar

from muhelpers.document.numbers import NOTHING
from muhelpers.inputs.congener_names import identify
from muhelpers.records import Scoped
from muhelpers.report.viewing import Page

S = TypeVar("S", bound=Scoped)
MOST_ROWS = 60
_MOST_DRAWN = 6


def is_congener(item: Scoped) -> bool:
    return identify(item.scope.analyte or "").kind == "congener"


def worked(items: Sequence[S], page: Page) -> list[S]:
    """Without `worked_examples`, a sum comes before a congener."""
    return page.worked(sorted(items, key=is_congener))


def featured(items: Sequence[S], page: Page) -> list[S]:
    """Everything about the worked examples, and about the first few analytes that are no congeners."""
    examples = worked(items, page)
    names = [item.scope.analyte for item in (*examples, *items) if not is_congener(item)]
    chosen = {*list(dict.fromkeys(names))[:_MOST_DRAWN], *(item.scope.analyte for item in examples)}
    return [item for item in items if item.scope.analyte in chosen]


def day(value: date | None) -> str:
    return value.isoformat() if value else NOTHING
