"""A column of dates. The order of day and month is decided once, from the whole column."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from muhelpers.inputs.reading.grid import BadCell, quoted

DateOrder = Literal["day first", "month first", "year first"]

_MONTH_NAMES = (
    "january januar janner janvier januari enero gennaio janeiro",
    "february februar fevrier februari febrero febbraio fevereiro",
    "march marz maerz mrz mars maart mrt marzo marco",
    "april avril abril aprile",
    "may mai mei mayo maggio maio maj",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout augustus agosto",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
)
_MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
    if name[:length] != "jui"  # juin or juillet
}
_TIME = re.compile(
    r"(?:(?<=\d)t|,? (?:at )?)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.?m\.?)?"
    r" ?(?:z|utc|gmt|[+-]\d\d(?::?\d\d)?)?(?P<year> \d{4})?$"
)
_WEEKDAY = re.compile(r"(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? ")
_NUMERIC = re.compile(r"(\d{1,4})([./-]) ?(\d{1,2})\2 ?(\d{1,4})\.?")
_COMPACT = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)")
_PART = re.compile(r"(\d+)(?:st|nd|rd|th|er)?|([a-z]+)")

# Where year, month and day stand in each order.
_POSITIONS: dict[DateOrder, tuple[int, int, int]] = {
    "day first": (2, 1, 0),
    "month first": (2, 0, 1),
    "year first": (0, 1, 2),
}


@dataclass(frozen=True)
class Dates:
    """The moment that each text stands for, and the order that was needed to tell."""

    moments: dict[str, datetime]
    order: DateOrder | None


def read_dates(texts: Iterable[str], order: DateOrder | None = None) -> Dates:
    """Read a column of dates; raise `BadCell` for a text that is none, or that could be two."""
    moments: dict[str, datetime] = {}
    open_readings: dict[str, dict[DateOrder, datetime]] = {}
    possible = [order] if order else list(_POSITIONS)
    deciding = None
    for text in dict.fromkeys(texts):
        readings = _readings(text, order)
        if isinstance(readings, datetime):
            moments[text] = readings
            continue
        left = [candidate for candidate in possible if candidate in readings]
        if not left:
            other = f"`date_order: {order}`" if order else f"{quoted(deciding or '')} above it"
            raise BadCell(
                text,
                f"{quoted(text)} has day and month in another order than {other}. "
                "Write the whole column in one order, best as 2024-12-31.",
            )
        if len(left) < len(possible):
            possible, deciding = left, text
        open_readings[text] = readings
    if possible[0] == "day first" and all(re.match(r"\d+\.", text) for text in open_readings):
        possible = ["day first"]  # no country writes the month first with dots
    for text, readings in open_readings.items():
        candidates = dict.fromkeys(readings[candidate] for candidate in possible)
        if len(candidates) > 1:
            dates = " or ".join(f"{moment.day} {moment:%B %Y}" for moment in candidates)
            keys = " or ".join(f"`date_order: {candidate}`" for candidate in possible)
            raise BadCell(
                text,
                f"{quoted(text)} can be {dates}, and no date in the column tells which. Give {keys} for this table.",
            )
        moments[text] = readings[possible[0]]
    return Dates(moments, possible[0] if open_readings else None)


def _readings(text: str, order: DateOrder | None) -> datetime | dict[DateOrder, datetime]:
    """The moment, where the text alone tells it; otherwise the moment for each possible order."""
    plain = unicodedata.normalize("NFKD", text[:80].replace("–", "-").replace("−", "-"))
    plain = " ".join(plain.encode("ascii", "ignore").decode().lower().split())
    if weekday := _WEEKDAY.match(plain):
        plain = plain[weekday.end() :]
    clock = (0, 0, 0)
    if time := _TIME.search(plain):
        hour = int(time[1]) % 12 + 12 * (time[4] == "p") if time[4] else int(time[1])
        clock = (hour, int(time[2]), int(time[3] or 0))
        plain = plain[: time.start()] + (time["year"] or "")
    found: datetime | dict[DateOrder, datetime] | None
    if compact := _COMPACT.fullmatch(plain):
        found = _moment(compact[1], compact[2], compact[3], clock)
    elif numeric := _NUMERIC.fullmatch(plain):
        parts = numeric[1], numeric[3], numeric[4]
        if len(parts[0]) == 4:
            found = _moment(*parts, clock)
        else:
            found = {
                name: moment
                for name, (year, month, day) in _POSITIONS.items()
                if name != "year first" or numeric[2] == "-" or order == name
                if (moment := _moment(parts[year], parts[month], parts[day], clock))
            }
    else:
        found = _with_month_name(plain, clock)
    if not found:
        raise BadCell(
            text,
            f"{quoted(text)} is not a date. Write it as 2024-12-31, 31.12.2024 or 31 Dec 2024"
            + (", or give the cell a date format." if text[:5].isdigit() else "."),
        )
    return found


def _with_month_name(plain: str, clock: tuple[int, int, int]) -> datetime | None:
    parts = _PART.findall(plain)
    numbers = [number for number, _ in parts if number]
    words = [word for _, word in parts if word and word not in ("of", "de")]
    if len(numbers) != 2 or len(words) != 1 or words[0] not in _MONTHS:
        return None
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return _moment(year, str(_MONTHS[words[0]]), day, clock)


def _moment(year: str, month: str, day: str, clock: tuple[int, int, int]) -> datetime | None:
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    century = 0 if len(year) == 4 else 1900 if int(year) >= 69 else 2000  # as POSIX has it
    try:
        moment = datetime(century + int(year), int(month), int(day), *clock)
    except ValueError:
        return None
    return moment if 1900 <= moment.year < 2200 else None


def is_date(text: str) -> bool:
    """Whether a text is a date by its form alone. 20240131 is not: it is as likely a number."""
    try:
        return not text.isdigit() and bool(_readings(text, None))
    except BadCell:
        return False
