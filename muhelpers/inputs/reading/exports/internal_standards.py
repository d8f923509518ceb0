"""Which compounds of an export are internal standards, and each analyte's response beside its standard's."""

from collections import Counter
from decimal import Decimal
from typing import Any

from muhelpers.inputs.reading.exports.peaks import Peaks
from muhelpers.inputs.reading.grid import few
from muhelpers.inputs.tables import Censored, Column


def standards(peaks: Peaks) -> set[str]:
    """Those that the export calls so, and those whose areas other compounds have as their IS area."""
    names, injections = peaks.texts("analyte"), peaks.injections()
    called = {
        name for name, kind in zip(names, peaks.texts("kind"), strict=True) if "internal standard" in kind.lower()
    }
    own, theirs = peaks.texts("response"), peaks.texts("internal_standard")
    quoted = {(injection, area) for injection, area in zip(injections, theirs, strict=True) if area[:1].isdigit()}
    with_standard = {name for name, area in zip(names, theirs, strict=True) if area[:1].isdigit()}
    peaks_of = Counter(name for name, area in zip(names, own, strict=True) if area[:1].isdigit())
    same = Counter(name for name, *peak in zip(names, injections, own, strict=True) if tuple(peak) in quoted)
    serving = {name for name, count in same.items() if count > peaks_of[name] / 2 and name not in with_standard}
    return (called | serving | set(peaks.texts("standard"))) & set(names)


def responses(peaks: Peaks, internal: set[str], wanted: str | None) -> tuple[list[Any], list[Any]]:
    """Each area and its standard's, which is None where there is no standard or the ratio stands for both."""
    grid, names = peaks.form.grid, peaks.texts("analyte")
    if "response" not in peaks.found and "ratio" not in peaks.found:
        raise grid.error("the export has no peak areas", "Export the column Area", peaks.form.header_row)
    areas = peaks.measured("response")
    divisors: list[Any] = [None] * len(names)
    by_analyte: dict[str, list[int]] = {}
    for index, name in enumerate(names):
        by_analyte.setdefault(name, []).append(index)
    given, ratios = peaks.measured("internal_standard"), peaks.read(Column("ratio", "measured", "", False))
    injections = peaks.injections()
    candidates = {name: {injections[i]: areas[i] for i in by_analyte[name]} for name in by_analyte if name in internal}
    ways: dict[str, list[str]] = {}
    for name, indices in by_analyte.items():
        if name in internal:
            continue
        way = "the area"
        if wanted != "area" and any(isinstance(given[i], float) for i in indices):
            way = "the area over the internal standard's"
            for i in indices:
                divisors[i] = given[i]
        elif wanted != "area" and any(isinstance(ratios[i], float) for i in indices):
            # TraceFinder prints the ratio to three decimals and does not name the standard.
            printed = [(injections[i], areas[i], ratios[i]) for i in indices]
            standard = next((each for each in candidates.values() if _reproduces(each, printed)), None)
            way = "the area over the internal standard's" if standard else "the ratio as exported"
            for i in indices:
                if standard:
                    divisors[i] = standard[injections[i]]
                elif isinstance(areas[i], float) or ratios[i] is not None:
                    areas[i] = Censored("not measured") if ratios[i] is None else ratios[i]
        elif wanted == "ratio":
            raise grid.error(f"{name} has no internal standard", "Export its area, or leave out `response`")
        ways.setdefault(way, []).append(name)
    grid.facts["Response"] = "; ".join(
        way + (f" for {few(them)}" if len(ways) > 1 else "") for way, them in ways.items()
    )
    return areas, divisors


def _reproduces(standard: dict[tuple[str, str], Any], printed: list[tuple[tuple[str, str], Any, Any]]) -> bool:
    """Whether dividing by this standard gives every printed ratio, to its last digit."""
    for injection, area, ratio in printed:
        if injection not in standard:
            return False
        if isinstance(ratio, float):
            divisor = standard[injection]
            if not (isinstance(area, float) and isinstance(divisor, float) and divisor > 0):
                return False
            decimals = max(3, -int(Decimal(repr(ratio)).as_tuple().exponent))
            # The areas are rounded to whole counts.
            if abs(area / divisor - ratio) > 10**-decimals / 2 + (1 + ratio) / divisor:
                return False
    return True
