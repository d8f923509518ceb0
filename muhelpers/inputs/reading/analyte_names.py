"""The analyte column of a table of congeners, in the catalogue's spelling."""

import re

from muhelpers.inputs.congener_names import canonical, identify, suggestion
from muhelpers.inputs.reading.form import Field
from muhelpers.inputs.reading.grid import Grid, few, quoted

_MOST_SUGGESTIONS = 30
_KINDS = {
    "sum": "The laboratory's sums",
    "partial TEQ": "Partial TEQs",
    "total": "Homologue totals",
    "co-elution": "Co-elutions",
    "labelled": "Labelled standards",
}


def in_catalogue_spelling(names: list[str], field: Field, grid: Grid) -> list[str]:
    """Other names stay as they are, and the record says what each was recognised as."""
    first = {name: index for index, name in reversed(list(enumerate(names))) if name}
    written = sorted(first, key=first.__getitem__)
    spelling = {name: canonical(name) for name in written}
    kinds = {name: identify(name).kind for name in written}
    if changed := [f"{name} is {spelling[name]}" for name in written if spelling[name] != name]:
        grid.facts["Congener names"] = "; ".join(changed[:40]) + ("; …" if len(changed) > 40 else "")
    for kind, topic in _KINDS.items():
        if such := [quoted(name) for name in written if kinds[name] == kind]:
            grid.facts[topic] = few(such)
    doubtful = [name for name in written if kinds[name] in ("unknown", "co-elution")]
    if "congener" not in kinds.values():
        doubtful = [name for name in doubtful if re.search("CD[DF]|PCB|TEQ", name)]
    for name in doubtful[:_MOST_SUGGESTIONS]:
        if kinds[name] == "co-elution":
            grid.warn(
                f"{quoted(name)} is a co-elution, and counts as none of its congeners.", *field.position(first[name])
            )
        elif near := suggestion(name):
            grid.warn(f"{quoted(name)} is not a known congener. Did you mean '{near}'?", *field.position(first[name]))
    return [spelling.get(name, name) for name in names]
