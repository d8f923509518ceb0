"""A column that is not read, though it seems to say which analyte, material or day a row belongs to."""

from collections.abc import Mapping

from muhelpers.inputs.reading.assignment import Assigned
from muhelpers.inputs.reading.form import Field, LongForm
from muhelpers.inputs.reading.grid import quoted
from muhelpers.inputs.reading.headers import Vocabulary, is_bystander, key
from muhelpers.inputs.reading.synonyms import SYNONYMS

_MAY_NAME = {
    "material": {key(header) for header in ("sample", *SYNONYMS["sample"], "level", "matrix", "product", "name")},
    "series": {key(header) for header in ("date", *SYNONYMS["date"])},
    "analyte": {"name"},
}


def warn_of_unread_groups(form: LongForm, found: Mapping[str, Assigned], vocabulary: Vocabulary) -> None:
    """Without its column, every row counts as the same analyte, material or series, and unlike results are pooled."""
    own = vocabulary.own
    absent = [name for name in _MAY_NAME if name in own and name not in found]
    taken = {each.field for each in found.values()}
    unread = [each for each in form.fields if each not in taken and not vocabulary.is_ignored(each.header)]
    known = [
        each.field.texts
        for name, each in found.items()
        if name in own and (own[name].kind == "text" or (own[name].kind == "number" and own[name].required))
    ]
    for each in unread:
        name = _named_by(each, absent, vocabulary)
        if name and all(each.texts) and 1 < len(set(each.texts)) <= len(each.texts) / 2 and _divides(each, known):
            form.grid.warn(
                f"the column {quoted(each.header)} is not read, so all rows count as one {name}. If it names the "
                f"{name}, give `columns: {{{name}: {each.header}}}`; if not, list it under `ignore`.",
                form.header_row,
            )


def _named_by(field: Field, absent: list[str], vocabulary: Vocabulary) -> str | None:
    if name := next((name for name in absent if key(field.header) in _MAY_NAME[name]), None):
        return name
    names = not is_bystander(field.header) and not any(map(vocabulary.is_value, field.texts[:20]))
    return next((name for name in ("analyte", "material") if name in absent and names), None)


def _divides(field: Field, known: list[list[str]]) -> bool:
    """Whether it tells apart rows that the columns which are read do not."""
    return len(set(zip(field.texts, *known, strict=True))) > len(set(zip(*known, strict=True)))
