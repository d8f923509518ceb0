"""An analyst's own table has no layout, so each column's kind is told from its header and its cells."""

import re
from collections import Counter
from typing import Any

from muhelpers.inputs.reading.assignment import Assigned
from muhelpers.inputs.reading.cells import marker
from muhelpers.inputs.reading.dates import is_date
from muhelpers.inputs.reading.decimal_marks import plain_signs
from muhelpers.inputs.reading.form import Field, LongForm
from muhelpers.inputs.reading.grid import Broken, quoted
from muhelpers.inputs.reading.headers import Vocabulary, key, split_unit
from muhelpers.inputs.tables import Column

_NAMING = re.compile(
    r"(?:.*[\W_])?(?:id|name|code|no|nr)\W*|(?:analyte|sample|series|material|laboratory|lab|batch|lot|vial)(?:.number)?",
    re.IGNORECASE,
)
_NUMBER = re.compile(r"[<>≤≥]? ?[+-]?(?:[0-9][0-9.,' ]*|[.,][0-9]+)(?:[eE][+-]?[0-9]+)? ?%?")
_LEADING_ZERO = re.compile(r"0[0-9]")
_LIKE_A_WELL = re.compile(r"[0-9]+E[0-9]+")


class AnyCase(dict[str, Any]):
    """A row's cells, in which `mass` finds the header `Mass`, and `data_file` finds `Data File`."""

    __slots__ = ()

    def __missing__(self, name: str) -> Any:
        alike = [header for header in self if key(header) == key(name)]
        if len(alike) != 1 or name.startswith("_"):
            raise KeyError(name)
        return self[alike[0]]


def own_columns(form: LongForm, found: dict[str, Assigned], vocabulary: Vocabulary) -> dict[str, Column]:
    """A column for every field, which is added to `found` under its header without the unit."""
    renamed = {each.field: name for name, each in found.items()}
    fields = [each for each in form.fields if not vocabulary.is_ignored(each.header)]
    stems = Counter(_stem(each.header)[0] for each in fields)
    columns: dict[str, Column] = {}
    for each in fields:
        stem, unit = _stem(each.header)
        name = renamed.get(each) or (stem if stems[stem] == 1 else each.header)
        if name in columns:
            raise form.grid.error(f"two columns are headed {quoted(name)}", "Rename one", form.header_row)
        if name != "exclude":
            found[name], columns[name] = Assigned(each, unit), _column(name, each, form, vocabulary)
    return columns


def _stem(header: str) -> tuple[str, str]:
    name, unit = split_unit(header)
    other = re.fullmatch(r"(.+?) [(\[](\S{1,6}|\S+/\S+)[)\]]", name)  # a unit such as min or kPa
    return (other[1], other[2]) if other and not unit else (name, unit)


def _column(name: str, field: Field, form: LongForm, vocabulary: Vocabulary) -> Column:
    filled = [text for text in dict.fromkeys(field.texts) if text and not isinstance(text, Broken)]
    texts = [plain_signs(text) for text in filled if not marker(text, vocabulary.markers)]
    if _NAMING.fullmatch(name[:200]) or not texts:
        return Column(name, "text", "", False)
    if key(name) == "date" or all(map(is_date, texts)):
        return Column(name, "date", "", False)
    if any(map(_LEADING_ZERO.match, texts)) or all(map(_LIKE_A_WELL.fullmatch, texts)):
        return Column(name, "text", "", False)
    words = [text for text in texts if not _NUMBER.fullmatch(text)]
    if not words:
        return Column(name, "measured", "", False, "%" if all(text.endswith("%") for text in texts) else "")
    if len(words) < len(texts) / 2:
        form.grid.warn(f"the column {quoted(name)} is read as text, because {quoted(words[0])} is not a number.")
    return Column(name, "text", "", False)
