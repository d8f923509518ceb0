"""A campaign file's YAML, with every scalar kept as the text it was written as.

So an analyte may be named NO, and 0123, 1.10 and 1e-3 stay what they are until the schema reads them.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

import yaml

from muhelpers.errors import InputError, Problem
from muhelpers.inputs.reading import limits
from muhelpers.inputs.reading.decoding import decode
from muhelpers.inputs.reading.grid import quoted
from muhelpers.inputs.reading.yaml_syntax import Refusal, composed, rejoined_items, rejoined_pairs

_Path = tuple[str | int, ...]
_STANDARD_TAG = re.compile(r"tag:yaml\.org,2002:\w+")


@dataclass(frozen=True)
class YamlText:
    """`content` holds dicts, lists, texts and None; `lines` gives the line of each path of keys and list indices."""

    content: dict[str, Any]
    lines: dict[_Path, int]


def read_yaml(content: bytes, name: str) -> YamlText:
    """Raises InputError."""
    if len(content) > limits.YAML_BYTES:
        what = f"a campaign file may have {limits.YAML_BYTES // limits.MEGABYTE} MB, and this one has more"
        raise InputError(Problem(name, what, "Keep the measurements in tables, and name them under data"))
    text = decode(content, name, remedy="Save it as UTF-8").text
    try:
        root = composed(text)
        if not isinstance(root, yaml.MappingNode):
            raise InputError(Problem(name, "this is not a campaign file", "Start one with `muhelpers new`"))
        reader = _Reader(name)
        plain = reader.plain(root, (), 0)
    except Refusal as refusal:
        raise InputError(Problem(f"{name}, line {refusal.line}", refusal.what, refusal.remedy)) from None
    if reader.problems:
        raise InputError(*reader.problems)
    return YamlText(plain, reader.lines)


class _Reader:
    def __init__(self, name: str) -> None:
        self.name = name
        self.lines: dict[_Path, int] = {}
        self.problems: list[Problem] = []
        self.count = self.characters = 0

    def plain(self, node: yaml.Node, path: _Path, depth: int) -> Any:
        line = self._counted(node, depth)
        self.lines.setdefault(path, line)
        if not _STANDARD_TAG.fullmatch(node.tag):
            raise Refusal(line, f"YAML reads {quoted(node.tag)} as a tag", "Put the text in quotes")
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, path, depth + 1)
        if isinstance(node, yaml.SequenceNode):
            return [self.plain(item, (*path, index), depth + 1) for index, item in enumerate(rejoined_items(node))]
        return None if node.tag.endswith(":null") else node.value

    def _counted(self, node: yaml.Node, depth: int) -> int:
        """The node's line. Aliases count as often as they are used, since that is what they cost."""
        line: int = node.start_mark.line + 1
        self.count += 1
        self.characters += len(node.value) if isinstance(node, yaml.ScalarNode) else 0
        if depth > limits.YAML_DEPTH:
            raise Refusal(line, f"the keys are nested over {limits.YAML_DEPTH} deep", "Check the aliases (*name)")
        if self.count > limits.YAML_VALUES or self.characters > 10 * limits.YAML_BYTES:
            what = f"the file has over {limits.YAML_VALUES:,} values or 10 MB of text once its aliases are written out"
            raise Refusal(line, what, "Keep the measurements in tables")
        return line

    def _mapping(self, node: yaml.MappingNode, path: _Path, depth: int) -> dict[str, Any]:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        seen: dict[str, int] = {}
        for key, value in rejoined_pairs(node):
            line = self._counted(key, depth)
            if not isinstance(key, yaml.ScalarNode):
                raise Refusal(line, "a key is a list or a mapping", "Put it in quotes")
            if key.value in seen:
                what = f"the key {quoted(key.value)} is given twice; it is also in line {seen[key.value]}"
                self.problems.append(Problem(f"{self.name}, line {line}", what, "Keep one"))
            seen[key.value] = self.lines[(*path, key.value)] = line
            if not key.tag.endswith(":merge"):
                own[key.value] = self.plain(value, (*path, key.value), depth)
                continue
            for part in value.value if isinstance(value, yaml.SequenceNode) else [value]:
                if not isinstance(part, yaml.MappingNode):
                    raise Refusal(line, "<< merges keys, and there are none here", "Write <<: *name")
                merged = self.plain(part, (*path, "<<"), depth) | merged
        return merged | own
