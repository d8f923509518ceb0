"""Where YAML's syntax trips an analyst: tabs, backslashes in paths, and commas inside brackets."""

import re
from itertools import pairwise
from typing import Any

import yaml

from muhelpers.inputs.congener_names import identify
from muhelpers.inputs.reading import limits
from muhelpers.inputs.reading.grid import quoted

_QUOTED_PATH = re.compile(r'"([^"\n]{1,1000}\.(?:csv|tsv|txt|xlsx?|xlsm|ods|ipynb|json))"', re.IGNORECASE)
_MEANT_ESCAPE = re.compile(r"\\(?:\\|/|u[0-9a-fA-F]{4}|x[0-9A-F]{2})")
_ODD_INDENT = re.compile(r"^ *([\t\xa0\u2003\u3000])\s*[^\s#]")
_WHOLE = re.compile(r"[+-]?[0-9]+")
_FRACTION = re.compile(r"[0-9]+(?![0-9.])(.*)")
_NO_TABS = ("YAML allows no tab or non-breaking space here", "Use ordinary spaces")
_QUOTE_IT = "Use a decimal point, put the value in quotes, or write a space after each comma between items"


class Refusal(Exception):
    """What is wrong at a line of the file."""

    def __init__(self, line: int, what: str, remedy: str) -> None:
        super().__init__(line, what, remedy)
        self.line, self.what, self.remedy = line, what, remedy


class _Loader(yaml.SafeLoader):
    def __init__(self, text: str) -> None:
        super().__init__(text)
        self.text = text
        self.depth = self.nodes = 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        self.depth, self.nodes = self.depth + 1, self.nodes + 1
        if self.depth > limits.YAML_DEPTH:
            raise Refusal(self.line + 1, f"the keys are nested over {limits.YAML_DEPTH} deep", "Check the brackets")
        if self.nodes > limits.YAML_VALUES:
            what = f"the file has over {limits.YAML_VALUES:,} values"
            raise Refusal(self.line + 1, what, "Keep the measurements in tables")
        node = super().compose_node(parent, index)
        self.depth -= 1
        if isinstance(node, yaml.ScalarNode):
            line, end = node.start_mark.line + 1, node.end_mark.index
            if not node.style and re.search("(?:^|:)[\xa0\u2003\u3000]", node.value):
                raise Refusal(line, *_NO_TABS)
            if node.style == '"' and re.search("[\x00-\x08\x0b-\x1f\x85\ud800-\udfff]", node.value):
                raise Refusal(line, "a backslash in double quotes is an escape", "Use single quotes, or / in a path")
            if node.value and not node.style and re.match(r" #[0-9]", self.text[end : end + 3]):
                what = f"YAML takes the # after {quoted(node.value)} for the start of a comment"
                raise Refusal(line, what, "Put the whole text in quotes; or, for a comment, write a space after the #")
        return node


def composed(text: str) -> yaml.Node | None:
    """The file's tree of nodes. Raises Refusal."""
    text = _QUOTED_PATH.sub(_literal_path, text)
    try:
        return _Loader(text).get_single_node()
    except yaml.MarkedYAMLError as error:
        raise _explained(error, text.split("\n")) from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise Refusal(line, "the line has a character that cannot be printed", "Type it again") from None
    except (ValueError, OverflowError):  # from an escape beyond Unicode
        line = text.count("\n", 0, max(text.find("\\U"), 0)) + 1
        raise Refusal(line, "a backslash in double quotes is an escape", "Use single quotes") from None


def _literal_path(match: re.Match[str]) -> str:
    """In "data\\new.csv" the backslash parts folders, whatever YAML makes of \\n."""
    return match[0].replace("\\", "\\\\") if "\\" in _MEANT_ESCAPE.sub("", match[1]) else match[0]


