"""A report as one HTML file that runs no script and requests nothing."""

from __future__ import annotations

from pathlib import Path

from muhelpers.document.blocks import Heading
from muhelpers.document.html import STYLESHEET, Html, escape
from muhelpers.publish.assembly import Document
from muhelpers.publish.formulas import SIZE, definitions, typeset

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"


def page_head(title: str) -> str:
    style = "".join(path.read_text(encoding="utf-8") for path in (STYLESHEET, Path(__file__).with_name("page.css")))
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        '<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">'
        f"<title>{escape(title)}</title><style>{style}</style></head>"
    )


def html_page(document: Document, show_code: bool = False) -> str:
    glyphs: dict[str, str] = {}

    def math(latex: str, inline: bool) -> str:
        formula = typeset(latex, inline)
        if formula is None:
            return f"<code>{escape(latex)}</code>"
        glyphs.update(formula.glyphs)
        size = f"width:{formula.width / SIZE:.2f}em;height:{formula.height / SIZE:.2f}em"
        style = f"{size};vertical-align:{-formula.depth / SIZE - (0 if inline else 0.2):.2f}em"
        attributes = f'role="img" aria-label="{escape(latex)}" viewBox="{formula.view_box}" style="{style}"'
        return f"<svg {attributes}>{formula.drawing}</svg>"

    html = Html(math, show_code=show_code)
    contents, body = [], []
    chapter = section = 0
    for block in document.body:
        if isinstance(block, Heading) and block.level < 3:
            chapter, section = (chapter + 1, 0) if block.level == 1 else (chapter, section + 1)
            place, tag = f"{chapter}.{section}".removesuffix(".0"), f"h{block.level + 1}"
            title = f"<span>{place}</span> {html.text(block.text)}"
            contents.append(f'<a class="{tag}" href="#step-{place}">{title}</a>')
            body.append(f'<{tag} id="step-{place}">{title}</{tag}>')
        else:
            body.append(html.block(block))
    front, particulars = html.blocks(document.first_page), html.blocks(document.particulars)
    identity = escape(" · ".join(filter(None, [document.kind, document.number and f"Report {document.number}"])))
    lines = [
        f'{page_head(document.title)}<body class="muhelpers">',
        f'<svg width="0" height="0" style="position:absolute" aria-hidden="true">{definitions(glyphs)}</svg>',
        f'<header id="top"><p class="kind">{identity}</p><h1>{escape(document.title)}</h1>',
        f"{front}{particulars}</header>",
        '<nav aria-label="Contents"><h4>Contents</h4><a href="#top"><span></span> Conclusion</a>',
        *contents,
        "</nav><main>",
        *body,
        "</main><footer>End of report</footer></body></html>\n",
    ]
    return "\n".join(lines)
