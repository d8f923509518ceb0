"""A campaign's keys as JSON Schema, from which editors complete and check them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from muhelpers.inputs import shipped


class _WithoutTitles(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def campaign_schema(kinds: Iterable[str] = tuple(shipped.NOTEBOOKS)) -> dict[str, Any]:
    """The key `notebook` selects among the `kinds`. With only one, its keys apply to an edited copy too."""
    models = {kind: shipped.schema_of(kind) for kind in kinds}
    references, shared = models_json_schema(
        [(model, "validation") for model in models.values()], schema_generator=_WithoutTitles
    )
    choices = []
    for kind, model in models.items():
        reference = references[model, "validation"]
        keys = shared["$defs"][reference["$ref"].rpartition("/")[2]]["properties"]
        files = keys["data"]["additionalProperties"]
        roles = {role: files | {"description": layout.description} for role, layout in model.TABLES.items()}
        limits = {name: {"description": limit.description} for name, limit in model.CRITERIA.items()}
        keys["data"] |= {"properties": roles, "additionalProperties": False}
        keys["criteria"] |= {"properties": limits, "additionalProperties": False}
        chosen = {"properties": {"notebook": {"const": kind}}}
        choices.append({"if": chosen, "then": reference} if len(models) > 1 else reference)
    return {
        "$schema": GenerateJsonSchema.schema_dialect,
        "title": "muhelpers campaign",
        "type": "object",
        "required": ["notebook"],
        "properties": {"notebook": {"anyOf": [{"enum": list(models)}, {"type": "string", "pattern": r"\.ipynb$"}]}},
        "allOf": choices,
        **shared,
    }
