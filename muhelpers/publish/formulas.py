"""LaTeX to outlines, typeset once for both HTML and PDF."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from hashlib import blake2s
from typing import Any

from muhelpers.publish.formula_rows import skip_needless_measuring

SIZE = 10
"""The font size in the units of a formula's box."""
# ziamath prints an unknown macro as if it were a symbol, and leaves out whatever is nested in a symbol.
_UNFAITHFUL = re.compile(r">\\[A-Za-z]|<(?:mi|mn|mo|mtext)\b[^>/]*>[^<]*<[a-z]")


@dataclass(frozen=True)
class Typeset:
    """`drawing` is SVG content that uses the outlines in `glyphs` by their id. The baseline is at y = 0."""

    drawing: str
    glyphs: dict[str, str]
    left: float
    top: float
    width: float
    height: float

    @property
    def depth(self) -> float:
        return self.top + self.height

    @property
    def view_box(self) -> str:
        return f"{self.left:.2f} {self.top:.2f} {self.width:.2f} {self.height:.2f}"


def definitions(glyphs: dict[str, str]) -> str:
    return "<defs>" + "".join(f'<path id="{name}" d="{outline}"/>' for name, outline in glyphs.items()) + "</defs>"


@cache
def _ziamath() -> Any:
    import ziamath

    ziamath.config.precision = 3
    skip_needless_measuring()
    return ziamath


@lru_cache(maxsize=4096)
def typeset(latex: str, inline: bool = False) -> Typeset | None:
    """None if it cannot be typeset faithfully; the report then prints the LaTeX itself."""
    from xml.etree.ElementTree import tostring

    ziamath = _ziamath()
    source = re.sub(r"\\(?:begin|end)\{equation\*?\}", "", latex).replace("{align}", "{align*}")
    try:
        mathml = ziamath.tex.tex2mml("{}" * source.startswith("-") + source, inline=inline)
        if _UNFAITHFUL.search(mathml):
            return None
        svg = ziamath.Math(mathml, size=SIZE).svgxml()
    except Exception:  # ziamath and its parser raise errors of many kinds
        return None
    symbols = {symbol.get("id"): symbol for symbol in svg.iter("symbol")}
    glyphs, parts = {}, []
    for element in svg:
        if element.tag == "use":
            name = element.get("href").removeprefix("#")
            x, y, _, height = map(float, symbols[name].get("viewBox").split())
            scale = float(element.get("height")) / height
            origin = f"{float(element.get('x')) - x * scale:.2f} {float(element.get('y')) - y * scale:.2f}"
            # A tall root or bracket is assembled from several paths.
            outline = " ".join(path.attrib["d"] for path in symbols[name].iter("path"))
            short = "g" + blake2s(outline.encode(), digest_size=5).hexdigest()
            glyphs[short] = outline
            parts.append(f'<use href="#{short}" transform="translate({origin}) scale({scale:.4f})"/>')
        elif element.tag in ("rect", "path", "line", "ellipse"):
            parts.append(tostring(element, encoding="unicode"))
        elif element.tag != "symbol":
            return None
    left, top, width, height = map(float, svg.get("viewBox").split())
    return Typeset("".join(parts), glyphs, left, top, width + 0.5, height)
