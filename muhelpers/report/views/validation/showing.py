"""What the views of a validation share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from muhelpers.document.blocks import Table
from muhelpers.document.checks import grouped
from muhelpers.document.numbers import NOTHING, exact, number, tex
from muhelpers.document.text import Text, joined, styled
from muhelpers.records import Scoped
from muhelpers.report.figures import markers
from muhelpers.report.viewing import Columns, Page, analyte_of, tabulate
from muhelpers.stats.significance import Significance

S = TypeVar("S", bound=Scoped)
Styles = dict[str, dict[str, Any]]

MOST_PANELS = 12
_MOST_ROWS_OPEN = 40
MOST_ANALYTES_IN_FULL = 50
_SHAPES = {"o": "circles", "s": "squares", "^": "triangles", "D": "diamonds", "v": "inverted triangles"}
MARKS = "Each statistic has its critical value at 5 % in brackets; a bold one with ! is significant."


def frac(above: float | str, below: float | str) -> str:
    """A fraction of two numbers, or of two pieces of LaTeX."""
    top, bottom = (part if isinstance(part, str) else tex(part) for part in (above, below))
    return rf"\frac{{{top}}}{{{bottom}}}"


def root(latex: str) -> str:
    return rf"\sqrt{{{latex}}}"


def squared(value: float) -> str:
    return f"{tex(value)}^2"


def dof_text(dof: float | None) -> str:
    return exact(dof) if dof is not None and float(dof).is_integer() else number(dof, 3)


def statistic(test: object, digits: int = 3) -> Text:
    """A test's statistic and critical value for a table, or a dash if there is no test."""
    if not isinstance(test, Significance):
        return NOTHING
    # Grubbs' and Dixon's statistics for three results differ from their critical values only in the fourth digit.
    digits += 2 * (number(test.statistic, digits) == number(test.critical, digits))
    figure = number(test.statistic, digits)
    shown = styled("strong", f"{figure}\u00a0!") if test.significant else figure
    return joined([shown, styled("quiet", f"({number(test.critical, digits)})")], "\u00a0")


def abridged(items: Sequence[S], page: Page) -> tuple[Sequence[S], str]:
    """The rows of a table of intermediate values, and what its caption must add.

    With hundreds of analytes these tables would fill hundreds of pages, so they keep to the worked examples.
    """
    count = len({item.scope.analyte for item in items})
    if count <= MOST_ANALYTES_IN_FULL:
        return items, ""
    names = {item.scope.analyte for item in page.worked(items)}
    more = f" Of {count} analytes, those in worked_examples are listed; results.xlsx has the results of all."
    return [item for item in items if item.scope.analyte in names], more


def scoped_table(
    items: Sequence[S], page: Page, columns: Columns[S], caption: Text = "", *, whole: bool = False
) -> Table:
    """A row for each item, which starts with what its scope holds. A `whole` table is never abridged."""
    items, more = (items, "") if whole else abridged(items, page)
    caption = joined([caption, more]) if more else caption
    scopes = [item.scope for item in items]
    keys: list[tuple[Text, Callable[[S], Text]]] = [("Analyte", analyte_of)]
    if any(scope.material for scope in scopes):
        keys.append(("Material", lambda item: item.scope.material or ""))
    if any(scope.level is not None for scope in scopes):
        keys.append((page.in_unit("Level"), lambda item: exact(item.scope.level)))
    if any(scope.series for scope in scopes):
        keys.append(("Series", lambda item: item.scope.series or ""))
    table = tabulate(items, [*keys, *columns], caption, len(keys))
    return replace(table, folded=not whole and len(items) > _MOST_ROWS_OPEN)


def in_unit(page: Page, caption: str = "") -> str:
    """A caption that gives the unit once, for a table with many columns in it."""
    return f"{caption} Contents are in {page.unit}.".strip() if page.unit else caption


def series_styles(names: Iterable[str]) -> tuple[Styles, str]:
    """A marker for each series, the same in every panel, and the key to them for a caption."""
    styles = dict(zip(dict.fromkeys(names), markers(), strict=False))
    if not 1 < len(styles) <= len(_SHAPES):
        return styles, ""
    key = "; ".join(f"{_SHAPES[style['marker']]}: {name}" for name, style in styles.items())
    return styles, f" {key[0].upper()}{key[1:]}."


def panels(items: Sequence[S], page: Page) -> tuple[list[list[S]], str]:
    """The items by analyte, for small multiples; of many, the worked examples first. Also what a caption must add."""
    groups = grouped(items, analyte_of)
    if len(groups) <= MOST_PANELS:
        return list(groups.values()), ""
    names = sorted(groups, key=lambda name: name not in page.campaign.worked_examples)[:MOST_PANELS]
    return [groups[name] for name in names], f" {MOST_PANELS} of {len(groups)} analytes; worked_examples picks them."
