"""A notebook's Markdown as blocks. HTML in it stays text, and nothing is fetched."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, Literal

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.amsmath import amsmath_plugin
from mdit_py_plugins.dollarmath import dollarmath_plugin

from muhelpers.document.blocks import Block, Bullets, Callout, Figure, Formula, Heading, Paragraph, Preformatted, Table
from muhelpers.document.text import Rich, Style, joined

_STYLES: dict[str, Style] = {"strong": "strong", "em": "emphasis"}
_BITMAPS: dict[str, Literal["png", "jpeg"]] = {"image/png": "png", "image/jpeg": "jpeg"}


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").use(amsmath_plugin)
    # "$5 and $6" is money, not mathematics.
    return parser.use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True)


def bitmap(data: Mapping[str, Any], caption: str = "") -> Figure | None:
    """The PNG or JPEG in a MIME bundle."""
    return next((Figure("".join(data[t].split()), caption, form) for t, form in _BITMAPS.items() if t in data), None)


def markdown_blocks(source: str, attachments: Mapping[str, Any] | None = None) -> Iterator[Block]:
    """A `#` heading comes out as level 0, and `##` as level 1."""
    for node in SyntaxTreeNode(_parser().parse(source)).children:
        yield from _blocks(node)
        for image in (each for each in node.walk() if each.type == "image"):
            attached = (attachments or {}).get(str(image.attrs["src"]).removeprefix("attachment:"), {})
            missing = f"The image {image.attrs['src']} is not shown. Paste it into the cell as a PNG or JPEG."
            yield bitmap(attached, image.content) or Callout("warning", missing)


def _blocks(node: SyntaxTreeNode) -> Iterator[Block]:
    if node.type == "heading":
        yield Heading(_text(node), min(int(node.tag[1]) - 1, 3))
    elif node.type in ("bullet_list", "ordered_list"):
        yield Bullets([_text(item) for item in node.children], node.type == "ordered_list")
    elif node.type in ("math_block", "math_block_label", "amsmath"):
        yield Formula("", node.content.strip())
    elif node.type in ("fence", "code_block"):
        yield Preformatted(node.content.rstrip())
    elif node.type == "table":
        header, *rows = ([_text(cell) for cell in row.children] for part in node.children for row in part.children)
        yield Table(header, rows)
    elif node.type == "blockquote":
        yield Callout("note", _text(node))
    elif str(text := _text(node)):
        yield Paragraph(text)


def _text(node: SyntaxTreeNode, style: Style = "text") -> Rich:
    if node.type.startswith("math") or node.type == "amsmath":
        return Rich((("math", node.content.strip()),))
    if node.type in ("code_inline", "fence", "code_block"):
        return Rich((("code", node.content),))
    if node.type in ("text", "softbreak", "hardbreak"):
        return Rich(((style, {"softbreak": " ", "hardbreak": "\n"}.get(node.type, node.content)),))
    if node.type == "image":
        return Rich(())
    parts = [_text(child, _STYLES.get(node.type, style)) for child in node.children]
    if node.type == "link" and str(joined(parts)) != node.attrs["href"]:
        return joined([*parts, f" ({node.attrs['href']})"])
    if node.type in ("bullet_list", "ordered_list"):
        return joined((joined(["– ", part]) for part in parts), "\n")
    return joined(parts, "\n" if node.type in ("list_item", "blockquote") else "")
