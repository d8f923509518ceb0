"""How much is shown of each sample, so that a report on hundreds of them stays usable."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar, cast

from muhelpers.document.blocks import Table
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import NOTHING
from muhelpers.document.text import Text
from muhelpers.inputs.campaigns.compliance import Compliance
from muhelpers.inputs.congeners import I_TEQ, NDL_PCB_SUM, PCB_TEQ, PCDD_F_TEQ, TOTAL_TEQ
from muhelpers.records import Scoped
from muhelpers.report.viewing import Page

S = TypeVar("S", bound=Scoped)

_MOST_SAMPLES_IN_FULL = 8
_SHORT = {PCDD_F_TEQ: "PCDD/F TEQ", PCB_TEQ: "DL-PCB TEQ", TOTAL_TEQ: "Total TEQ"}
_SUMS = (I_TEQ, *_SHORT, NDL_PCB_SUM)


def campaign_of(page: Page) -> Compliance:
    return cast(Compliance, page.campaign)


def short_name(analyte: str) -> str:
    return _SHORT.get(analyte, analyte)


def sums_first(analyte: str) -> int:
    """A key to sort by."""
    return _SUMS.index(analyte) if analyte in _SUMS else len(_SUMS)


def are_few(items: Sequence[Scoped]) -> bool:
    return len({item.scope.sample for item in items}) <= _MOST_SAMPLES_IN_FULL


def worked(items: Sequence[S], page: Page) -> list[S]:
    """Everything about the samples that are worked examples, or about the first."""
    chosen = {item.scope.sample for item in page.worked(items)}
    return [item for item in items if item.scope.sample in chosen]


def analysis_of(item: Scoped) -> str:
    return " · ".join(filter(None, [item.scope.sample, item.scope.series]))


def side_by_side(items: Sequence[S], columns: Sequence[tuple[str, Callable[[S], Text]]], caption: str) -> Table:
    """A row for each analysis, and these columns for each analyte."""
    names = list(dict.fromkeys(item.scope.analyte or "" for item in items))
    rows: list[list[Text]] = []
    for label, same in grouped(items, analysis_of).items():
        own = {item.scope.analyte: item for item in same}
        rows.append([label, *(cell(own[name]) if name in own else NOTHING for name in names for _, cell in columns)])
    headers = ["Sample", *(f"{short_name(name)} {title}".strip() for name in names for title, _ in columns)]
    return Table(headers, rows, caption, folded=True)
