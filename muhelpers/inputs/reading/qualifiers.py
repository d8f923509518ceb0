"""Censoring that is spread over several columns: a qualifier, the result, and the limit."""

from collections.abc import Mapping
from functools import cache
from typing import Any

from muhelpers.inputs.reading.assignment import Assigned
from muhelpers.inputs.reading.cells import marker
from muhelpers.inputs.reading.conversion import Converter
from muhelpers.inputs.reading.grid import few, quoted, row_ranges
from muhelpers.inputs.tables import CAMPAIGN_UNIT, Censored, Column, NoNumber

_PLAIN = ("", "=", "-", "ok", "no", "false", "detected", "detect")
#: Laboratories' codes: undetected; then estimated, also in the blank, diluted, and the estimated maximum.
_CODES: dict[str, NoNumber] = {"u": "not detected", "uj": "not detected", "<=": "below limit", "≤": "below limit"}
_REMARKS = ("j", "b", "d", "jb", "bj", "empc")


def apply_qualifiers(
    converter: Converter, found: Mapping[str, Assigned], values: dict[str, list[Any]], name: str, is_content: bool
) -> None:
    """Censor the column `name` as the qualifier says, and give `<LOQ` the limit that its row has."""

    @cache
    def limits(column: str) -> list[Any]:
        return values.get(column) or converter.read(Column(column, "number", "", False, CAMPAIGN_UNIT), found[column])

    def limit_for(sign: str, index: int) -> float | None:
        # What is under the detection limit is under the quantification limit too, but not the other way round.
        order = ("loq",) if "q" in sign.lower() else ("lod", "loq") if "lod" in sign.lower() else ("loq", "lod")
        numbers = (limits(column)[index] for column in order if is_content and column in found)
        return next((number for number in numbers if isinstance(number, float) and number > 0), None)

    cells, written = values[name], found[name].field.texts
    for index, cell in enumerate(cells):
        if isinstance(cell, Censored) and cell == Censored("below limit"):
            cells[index] = Censored("below limit", limit_for(written[index], index))
    if "qualifier" not in found:
        return
    field, remarked = found["qualifier"].field, []
    for index, sign in enumerate(field.texts):
        own = converter.markers.get(sign.casefold())
        kind, cell = own or _CODES.get(sign.lower()) or marker(sign), cells[index]
        number = cell if isinstance(cell, float) and cell > 0 else cell.limit if isinstance(cell, Censored) else None
        if not own and (sign.lower() in _PLAIN or (kind == "not measured" and isinstance(cell, float))):
            continue  # beside a number, NA only says that no qualifier applies
        if not own and sign.lower() in _REMARKS:
            remarked.append(index)
        elif kind is None:
            remedy = f"Say what it means under `markers`, or give `ignore: {field.header}`"
            converter.complain(field, index, f"the qualifier {quoted(sign)} is not known. {remedy}")
        elif kind in ("below limit", "not detected"):
            stated = number if sign in ("<", "<=", "≤") or isinstance(cell, Censored) else None
            limit = stated or limit_for(sign, index) or number
            cells[index] = Censored("below limit" if limit else kind, limit)
        else:
            cells[index] = Censored(kind, number if sign == ">" else None)
    if remarked:
        signs, rows = few(field.texts[i] for i in remarked), row_ranges(converter.form.rows[i] for i in remarked)
        converter.form.grid.warn(f"results qualified {signs} are used as they stand (rows {rows}).")
