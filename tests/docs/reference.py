"""The pages of docs/reference and the campaign's JSON Schema, made from the schemas in the code."""

import json
from typing import Literal, get_args, get_origin

from pydantic import BaseModel

from muhelpers.inputs import shipped
from muhelpers.inputs.campaign import Campaign
from muhelpers.inputs.data_source import DataSource
from muhelpers.inputs.json_schema import campaign_schema
from muhelpers.inputs.stated import Stated
from muhelpers.inputs.tables import CAMPAIGN_UNIT

_NOTICE = "<!-- Written by `python -m tests.docs` from muhelpers/inputs/campaigns. -->"
_ELSEWHERE = {Stated: "[A stated uncertainty](common.md#a-stated-uncertainty).", DataSource: "[Files](../files.md)."}
_KINDS = {"measured": "number, or [not one](../files.md)", "spread": "number or %", "percent": "%"}
_SIDES = {"within": "the x of ± x", "range": "`{low: …, high: …}`"}


def _table(headers, rows):
    lines = [[" ".join(cell.split()).replace("|", "\\|").replace("<", "\\<") for cell in row] for row in rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in [headers, ["---"] * len(headers), *lines])


def _parts(annotation, named=False):
    """The types inside an annotation, and whether each stands under a name of the user's choice."""
    yield annotation, named
    if get_origin(annotation) is not Literal:
        for inner in get_args(annotation):
            yield from _parts(inner, named or get_origin(annotation) is dict)


def _keys(model, path="", skip=(), within=()):
    for name, field in model.model_fields.items():
        if name in skip:
            continue
        key, parts = path + (field.alias or name), list(_parts(field.annotation))
        sections = {part: named for part, named in parts if isinstance(part, type) and issubclass(part, BaseModel)}
        choices = [f"`{choice}`" for part, _ in parts if get_origin(part) is Literal for choice in get_args(part)]
        words = [field.description, f"One of {', '.join(choices)}." * (bool(choices) and (float, False) not in parts)]
        words += [_ELSEWHERE[section] for section in sections if section in _ELSEWHERE]
        if field.is_required():
            words.append("**Required.**")
        elif isinstance(field.default, str | int | float) and field.default != "":
            words.append(f"Default: `{json.dumps(field.default, ensure_ascii=False).strip(chr(34))}`.")
        yield [f"`{key}`", " ".join(words)]
        for section, named in sections.items():
            if section not in (*_ELSEWHERE, *within):
                inherited = Stated.model_fields if issubclass(section, Stated) else ()
                yield from _keys(section, f"{key} > {'NAME > ' * named}", inherited, (*within, section))
                if inherited:
                    yield [f"`{key} > {'NAME > ' * named}…`", _ELSEWHERE[Stated]]


def _column(column):
    kind = ", ".join(f"`{choice}`" for choice in column.choices) or _KINDS.get(column.kind, column.kind)
    unit = "the campaign's unit" if column.unit == CAMPAIGN_UNIT else column.unit
    return [f"`{column.name}`", "yes" * column.required, kind + f", in {unit}" * bool(unit), column.description]


def _notebook_page(name):
    schema = shipped.schema_of(name)
    yield from (f"# {name}: keys and tables", _NOTICE)
    yield f"See also [the keys of every campaign](common.md) and [the example](../../parameters/{name}/campaign.yaml)."
    if keys := list(_keys(schema, skip=Campaign.model_fields)):
        yield from ("## Keys", _table(["Key", "Meaning"], keys))
    for role, layout in schema.TABLES.items():
        yield from (f"## Table `{role}`", layout.description)
        yield _table(["Column", "Required", "Holds", "Meaning"], map(_column, layout.columns))
    if schema.CRITERIA:
        rows = (
            [
                f"`{key}`",
                limit.description,
                _SIDES.get(limit.side, limit.side) + f", in {limit.unit}" * bool(limit.unit),
            ]
            for key, limit in schema.CRITERIA.items()
        )
        yield from ("## Limits that `criteria` can set", _table(["Name", "Limit of", "Written as"], rows))


def _common_page():
    yield from ("# The keys of every campaign", _NOTICE, _table(["Key", "Meaning"], _keys(Campaign)))
    yield from ("## A stated uncertainty", Stated.__doc__, _table(["Key", "Meaning"], _keys(Stated)))


def generated_files():
    pages = {"common": _common_page()} | {name: _notebook_page(name) for name in shipped.NOTEBOOKS}
    files = {f"docs/reference/{name}.md": "\n\n".join(parts) + "\n" for name, parts in pages.items()}
    return files | {"schemas/campaign.schema.json": json.dumps(campaign_schema(), indent=1, ensure_ascii=False) + "\n"}
