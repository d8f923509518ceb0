"""Which measurements of a file are meant, and which of them are excluded."""

from collections.abc import Mapping

from muhelpers.errors import suggestion
from muhelpers.inputs.congener_names import canonical
from muhelpers.inputs.reading.assignment import Assigned, field_named, joined
from muhelpers.inputs.reading.form import Field, LongForm
from muhelpers.inputs.reading.grid import few, quoted

_NO = ("", "no", "n", "false", "0", "-", "nein", "nee", "non", "falsch", "na", "n/a")
_IDENTIFYING = ("sample", "replicate", "series", "material", "laboratory", "level")
_YES = ("yes", "y", "true", "1", "x", "ja", "oui", "wahr")


def keep_only(form: LongForm, found: Mapping[str, Assigned], only: Mapping[str, tuple[str, ...]]) -> None:
    """Apply the key `only`. A text that occurs nowhere is a mistake, not a filter."""
    for header, texts in only.items():
        field = found[header].field if header in found else field_named(form, header)
        forms = {text: canonical(text).casefold() for text in dict.fromkeys([*field.texts, *texts])}
        present, wanted = {forms[text] for text in field.texts}, {forms[text] for text in texts}
        if absent := [text for text in texts if forms[text] not in present]:
            remedy = suggestion(absent[0], (text[:60] for text in dict.fromkeys(field.texts)))
            raise form.grid.error(f"nothing has {quoted(absent[0])} under {quoted(header)}", remedy)
        before = len(form.rows)
        form.keep([index for index, text in enumerate(field.texts) if forms[text] in wanted])
        form.grid.facts[f"Only {header}"] = f"{few(texts)}, which leaves {len(form.rows)} of {before} measurements"


def exclusions(field: Field | None) -> dict[int, str]:
    """The reason for each measurement that has one."""
    return {
        index: f"marked {quoted(text)} under {quoted(field.header)}, with no reason"
        if text.lower() in _YES
        else " ".join(text.split())
        for index, text in enumerate(field.texts if field else ())
        if field and text and text.lower() not in _NO
    }


def refuse_stray_digits(form: LongForm, field: Field) -> None:
    """Digits under exclude are the decimals of a number that its comma has split, not a reason."""
    for index, text in enumerate(field.texts if form.grid.separator == "," else ()):
        if text.isdigit() and text not in ("0", "1"):
            remedy = "Write a reason, or put a number with a decimal comma in quotes"
            raise form.grid.error(f"{quoted(text)} is no reason to exclude a row", remedy, *field.position(index))


def tell_samples_apart(form: LongForm, found: dict[str, Assigned]) -> None:
    """Where one name heads several columns (liver and fat of one animal), add the heading that differs."""
    top = min(form.rows, default=0)
    headings = [each for each in form.fields if each.rows and each.rows[0] < top]
    if "sample" not in found or found["sample"].field not in headings:
        return
    one_of_each = list({column: index for index, column in enumerate(form.columns)}.values())
    taken = [each.field for name, each in found.items() if name in _IDENTIFYING and each.field in headings]
    unused = [each for each in headings if all(each is not other.field for other in found.values())]

    def distinct(fields: list[Field]) -> bool:
        return len({tuple(each.texts[index] for each in fields) for index in one_of_each}) == len(one_of_each)

    if distinct(taken):
        return
    further = next((each for each in unused if distinct([*taken, each])), None)
    if further is None:
        remedy = "Give each its own name, or add a row labelled replicate above the table"
        raise form.grid.error("several columns have the same sample name", remedy, form.header_row)
    form.further_headers.append(further.rows[0])
    found["sample"] = Assigned(joined(form, [found["sample"].field, further]))
    form.grid.warn(
        f"several columns have the same sample name, so {quoted(further.header)} is added to the names. "
        f"To read one kind, give `only: {{{further.header}: …}}`; for repeated analyses of one sample, "
        f"`columns: {{replicate: {further.header}}}`.",
        form.header_row,
    )
