"""A campaign file's YAML, with every scalar kept as the text it was written as."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import yaml

from muhelpers.errors import InputError, Problem


@dataclass(frozen=True)
class YamlText:
    """`content` holds dicts, lists, texts and None; `lines` gives the line of each path of keys and list indices."""

    content: dict[str, Any]
    lines: dict[tuple[str | int, ...], int]


def read_yaml(content: bytes, name: str) -> YamlText:
    """Raises InputError."""
    lines: dict[tuple[str | int, ...], int] = {}

    def plain(node: yaml.Node, path: tuple[str | int, ...]) -> Any:
        lines.setdefault(path, node.start_mark.line + 1)
        if isinstance(node, yaml.MappingNode):
            lines.update({(*path, key.value): key.start_mark.line + 1 for key, _ in node.value})
            return {key.value: plain(value, (*path, key.value)) for key, value in node.value}
        if isinstance(node, yaml.SequenceNode):
            return [plain(item, (*path, index)) for index, item in enumerate(node.value)]
        return None if node.tag.endswith(":null") else node.value

    try:
        root = yaml.compose(content, yaml.SafeLoader)
    except yaml.YAMLError as error:
        raise InputError(Problem(name, f"this is not valid YAML: {error}")) from None
    if not isinstance(root, yaml.MappingNode):
        raise InputError(Problem(name, "this is not a campaign file", "Start one with `muhelpers new`"))
    return YamlText(plain(root, ()), lines)
