"""One step of the method, taken for everything that the step before could assess."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeVar

from muhelpers.records import NotAssessed, Scoped, attempt
from muhelpers.sources import ANDERSEN

S = TypeVar("S", bound=Scoped)
T = TypeVar("T")


def for_each(
    items: Iterable[S | NotAssessed],
    compute: Callable[[S], T],
    name: str,
    title: str,
    clause: str,
    *,
    required: bool = False,
) -> list[T | NotAssessed]:
    """What was not assessed has given its reason at its own step, and is not repeated."""
    return [
        attempt(partial(compute, item), name, title, item.scope, ANDERSEN(clause), required=required)
        for item in items
        if not isinstance(item, NotAssessed)
    ]
