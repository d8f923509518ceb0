"""An export fills the table of one role: the standards, the fortified samples, or the results of unknowns."""

import re
from typing import Any

from muhelpers.inputs.reading.analyte_names import in_catalogue_spelling
from muhelpers.inputs.reading.assignment import Assigned
from muhelpers.inputs.reading.cells import marker
from muhelpers.inputs.reading.exports.injections import describe_injections
from muhelpers.inputs.reading.exports.internal_standards import responses, standards
from muhelpers.inputs.reading.exports.peaks import Peaks, read_peaks
from muhelpers.inputs.reading.exports.sample_list import SampleList
from muhelpers.inputs.reading.form import Field, LongForm
from muhelpers.inputs.reading.grid import few, quoted
from muhelpers.inputs.reading.headers import Vocabulary
from muhelpers.inputs.reading.part import Part
from muhelpers.inputs.reading.record import describe
from muhelpers.inputs.tables import CAMPAIGN_UNIT, Censored, Column

_CALLED = {"calibration": "a calibration standard", "sample": "a QC or fortified sample", "unknown": "an unknown"}
_ONE = re.compile(r"1(?:[.,]0*)?")
_ALWAYS_THERE = {"analyte", "sample", "concentration", "level", "response", "result"}


def injection_type(vocabulary: Vocabulary) -> str | None:
    """The type of the injections that a layout takes; None if an export cannot fill it."""
    own = vocabulary.own
    required = {name for name, column in own.items() if column.required}
    if not required <= _ALWAYS_THERE | {"date", *vocabulary.source.fill} or not {"result", "response"} & set(own):
        return None
    return "calibration" if "concentration" in own else "sample" if "level" in own else "unknown"


def fill(form: LongForm, vocabulary: Vocabulary, unit: str, listed: SampleList | None) -> Part:
    """Raises InputError."""
    own, source, grid, wanted = vocabulary.own, vocabulary.source, form.grid, injection_type(vocabulary)
    assert wanted
    peaks = read_peaks(form, source, unit)
    internal = standards(peaks)
    facts = describe_injections(peaks, listed, wanted != "unknown")
    analytes, samples = peaks.texts("analyte"), peaks.texts("sample")
    chosen = [i for i, kind in enumerate(facts["type"]) if kind == wanted and analytes[i] not in internal]
    remedy = "Give the type and level of the injections in a table named under `sample_list`"
    if not chosen:
        raise grid.error(f"no injection in the export is {_CALLED[wanted]}", remedy)
    if wanted != "unknown":
        chosen = _with_levels(peaks, chosen, facts["level"], remedy)
    values = {"analyte": analytes, "sample": samples, **_measurements(peaks, vocabulary, internal)}
    values |= {"concentration" if wanted == "calibration" else "level": facts["level"]}
    values |= {name: facts[name] for name in ("series", "curve", "dilution") if any(facts[name][i] for i in chosen)}
    if "series" in values and (bare := [i for i in chosen if not values["series"][i]]):
        what = f"the sample list gives other injections a series, but not {quoted(samples[bare[0]])}"
        raise grid.error(what, "Give it one", form.rows[bare[0]])
    if "date" in own and "date" in peaks.found:
        values["date"] = peaks.read(own["date"])
    for name, text in source.fill.items():
        if name in own:
            peaks.found[name] = Assigned(Field(f"{text} throughout", [text] * len(analytes)))
            values[name] = peaks.read(own[name])
    kept = {name: [cells[i] for i in chosen] for name, cells in values.items() if name in own}
    for name, cells in kept.items():
        kept[name] = [own[name].default if cell is None else cell for cell in cells]
    if missing := [name for name, column in own.items() if column.required and name not in kept]:
        raise grid.error(f"the export has no {missing[0]}", f"Give it as `fill: {{{missing[0]}: …}}`")
    if "response" in kept and own["response"].kind == "number":
        _refuse_missing_peaks(peaks, chosen, kept["response"])
    if "response" in kept and "dilution" not in kept:
        _warn_of_dilution(peaks, chosen)
    _record(peaks, chosen, internal, kept)
    reasons = {place: peaks.reasons[index] for place, index in enumerate(chosen) if index in peaks.reasons}
    form.keep(chosen)
    if vocabulary.layout and vocabulary.layout.congeners:
        kept["analyte"] = in_catalogue_spelling(kept["analyte"], peaks.found["analyte"].field, grid)
    form.account_for_rows(form.rows)
    return Part(grid, kept, form.places(), reasons)


