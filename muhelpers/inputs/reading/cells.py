"""What one cell says: a number with its unit, a number beyond a limit, or a sign for no number."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from muhelpers.inputs.reading.decimal_marks import plain_signs
from muhelpers.inputs.reading.grid import UNCALCULATED, BadCell, Broken, quoted
from muhelpers.inputs.tables import NoNumber

_SIGNS: dict[NoNumber, str] = {
    "below limit": "<, <loq, <lloq, <lod, <lq, <ld, <dl, <mdl, <rl, <lor, <bg, <ng, <0, blq, bloq, bql, bdl, "
    "belowloq, belowlod, belowlimit",
    "not detected": "nd, n/d, nn, n/f, nf, notfound, notdetected, nopeak, nondetect, non-detect",
    "not measured": "na, n/a, #n/a, #nv, nm, nan, null, -, --, notmeasured, notanalysed, notanalyzed, missing",
    "over range": "or, >, over, overrange, >uloq, >ulq, alq, aboveuloq, saturated, inf",
}
_MARKERS = {sign: kind for kind, signs in _SIGNS.items() for sign in signs.split(", ")}
_NUMBER = re.compile(r"(<=?|≤|>=?|≥|=)? *([+-]?) ?((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?) *(.*)", re.DOTALL)
_WITH_LIMIT = re.compile(r"([^0-9(]{2,14}?) ?(?:\( ?<? ?([0-9.,][^()]*)\)|< ?([0-9.,].*))")
_STARTS_LIKE_NUMBER = re.compile(r"[<>≤≥=+\-−– ]*[.,]?[0-9]")
_SMALLEST, _LARGEST = 1e-100, 1e100


class Value(NamedTuple):
    """With a `kind`, the number is the limit."""

    number: float | None
    unit: str = ""
    kind: NoNumber | None = None


def marker(text: str, own: Mapping[str, NoNumber] | None = None) -> NoNumber | None:
    """What a sign such as ND, N/A or OR stands for. `own` has the laboratory's signs, in lower case."""
    if own and text.casefold() in own:
        return own[text.casefold()]
    sign = plain_signs(text[:40]).lower().replace(".", "").replace(" ", "")
    return "not detected" if len(sign) > 2 and not sign.strip("-") else _MARKERS.get(sign)


def is_value(text: str) -> bool:
    """Whether a cell may be a measurement, as opposed to a name or a remark."""
    if isinstance(text, Broken):
        return True
    if _STARTS_LIKE_NUMBER.match(text):
        return not re.search(r"[0-9]'?[-_]?[A-DF-Za-df-z]{2}|[0-9][-/:][0-9]", text) or "g/" in text
    return marker(text) is not None


def refuse_broken(text: str) -> None:
    if text is UNCALCULATED:
        raise BadCell(text, "the cell is a formula without a value. Open the workbook in a spreadsheet and save it")
    if isinstance(text, Broken):
        raise BadCell(text, f"the cell shows the error {quoted(text)}. Mend the formula, or empty the cell")


def read_value(text: str, with_point: Callable[[str], str], own: Mapping[str, NoNumber]) -> Value:
    """Raises BadCell. `with_point` rewrites a cell's number with a decimal point and no grouping."""
    if kind := marker(text, own):
        return Value(None, "", kind)
    refuse_broken(text)
    if text.startswith("(<") and text.endswith(")"):  # as certificates print it
        return read_value(text[1:-1], with_point, own)
    if (limited := _WITH_LIMIT.fullmatch(text)) and (kind := marker(limited[1], own)) and kind != "not measured":
        return read_value(f"<{limited[2] or limited[3]}", with_point, {})._replace(kind=kind)
    match = _NUMBER.fullmatch(with_point(text))
    if not match or not re.fullmatch(r"(?:[^\W\d_]|[%°]).*|", match[4]):
        raise BadCell(text, f"{quoted(text)} is not a number. Correct it, or say what it means under `markers`")
    number = float(match[2] + match[3])
    if number and not _SMALLEST < abs(number) < _LARGEST:
        raise BadCell(text, f"{quoted(text)} is beyond any measurement. Correct it")
    if match[1] in (None, "="):
        return Value(number, match[4])
    return Value(number, match[4], "below limit" if match[1][0] in "<≤" else "over range")
