"""What views are made with. The view of a class in `muhelpers.X` lives in `muhelpers.report.views.X`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any, TypeVar

from muhelpers.document.blocks import Block, Table
from muhelpers.document.checks import scope_text
from muhelpers.document.text import Text, rich
from muhelpers.inputs.campaign import Campaign
from muhelpers.records import Scoped

T = TypeVar("T")
S = TypeVar("S", bound=Scoped)


@dataclass(frozen=True)
class Page:
    """What a view knows of the report that it writes into."""

    campaign: Campaign

    @property
    def unit(self) -> str:
        return self.campaign.unit

    def label(self, item: Scoped) -> str:
        return scope_text(item.scope, self.unit)

    def in_unit(self, header: str, unit: str | None = None) -> Text:
        """A column's header, which may hold `$symbols$`, with the campaign's unit or another."""
        unit = self.unit if unit is None else unit
        return rich(header + " ({})", unit) if unit else rich(header)

    def worked(self, items: Sequence[S]) -> list[S]:
        """The items whose numbers go into the formulas: the first of each worked example, or the first of all."""
        chosen: dict[str, S] = {}
        for item in items:
            for name in (item.scope.analyte, item.scope.sample, item.scope.material):
                if name in self.campaign.worked_examples:
                    chosen.setdefault(name, item)
        return list({id(item): item for item in chosen.values()}.values()) or list(items[:1])


View = Callable[[Sequence[T], Page], Iterable[Block]]
_VIEWS: dict[type, tuple[View[Any], bool]] = {}


def view(kind: type[T], *, lists_checks: bool = False) -> Callable[[View[T]], View[T]]:
    """Register how all objects of one class in a step are shown. Their checks follow, unless it `lists_checks`."""

    def register(function: View[T]) -> View[T]:
        _VIEWS[kind] = (function, lists_checks)
        return function

    return register


def view_of(kind: type) -> tuple[View[Any], bool] | None:
    package, _, module = kind.__module__.partition(".")
    if kind not in _VIEWS and package == "muhelpers":
        name = f"muhelpers.report.views.{module}"
        try:
            import_module(name)
        except ModuleNotFoundError as missing:
            if not name.startswith(missing.name or "?"):
                raise
    return _VIEWS.get(kind)


Columns = Sequence[tuple[Text, Callable[[T], Text]]]


def tabulate(items: Iterable[T], columns: Columns[T], caption: Text = "", keys: int = 1) -> Table:
    """A row for each item. A header given as `str` is a template: it may hold `$symbols$`, and no users' text."""
    headers = [rich(header) if isinstance(header, str) else header for header, _ in columns]
    return Table(headers, [[cell(item) for _, cell in columns] for item in items], caption, keys)


def analyte_of(item: Scoped) -> str:
    return item.scope.analyte or ""
