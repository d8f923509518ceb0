"""What each injection of an export is: by the export's own word, and then by the sample list."""

from typing import Any

from muhelpers.errors import InputError, Problem
from muhelpers.inputs.reading.exports.peaks import Peaks
from muhelpers.inputs.reading.exports.sample_list import SampleList
from muhelpers.inputs.reading.grid import quoted
from muhelpers.inputs.reading.headers import key

#: A "Blank" may be solvent, so only the sample list makes it a processed blank.
_TYPES = {
    **dict.fromkeys(("cal", "calibration", "standard", "calstd", "std"), "calibration"),
    **dict.fromkeys(("qc", "qcstd", "qualitycontrol", "matrixspike", "matrixspikedup"), "sample"),
    **dict.fromkeys(("sample", "analyte", "unknown"), "unknown"),
    "matrixblank": "blank",
}


def describe_injections(peaks: Peaks, listed: SampleList | None, with_levels: bool) -> dict[str, list[Any]]:
    """The type, level, series, curve and dilution of each peak. The list's exclusions are added to the peaks'."""
    analytes, count = peaks.texts("analyte"), len(peaks.form.rows)
    nominal = peaks.nominal() if with_levels else [None] * count
    types = [_TYPES.get(key(text), "ignore") if text else "unknown" for text in peaks.texts("type")]
    facts: dict[str, list[Any]] = {"type": types, "level": nominal.copy()}
    facts |= {name: [None] * count for name in ("series", "curve", "dilution")}
    names = list(zip(peaks.texts("sample"), peaks.texts("file"), peaks.texts("text"), strict=True))
    levels: dict[tuple[str, str], set[float]] = {}
    for known_as, analyte, level in zip(names, analytes, nominal, strict=True):
        if listed and level is not None:
            for name in known_as:
                levels.setdefault((name.casefold(), analyte), set()).add(level)
    for index in range(count):
        for row in listed.rows_for(names[index], analytes[index]) if listed else ():
            if "exclude" in row.cells:
                peaks.reasons[index] = row.exclude
            for name, values in facts.items():
                values[index] = values[index] if row.cells[name] is None else row.cells[name]
            if row.level_of and with_levels:
                found = levels.get((row.level_of.casefold(), analytes[index]), set())
                if len(found) != 1 or row.level is not None:
                    what = f"{quoted(row.level_of)} does not give one nominal concentration of {analytes[index]}"
                    what = what if row.level is None else "both level and level_of are given"
                    raise InputError(Problem(row.where, what, "Name one injection that has it, or give the level"))
                (facts["level"][index],) = found
        if with_levels and types[index] == "unknown" and facts["level"][index] != nominal[index]:
            what = f"the sample list gives {quoted(names[index][0])} a level, and its type is unknown"
            raise peaks.form.grid.error(what, "Give it the type calibration or sample", peaks.form.rows[index])
        if types[index] == "blank":
            types[index], facts["level"][index] = "sample", 0.0
    return facts
