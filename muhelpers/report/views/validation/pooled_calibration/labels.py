"""How the views of pooled calibrations name a row, a panel and an axis."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from muhelpers.records import Scoped
from muhelpers.report.figures import short


def label(item: Scoped) -> str:
    """Short enough for a column: the notebook explains IS."""
    scope = item.scope
    return " in ".join(filter(None, [scope.analyte, scope.sample])) + " with IS" * bool(scope.component)


def panel_title(item: Scoped) -> str:
    return short(label(item), 32)


FOR: tuple[str, Callable[[Any], str]] = ("For", label)