def _explained(error: yaml.MarkedYAMLError, lines: list[str]) -> Refusal:
    problem, context = error.problem or "", error.context or ""
    # What was left open is reported where it opens, not where the file runs out.
    unclosed = ("flow" in context or "quoted" in context or "simple key" in context) and "escape" not in problem
    mark = (error.context_mark if unclosed else None) or error.problem_mark
    line = min(mark.line if mark else 0, len(lines) - 1)
    if "\\t" in problem or _ODD_INDENT.match(lines[line]):
        return Refusal(line + 1, *_NO_TABS)
    remedies = {
        "escape": "Use single quotes, or / in a path",
        "mapping values": "Check the indentation, and put a text that has a colon in quotes",
        "another document": "Remove this line: a file holds one campaign",
        "expected ':'": "Write key: value, with a space after the colon",
        "cannot start": "Put the text in quotes",
        "alias": "Put a text that starts with * in quotes",
    }
    fallback = "Close the bracket or quote that opens here" if unclosed else "Check the indentation and the quotes"
    remedy = next((remedy for words, remedy in remedies.items() if words in f"{problem} {context}"), fallback)
    return Refusal(line + 1, f"this is not valid YAML ({problem[:200]})", remedy)


def _touch(left: yaml.Node, right: yaml.Node) -> bool:
    """Whether two unquoted texts are parted by nothing but a comma between digits."""
    return (
        all(isinstance(node, yaml.ScalarNode) and not node.style for node in (left, right))
        and left.end_mark.index + 1 == right.start_mark.index
        and left.value[-1:] in tuple("0123456789'")
        and right.value[:1].isdigit()
    )


def _joined(nodes: list[yaml.Node]) -> yaml.Node:
    if len(nodes) == 1:
        return nodes[0]
    text = ",".join(node.value for node in nodes)
    return yaml.ScalarNode("tag:yaml.org,2002:str", text, nodes[0].start_mark, nodes[-1].end_mark)


def rejoined_pairs(node: yaml.MappingNode) -> list[tuple[yaml.Node, yaml.Node]]:
    """YAML splits `{value: 0,6 mg/kg}` and `{2,3,7,8-TCDD: 1}` at the commas, into keys without values."""
    pairs: list[tuple[list[yaml.Node], list[yaml.Node]]] = []
    for key, value in node.value:
        bare = _is_bare(key, value)
        if node.flow_style and pairs and bare and _touch(pairs[-1][1][-1], key):
            pairs[-1][1].append(key)
        elif (
            node.flow_style and pairs and _is_bare(pairs[-1][0][-1], pairs[-1][1][0]) and _touch(pairs[-1][0][-1], key)
        ):
            pairs[-1][0].append(key)
            pairs[-1][1][:] = [value]
        else:
            pairs.append(([key], [value]))
    return [(_joined(keys), _joined(values)) for keys, values in pairs]


def _is_bare(key: yaml.Node, value: yaml.Node) -> bool:
    return bool(value.value == "" and value.tag.endswith(":null") and value.start_mark.index <= key.end_mark.index + 1)


def rejoined_items(node: yaml.SequenceNode) -> list[yaml.Node]:
    """`[2,3,7,8-TCDD]` is one name and `[1,2,3]` three numbers; `[0,5, 0,6]` is refused."""
    runs: list[list[yaml.Node]] = []
    for item in node.value:
        if node.flow_style and runs and _touch(runs[-1][-1], item):
            runs[-1].append(item)
        else:
            runs.append([item])
    items = []
    for run in runs:
        if len(run) > 1 and identify(_joined(run).value).kind != "unknown":
            items.append(_joined(run))
            continue
        for left, right in pairwise(run):
            fraction = _FRACTION.fullmatch(right.value) if _WHOLE.fullmatch(left.value) else None
            if fraction and (len(runs) > 1 or fraction[1]):
                what = f"{quoted(f'{left.value},{right.value}')} may be one item or two"
                raise Refusal(left.start_mark.line + 1, what, _QUOTE_IT)
        items += run
    return items
