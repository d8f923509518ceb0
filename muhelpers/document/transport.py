"""Blocks and records as JSON, the form in which they travel in a notebook's outputs."""

from __future__ import annotations

from dataclasses import fields
from typing import Any, get_args

from muhelpers.document.blocks import Block
from muhelpers.document.text import Rich
from muhelpers.records import Bounds, Check, Criterion, Note, Result, Scope

MIME_TYPE = "application/vnd.muhelpers+json"

_KINDS: dict[str, Any] = {
    kind.__name__: kind for kind in (*get_args(Block), Rich, Bounds, Check, Criterion, Note, Result, Scope)
}
_DEFAULTS = {kind: {field.name: field.default for field in fields(kind)} for kind in _KINDS.values()}


def encoded(value: Any) -> Any:
    """Fields at their default are left out, which keeps a large report's notebook small."""
    if isinstance(value, list | tuple):
        return [item if type(item) is str else encoded(item) for item in value]
    defaults = _DEFAULTS.get(type(value))
    if defaults is None:
        return value
    given = {name: getattr(value, name) for name in defaults}
    return {"is": type(value).__name__} | {name: encoded(own) for name, own in given.items() if own != defaults[name]}


def decoded(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(item if type(item) is str else decoded(item) for item in value)
    if isinstance(value, dict):
        return _KINDS[value["is"]](**{name: decoded(own) for name, own in value.items() if name != "is"})
    return value
