"""What the views share to show several scenarios without saying anything twice."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TypeVar

from muhelpers.document.blocks import Block, Heading
from muhelpers.document.text import Text
from muhelpers.records import Scoped
from muhelpers.report.viewing import Page

S = TypeVar("S", bound=Scoped)


def title(item: Scoped) -> str:
    return item.scope.series or "As stated"


def has_scenarios(page: Page) -> bool:
    return bool(getattr(page.campaign, "scenarios", None))


def heading(item: Scoped, page: Page) -> Iterator[Block]:
    if has_scenarios(page):
        yield Heading(title(item))


def is_worked(item: S, items: Sequence[S], page: Page) -> bool:
    """Whether its numbers go into the formulas: those of the scenarios under `worked_examples`, or of the first."""
    chosen = page.campaign.worked_examples
    return item.scope.series in chosen if chosen else item is items[0]


def description(name: str, page: Page) -> Text:
    return str(getattr(page.campaign, "descriptions", {}).get(name, ""))
