"""A report as PDF/A, compiled by Typst."""

from __future__ import annotations

import shutil
import tempfile
from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import typst

from muhelpers.errors import RunError
from muhelpers.publish.assembly import Document
from muhelpers.publish.typst_source import Typst

_TEMPLATE = Path(__file__).with_name("report.typ")
_FONTS = ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf")


def _font_folder() -> Path:
    """matplotlib's DejaVu Sans covers much that Typst's own fonts lack."""
    package = find_spec("matplotlib")
    return Path(package.origin or "" if package else "").parent / "mpl-data" / "fonts" / "ttf"


@cache
def _covered() -> frozenset[int]:
    from matplotlib.ft2font import FT2Font

    private_use = set(range(0xE000, 0xF900))
    return frozenset(FT2Font(str(_font_folder() / _FONTS[0])).get_charmap()) - private_use | set(b"\n\t")


def _spelled_out(text: str) -> str:
    return "".join(each if ord(each) in _covered() else f"[U+{ord(each):04X}]" for each in text)


def pdf_bytes(document: Document, show_code: bool = False) -> bytes:
    """PDF/A refuses a character without a glyph: the computer's fonts are tried next, and last its code is printed."""
    attempts: tuple[tuple[Callable[[str], str], bool], ...] = ((str, False), (str, True), (_spelled_out, False))
    for spell, system_fonts in attempts:
        try:
            return _compile(document, Typst(spell, show_code), system_fonts)
        except typst.TypstError as error:
            message = error.message
    raise RunError(f"The PDF cannot be made: {message}. Mend that output, or use --format html.")


def _compile(document: Document, writer: Typst, system_fonts: bool) -> bytes:
    title = " ".join(document.title.split())
    arguments = [
        *map(writer.string, (title, title if len(title) < 80 else f"{title[:55]}…{title[-22:]}", document.kind)),
        writer.optional(document.number),
        *map(writer.blocks, (document.first_page, document.particulars, document.body)),
    ]
    source = f"{_TEMPLATE.read_text(encoding='utf-8')}\n#report({','.join(arguments)})\n"
    with tempfile.TemporaryDirectory(prefix="muhelpers-") as scratch:
        for name, content in {**writer.files, "report.typ": source.encode()}.items():
            Path(scratch, name).write_bytes(content)
        # Not the whole folder: its font of last resort would print one box for every letter of a script.
        for font in _FONTS:
            shutil.copyfile(_font_folder() / font, Path(scratch, font))
        compiled = typst.compile(
            str(Path(scratch, "report.typ")),
            root=scratch,
            font_paths=[scratch],
            ignore_system_fonts=not system_fonts,
            pdf_standards="a-2b",
            pdf_tags=False,
        )
    assert isinstance(compiled, bytes)
    return compiled
