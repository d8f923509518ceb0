"""Blocks as Typst code. Every text is a string literal, so nothing a user types becomes markup."""

from __future__ import annotations

import base64
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import assert_never

from muhelpers.document import blocks as b
from muhelpers.document.layout import equation_parts, numeric_columns
from muhelpers.document.symbols import Run, as_text
from muhelpers.document.text import VERDICT_MARKS, Style, Text, printable, spans_of
from muhelpers.publish.formulas import SIZE, definitions, typeset
from muhelpers.publish.page_fitting import column_widths, fitted

_FUNCTIONS = {"strong": "strong", "emphasis": "emph", "code": "raw", "quiet": "quiet"}
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\n": "\\n", "\t": "    "})
_LONG_WORD = re.compile(r"\S{66,}")


def _array(items: Iterable[str]) -> str:
    return f"({''.join(f'{item},' for item in items)})"


@dataclass
class Typst:
    """Collects in `files` the images that the code refers to. `spell` replaces characters that the fonts lack."""

    spell: Callable[[str], str] = str
    show_code: bool = False
    files: dict[str, bytes] = field(default_factory=dict)

    def string(self, text: str) -> str:
        if len(text) > 65:
            text = _LONG_WORD.sub(lambda word: "\u200b".join(re.findall(".{1,20}", word[0])), text)
        return f'"{self.spell(printable(text)).translate(_ESCAPES)}"'

    def text(self, text: Text) -> str:
        if isinstance(text, str):
            return self.string(text)
        return "(" + "+".join(["[]", *(self._span(style, content) for style, content in spans_of(text))]) + ")"

    def optional(self, text: Text | None) -> str:
        return self.text(text) if text else "none"

    def _span(self, style: Style, content: str) -> str:
        if style == "math":
            runs = as_text(content)
            return self._math(content, True) if runs is None else f"box([]+{'+'.join(map(self._run, runs)) or '[]'})"
        if style == "verdict":
            return f'verdict({self.string(content)},"{VERDICT_MARKS[content]}")'
        return f"{_FUNCTIONS.get(style, '')}({self.string(content)})"

    def _run(self, run: Run) -> str:
        letters = f"{'emph' * run.italic}({self.string(run.text)})"
        return f"{run.position.replace('sup', 'super')}({letters})"

    def _file(self, content: bytes, suffix: str) -> str:
        name = f"image-{len(self.files)}.{suffix}"
        self.files[name] = content
        return f'"{name}"'

    def _math(self, latex: str, inline: bool) -> str:
        formula = typeset(latex, inline)
        if formula is None:
            return f"raw({self.string(latex)})"
        content = definitions(formula.glyphs) + formula.drawing
        svg = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{formula.view_box}">{content}</svg>'
        sizes = ",".join(f"{length / SIZE:.3f}" for length in (formula.width, formula.height, formula.depth))
        return f"outline-of({self._file(svg.encode(), 'svg')},{sizes},{self.string(latex)})"

    def blocks(self, blocks: Iterable[b.Block]) -> str:
        code, before = [], None
        for block in blocks:
            # The sentence that opens a step stays on one page with what it introduces.
            opens = isinstance(before, b.Heading) and before.level < 3 and isinstance(block, b.Paragraph)
            code.append(f"block(sticky:true,{self.block(block)})" if opens else self.block(block))
            before = block
        return "{\n[]\n" + "\n".join(code) + "\n}"

    def block(self, block: b.Block) -> str:
        match block:
            case b.Heading():
                return f"heading(level:{block.level},{self.text(block.text)})"
            case b.Paragraph():
                return f"par({self.text(block.text)})"
            case b.Bullets():
                return f"{'enum' if block.numbered else 'list'}{_array(map(self.text, block.items))}"
            case b.Formula():
                parts = [self._math(latex, False) for latex in equation_parts(block)]
                if block.result:
                    equals = 'h(0.2em)+"= "+' * bool(parts)
                    parts.append(f"box({equals}strong({self.text(block.result)}))")
                return f"formula({self.optional(block.label)},{_array(parts)},{self.string(block.source)})"
            case b.Table():
                return "\n".join(map(self._table, fitted(block)))
            case b.Fields():
                pairs = (
                    (self.text(label), "none" if value is None else self.text(value)) for label, value in block.items
                )
                return f"fields{_array(map(_array, pairs))}"
            case b.Figure():
                svg = block.format == "svg"
                file = self._file(block.image.encode() if svg else base64.b64decode(block.image), block.format)
                alt = self.string(str(block.caption) or "Figure")
                return f"picture({file},{'auto' if svg else '80%'},{self.optional(block.caption)},{alt})"
            case b.Callout():
                label = self.optional(block.kind.capitalize() if block.kind != "note" else None)
                return f"callout({self.string(block.kind)},{label},{self.text(block.text)})"
            case b.Preformatted():
                spaced = block.text.replace("  ", "\u00a0 ")
                return f"printed({self.string(spaced)})" if self.show_code or not block.code else ""
            case b.Conclusion():
                return self.blocks(block.blocks)
        assert_never(block)

    def _table(self, table: b.Table) -> str:
        aligns = _array("right" if numeric else "left" for numeric in numeric_columns(table))
        cells = _array(self.text(cell) for row in table.rows for cell in row)
        headers = _array(self.text(header).replace("/", "/\u2060") for header in table.headers)  # keeps mg/kg whole
        widths = _array(column_widths(table))
        return f"listing({self.optional(table.caption)},{widths},{aligns},{headers},{cells},{table.totals})"
