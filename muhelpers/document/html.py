"""Blocks as HTML. Every text is escaped here, and nowhere else."""

from __future__ import annotations

import base64
import html
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import assert_never

from muhelpers.document import blocks as b
from muhelpers.document.layout import equation_parts, numeric_columns
from muhelpers.document.symbols import as_text
from muhelpers.document.text import VERDICT_MARKS, Style, Text, printable, spans_of

STYLESHEET = Path(__file__).with_name("blocks.css")
_TAGS = {"strong": "strong", "emphasis": "em", "code": "code", "quiet": "small"}
_IMAGE_TYPES = {"svg": "svg+xml", "png": "png", "jpeg": "jpeg"}


def escape(text: str) -> str:
    return html.escape(printable(text))


def css_class(word: str) -> str:
    return escape(word.replace(" ", "-"))


@dataclass(frozen=True)
class Html:
    """`math` gives the HTML of some LaTeX, inline or not; `literal` that of plain text."""

    math: Callable[[str, bool], str]
    literal: Callable[[str], str] = escape
    show_code: bool = False

    def text(self, text: Text) -> str:
        if isinstance(text, str):
            return self.literal(text)
        return "".join(self._span(style, content) for style, content in spans_of(text))

    def _span(self, style: Style, content: str) -> str:
        if style == "math":
            return self._symbol(content)
        if style == "verdict":
            return f'<span class="verdict {css_class(content)}">{VERDICT_MARKS[content]}\u00a0{escape(content)}</span>'
        words = self.literal(content)
        return f"<{_TAGS[style]}>{words}</{_TAGS[style]}>" if style in _TAGS else words

    def _symbol(self, latex: str) -> str:
        runs = as_text(latex)
        if runs is None:
            return self.math(latex, True)
        parts = [(f"<i>{escape(run.text)}</i>" if run.italic else escape(run.text), run.position) for run in runs]
        return "".join(f"<{position}>{words}</{position}>" if position else words for words, position in parts)

    def blocks(self, blocks: Iterable[b.Block]) -> str:
        return "\n".join(map(self.block, blocks))

    def block(self, block: b.Block) -> str:
        match block:
            case b.Heading():
                return f"<h{block.level + 1}>{self.text(block.text)}</h{block.level + 1}>"
            case b.Paragraph():
                return f"<p>{self.text(block.text)}</p>"
            case b.Bullets():
                tag = "ol" if block.numbered else "ul"
                return f"<{tag}>{''.join(f'<li>{self.text(item)}</li>' for item in block.items)}</{tag}>"
            case b.Formula():
                return self._formula(block)
            case b.Table():
                return self._table(block)
            case b.Fields():
                return f"<dl>{''.join(self._field(label, value) for label, value in block.items)}</dl>"
            case b.Figure():
                return self._figure(block)
            case b.Callout():
                label = f"<strong>{escape(block.kind.capitalize())}.</strong> " if block.kind != "note" else ""
                return f'<p class="callout {css_class(block.kind)}">{label}{self.text(block.text)}</p>'
            case b.Preformatted():
                shown = f"<pre>{escape(block.text)}</pre>"
                opening = f'<details class="code"{" open" * self.show_code}><summary>Code</summary>'
                return f"{opening}{shown}</details>" if block.code else shown
            case b.Conclusion():
                return self.blocks(block.blocks)
        assert_never(block)

    def _field(self, label: Text, value: Text | None) -> str:
        entry = '<dd class="blank"></dd>' if value is None else f"<dd>{self.text(value)}</dd>"
        return f"<dt>{self.text(label)}</dt>{entry}"

    def _formula(self, formula: b.Formula) -> str:
        parts = [self.math(latex, False) for latex in equation_parts(formula)]
        if formula.result:
            parts.append(f"<strong>{'= ' * bool(parts)}{self.text(formula.result)}</strong>")
        label = f'<small class="label">{self.text(formula.label)}</small>' if formula.label else ""
        clause = f"<small>{self.literal(formula.source)}</small>"
        return f'<div class="formula"><div>{label}{" ".join(parts)}</div>{clause}</div>'

    def _table(self, table: b.Table) -> str:
        numeric = numeric_columns(table)

        def row(cells: Iterable[Text], tag: str, total: bool = False) -> str:
            openings = (f'<{tag} class="n">' if right else f"<{tag}>" for right in numeric)
            content = "".join(f"{start}{self.text(cell)}</{tag}>" for start, cell in zip(openings, cells, strict=True))
            return f'<tr class="total">{content}</tr>' if total else f"<tr>{content}</tr>"

        first_total = len(table.rows) - table.totals
        body = "\n".join(row(cells, "td", index >= first_total) for index, cells in enumerate(table.rows))
        caption = f"<caption>{self.text(table.caption)}</caption>" if table.caption and not table.folded else ""
        head = row(table.headers, "th")
        whole = f'<div class="table"><table>{caption}<thead>{head}</thead><tbody>{body}</tbody></table></div>'
        return f"<details><summary>{self.text(table.caption)}</summary>{whole}</details>" if table.folded else whole

    def _figure(self, figure: b.Figure) -> str:
        # As an image, even an SVG of the analyst's own can run no script and load nothing.
        data = base64.b64encode(figure.image.encode()).decode() if figure.format == "svg" else escape(figure.image)
        source = f"data:image/{_IMAGE_TYPES[figure.format]};base64,{data}"
        caption = f"<figcaption>{self.text(figure.caption)}</figcaption>" if figure.caption else ""
        return f'<figure><img alt="{escape(str(figure.caption)) or "Figure"}" src="{source}">{caption}</figure>'