def _with_levels(peaks: Peaks, chosen: list[int], levels: list[Any], remedy: str) -> list[int]:
    """A standard need not contain every compound, but one without any nominal value is not described."""
    grid, analytes, samples = peaks.form.grid, peaks.texts("analyte"), peaks.texts("sample")
    described = {samples[i] for i in chosen if levels[i] is not None}
    for index in chosen:
        if samples[index] not in described and index not in peaks.reasons:
            raise grid.error(f"{quoted(samples[index])} has no nominal concentration", remedy, peaks.form.rows[index])
    if bare := [f"{analytes[i]} in {samples[i]}" for i in chosen if levels[i] is None and i not in peaks.reasons]:
        grid.warn(f"not used, for want of a nominal concentration: {few(bare)}.")
    return [index for index in chosen if levels[index] is not None or index in peaks.reasons]


def _measurements(peaks: Peaks, vocabulary: Vocabulary, internal: set[str]) -> dict[str, list[Any]]:
    own, source = vocabulary.own, vocabulary.source
    values = {}
    if "signal_to_noise" in own and "signal_to_noise" in peaks.found:
        values["signal_to_noise"] = peaks.read(Column("signal_to_noise", "measured", "", False))
    if "response" not in own or source.values == "result":
        if "result" not in peaks.found:
            remedy = "Export the calculated concentration"
            raise peaks.form.grid.error("the export has no results", remedy, peaks.form.header_row)
        return values | {"result": peaks.measured("result", CAMPAIGN_UNIT)}
    areas, divisors = responses(peaks, internal, source.response)
    if "internal_standard" in own and any(divisor is not None for divisor in divisors):
        return values | {"response": areas, "internal_standard": divisors}  # so that the report shows the division
    return values | {"response": list(map(_ratio, areas, divisors))}


def _ratio(area: Any, divisor: Any) -> Any:
    if divisor is None:
        return area
    if isinstance(divisor, Censored) or divisor <= 0:
        return Censored("not measured")
    return Censored(area.kind) if isinstance(area, Censored) else area / divisor


def _refuse_missing_peaks(peaks: Peaks, chosen: list[int], cells: list[Any]) -> None:
    for index, cell in zip(chosen, cells, strict=True):
        if isinstance(cell, Censored) and index not in peaks.reasons:
            what = f"the response of {peaks.texts('analyte')[index]} is '{cell}', and this table needs a number"
            raise peaks.form.grid.error(what, "Give a reason under exclude in a sample list", peaks.form.rows[index])


def _warn_of_dilution(peaks: Peaks, chosen: list[int]) -> None:
    """Laboratories also keep unit conversions in this factor, so it is not applied unasked."""
    factors, samples = peaks.texts("dilution"), peaks.texts("sample")
    if diluted := [samples[i] for i in chosen if factors[i][:1].isdigit() and not _ONE.fullmatch(factors[i])]:
        text = f"the export's dilution factor is not 1 for {few(diluted)}, and is not applied to the responses."
        peaks.form.grid.warn(f"{text} If it should be, give it under dilution in a sample list.")


def _record(peaks: Peaks, chosen: list[int], internal: set[str], kept: dict[str, list[Any]]) -> None:
    facts, samples = peaks.form.grid.facts, peaks.texts("sample")
    read = {"analyte", "sample", "type", "exclude", *peaks.converter.units, *kept}
    describe(peaks.converter, {fact: each for fact, each in peaks.found.items() if fact in read}, kept)
    if standards_met := [name for name in (*peaks.texts("standard"), *sorted(internal)) if name and not marker(name)]:
        facts["Internal standards"] = few(standards_met, 12)
    used = dict.fromkeys(samples[index] for index in chosen)
    facts["Injections used"] = few(used, 12)
    if others := [name for name in samples if name not in used]:
        facts["Injections not of this table"] = few(others, 12)
