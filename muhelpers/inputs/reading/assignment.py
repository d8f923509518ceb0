"""From the fields of a file to the columns of a layout."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import get_close_matches

from muhelpers.errors import InputError, Problem, suggestion
from muhelpers.inputs.reading.form import Field, LongForm
from muhelpers.inputs.reading.grid import few, quoted
from muhelpers.inputs.reading.headers import Match, Vocabulary, key, readings, split_unit

_COVERAGE = re.compile(r"k ?= ?([0-9.,]+)")


@dataclass(frozen=True)
class Assigned:
    """The field that fills a column, and the unit in its header."""

    field: Field
    unit: str = ""


def assign(form: LongForm, vocabulary: Vocabulary) -> dict[str, Assigned]:
    """Raises InputError if a column is missing, or if two headers could be it."""
    where = form.grid.where(form.header_row)
    found: dict[str, Assigned] = {}
    problems = []
    for name, claims in _claims(form, vocabulary).items():
        if len(named := vocabulary.source.columns.get(name, ())) > 1 and len(claims) == len(named):
            found[name] = Assigned(joined(form, [field_named(form, header) for header in named]))
        elif len(claims) > 1:
            what = f"the {name} could be under {' or '.join(quoted(each.header) for each, _ in claims[:5])}"
            problems.append(Problem(where, what, f"Keep one, or name it as `columns: {{{name}: HEADER}}`"))
        else:
            found[name] = Assigned(claims[0][0], claims[0][1].unit)
    if problems:
        raise InputError(*problems)
    for name, text in (_coverage_factors(found, vocabulary) | vocabulary.source.fill).items():
        if name in found:
            raise InputError(Problem(where, f"the {name} is both in the file and under `fill`", "Keep one"))
        form.fields.append(Field(f"{text} throughout", [text] * len(form.rows)))
        found[name] = Assigned(form.fields[-1])
    taken = {each.field for each in found.values()}
    others = [each.header for each in form.fields if each not in taken and not vocabulary.is_ignored(each.header)]
    if problems := [*_wrong_uncertainty(others, found, vocabulary, where), *_missing(form, found, vocabulary, others)]:
        raise InputError(*problems)
    if vocabulary.layout:
        _warn_of_near_misses(form, others, [name for name in vocabulary.columns if name not in found], found)
    return found


def field_named(form: LongForm, header: str) -> Field:
    for each in form.fields:
        if key(header) in (key(name) for text in (each.header, each.label) if text for name, _ in readings(text)):
            return each
    remedy = suggestion(header, (each.header[:60] for each in form.fields))
    raise form.grid.error(f"there is no header {quoted(header)}", remedy, form.header_row)


def joined(form: LongForm, parts: list[Field]) -> Field:
    texts = [" ".join(filter(None, cells)) for cells in zip(*(part.texts for part in parts), strict=True)]
    field = Field(" + ".join(part.label or part.header for part in parts), texts, parts[0].rows, parts[0].columns)
    form.fields = [*(each for each in form.fields if each not in parts), field]
    return field


def _claims(form: LongForm, vocabulary: Vocabulary) -> dict[str, list[tuple[Field, Match]]]:
    for headers in vocabulary.source.columns.values():
        for header in headers:
            field_named(form, header)
    claims: dict[str, list[tuple[Field, Match]]] = {}
    for each in form.fields:
        if match := vocabulary.match(each.header):
            claims.setdefault(match.name, []).append((each, match))
    for name, rivals in claims.items():
        own = [(each, match) for each, match in rivals if not match.synonym]
        claims[name] = own or ([] if name in vocabulary.source.fill else rivals)
    if "response" in claims and "result" in claims:
        # Beside a response, a concentration is more likely the nominal one than the result.
        claims["result"] = [c for c in claims["result"] if not (c[1].synonym and key(c[0].header).startswith("conc"))]
    return {name: rivals for name, rivals in claims.items() if rivals}


def _coverage_factors(found: dict[str, Assigned], vocabulary: Vocabulary) -> dict[str, str]:
    """The header `U (k = 2)` gives a coverage factor, not a unit."""
    factors = {}
    for name, each in found.items():
        if key(name).startswith("U:") and (stated := _COVERAGE.search(each.unit)):
            found[name] = Assigned(each.field, _COVERAGE.sub("", each.unit).strip(" ,;"))
            if (k := f"k{name[1:]}") in vocabulary.own and k not in found:
                factors[k] = stated[1].rstrip(",")
    return factors


def _wrong_uncertainty(
    others: list[str], found: dict[str, Assigned], vocabulary: Vocabulary, where: str
) -> Iterator[Problem]:
    """A U where only u is known, or the reverse, is neither taken for the other nor passed over."""
    wanted = {key(name): name for name in vocabulary.own if name not in found}
    for header in others:
        written = key(split_unit(header)[0])
        if written[:2] in ("u:", "U:") and (name := wanted.get(written[0].swapcase() + written[1:])):
            what = f"the table has no column {quoted(header)}: u is a standard and U an expanded uncertainty"
            yield Problem(where, what, f"Give '{name}', or list the header under `ignore`")


def _missing(
    form: LongForm, found: dict[str, Assigned], vocabulary: Vocabulary, others: list[str]
) -> Iterator[Problem]:
    missing = [name for name, column in vocabulary.own.items() if column.required and name not in found]
    values = vocabulary.value_columns
    if len(values) > 1 and not any(name in found or name in missing for name in values):
        missing.append(values[0])
    for name in missing:
        short = [header[:60] for header in others]
        near = [header for header in short if key(name) in key(header)] or get_close_matches(name, short, n=1)
        if not near and name in values:
            near = [header for header in short if split_unit(header)[1] not in ("", "%")]
        remedy = f"Add it, or name its header as `columns: {{{name}: {near[0] if near else 'HEADER'}}}`"
        if name in values and len(others) > 1:
            remedy += ". For a wide table, give `layout`"
        seen = few(quoted(each.header) for each in form.fields if each.rows or not form.rows)
        yield Problem(form.grid.where(form.header_row), f"there is no column '{name}' among {seen}", remedy)


def _warn_of_near_misses(form: LongForm, others: list[str], absent: list[str], found: dict[str, Assigned]) -> None:
    for header in others:
        written = key(split_unit(header)[0])
        if len(written) > 3 and (near := get_close_matches(written, absent, n=1, cutoff=0.8)):
            form.grid.warn(f"the column {quoted(header)} is not read. Did you mean '{near[0]}'?", form.header_row)
        elif "response" in found and written in ("isarea", "istdarea", "areais", "internalstandardarea"):
            text = f"the column {quoted(header)} is not read. To use the internal standard, give the ratio as response."
            form.grid.warn(text, form.header_row)
