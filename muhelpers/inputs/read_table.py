"""From the files that a campaign names to a Table."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from muhelpers.errors import InputError, Problem, suggestion
from muhelpers.inputs.data_source import DataSource
from muhelpers.inputs.files import Files
from muhelpers.inputs.reading.arrangement import arrange
from muhelpers.inputs.reading.assignment import assign
from muhelpers.inputs.reading.exports import recognition
from muhelpers.inputs.reading.exports.filling import fill, injection_type
from muhelpers.inputs.reading.exports.peaks import HEADERS
from muhelpers.inputs.reading.exports.sample_list import SAMPLE_LIST, SampleList
from muhelpers.inputs.reading.grid import Grid
from muhelpers.inputs.reading.headers import Vocabulary
from muhelpers.inputs.reading.own_columns import AnyCase
from muhelpers.inputs.reading.part import Part, read_part
from muhelpers.inputs.reading.sheets import read_grid
from muhelpers.inputs.tables import Layout, Row, Table
from muhelpers.records import Note


def read_table(role: str, sources: Sequence[DataSource], layout: Layout | None, files: Files, unit: str) -> Table:
    """Read and join the files of one role. Raises InputError with every problem found.

    `unit` is the campaign's. Without a `layout` (an analyst's own table) every column is kept.
    """
    problems: list[Problem] = []
    parts: list[Part] = []
    lists: dict[str, SampleList] = {}
    for source in sources:
        try:
            if (named := source.sample_list) and named not in lists:
                lists[named] = SampleList(read_table("sample_list", [DataSource(file=named)], SAMPLE_LIST, files, unit))
            parts.append(_read(role, Vocabulary(layout, source), files, unit, lists.get(named or "")))
        except InputError as error:
            problems += error.problems
    if problems := problems or list(_disagreements(parts, sources, layout)):
        raise InputError(*problems)
    table = _joined(role, parts, layout)
    for listed in lists.values():
        unused = (Note("warning", f"{row.where}: '{row.sample}' fits no injection.") for row in listed.unused)
        notes = (*table.notes, *listed.table.notes, *unused)
        table = replace(table, understood=table.understood + listed.table.understood, notes=notes)
    return table


def _read(role: str, vocabulary: Vocabulary, files: Files, unit: str, listed: SampleList | None) -> Part:
    source = vocabulary.source

    def score(cells: list[str]) -> int:
        return vocabulary.score(cells) + recognition.score(cells)

    def fits(grid: Grid) -> bool:
        try:
            return bool(recognition.read_export(grid, source) or assign(arrange(grid, vocabulary), vocabulary))
        except InputError:
            return False

    grid = read_grid(files.read(source.file), source, role, score, fits)
    export = recognition.read_export(grid, source)
    fills = export is not None and injection_type(vocabulary) is not None
    if problems := list(_unknown_columns(vocabulary, HEADERS if fills else vocabulary.columns)):
        raise InputError(*problems)
    if export and fills:
        return fill(export, vocabulary, unit, listed)
    if source.sample_list or source.response:
        what = "`sample_list` and `response` are for an instrument export that gives standards or samples"
        raise grid.error(f"{what}, and this file is not read as one", "Leave them out")
    return read_part(export or arrange(grid, vocabulary), vocabulary, unit)


def _unknown_columns(vocabulary: Vocabulary, columns: Collection[str]) -> Iterator[Problem]:
    source = vocabulary.source
    named: dict[str, tuple[Iterable[str], Collection[str]]] = {
        "columns": (source.columns, columns),
        "fill": (source.fill, vocabulary.columns),
        "values": (filter(None, [source.values]), vocabulary.own),
        "across": (filter(None, [source.across]), [*vocabulary.own, "replicate"]),
    }
    for key, (names, known) in named.items() if vocabulary.layout else ():
        for name in names:
            if name not in known:
                yield Problem(
                    source.file, f"`{key}` names '{name}', which is no column of this table", suggestion(name, known)
                )


def _disagreements(parts: list[Part], sources: Sequence[DataSource], layout: Layout | None) -> Iterator[Problem]:
    """What would make the joined table wrong, though each file is sound."""
    has_series = layout is not None and any(column.name == "series" for column in layout.columns)
    exports = [part for part in parts if "Export" in part.grid.facts]
    if has_series and len(exports) > 1 and not any("series" in part.values for part in parts):
        what = "the exports do not say which series each is"
        yield Problem(exports[0].grid.where(), what, "Give each `fill: {series: …}`, or a series in the sample list")
    for index, part in enumerate(parts):
        if sources[index] in sources[:index]:
            yield Problem(part.grid.where(), "the file is listed twice, which would double its rows", "List it once")
        for name in ("analyte", "series"):
            if name not in part.values and any(name in other.values for other in parts):
                what = f"this file has no {name} column, and another file of the table has"
                yield Problem(part.grid.where(), what, f"Add it, or give `fill: {{{name}: …}}`")
        for name, unit in part.unconverted.items():
            first = next(other.unconverted[name] for other in parts if name in other.unconverted)
            if first != unit:
                what = f"the {name} is in {unit} here and in {first} in another file"
                yield Problem(part.grid.where(), what, "Use one unit, or give the campaign a unit to convert to")


def _joined(role: str, parts: list[Part], layout: Layout | None) -> Table:
    present = dict.fromkeys(name for part in parts for name in part.values)
    defaults = {column.name: column.default for column in layout.columns} if layout else present
    rows: list[Row] = []
    excluded: list[Row] = []
    understood = tuple((part.grid.file, tuple(part.grid.facts.items())) for part in parts)
    notes = tuple(Note("warning", text) for part in parts for text in dict.fromkeys(part.grid.warnings))
    for part in parts:
        part.grid.rows = []  # the texts take as much memory as the table
        for index, place in enumerate(part.places):
            cells = defaults.copy() if layout else AnyCase(defaults)
            for name, values in part.values.items():
                cells[name] = values[index]
            if index in part.reasons:
                cells["exclude"] = part.reasons[index]
            (excluded if index in part.reasons else rows).append(Row(cells, place))
    columns = tuple(name for name in defaults if name in present)
    units = {name: unit for part in parts for name, unit in part.unconverted.items()}
    return Table(role, tuple(rows), columns, tuple(excluded), understood, notes, units)
