"""Bytes to text: UTF-8, UTF-16, UTF-32 and the Windows code pages."""

import codecs
import re
from dataclasses import dataclass

from muhelpers.errors import InputError, Problem
from muhelpers.inputs.reading.grid import quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32", "UTF-32"),
    (codecs.BOM_UTF32_BE, "utf-32", "UTF-32"),
    (codecs.BOM_UTF8, "utf-8", "UTF-8 with BOM"),
    (codecs.BOM_UTF16_LE, "utf-16", "UTF-16"),
    (codecs.BOM_UTF16_BE, "utf-16", "UTF-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1b]")
_UTF8_LETTER = re.compile(rb"[\xc2\xc3\xce][\x80-\xbf]|\xe2[\x80-\xbf]{2}")
# What Cyrillic, Greek, Asian or Central European text looks like when it is taken for Western.
_NOT_WESTERN = re.compile(r"\ufffd|[À-ÿ]{4}|[A-Za-zÀ-ÿ][£¥¹³¾¿¯¼ˆ‡ƒ¸][a-zà-ÿ]|[£¥¯][a-zà-ÿ]{2}|[a-z]{3}[¹¾¿]")
_WORD_WITH_ACCENT = re.compile(r"[A-Za-z]{0,20}[^\x00-\x7f\xa0µ°±²³–—‘’“”][^\s,;\"]{0,20}")

_NAME_THE_ENCODING = (
    "Save it as UTF-8, or name its code page under `encoding` (cp1252 Western European, "
    "cp1250 Central European, cp1251 Cyrillic, cp1253 Greek)."
)


@dataclass(frozen=True)
class Decoded:
    """Text with `\\n` for every line end; `doubt` is set where the code page had to be assumed."""

    text: str
    encoding: str
    doubt: str | None = None


def decode(data: bytes, file: str, encoding: str | None = None, remedy: str = _NAME_THE_ENCODING) -> Decoded:
    """Decode by the byte-order mark, else by `encoding`, else by what the bytes can be."""
    codec, label = _marked(data) or (encoding, encoding or "")
    if codec is None:
        codec, label = _unmarked(data)
    try:
        text = data.decode(codec, "replace" if label == "Windows-1252" else "strict")
    except LookupError:
        raise InputError(Problem(file, f"{quoted(codec)} is not an encoding", remedy)) from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(Problem(f"{file}, line {line}", f"the text is not valid {label}", remedy)) from None
    # DOS programs end a file with Ctrl-Z; files that were joined carry a mark in the middle.
    text = text.replace("\ufeff", "").rstrip("\x1a\x00").replace("\r\n", "\n").replace("\r", "\n")
    if _CONTROL.search(text):
        what = "this is neither text nor an xlsx, xls or ods workbook"
        raise InputError(Problem(file, what, "Save it as UTF-8 text, or a table as a workbook"))
    return Decoded(text, label, _doubt(text, file, remedy) if label == "Windows-1252" else None)


def _marked(data: bytes) -> tuple[str, str] | None:
    return next(((codec, label) for mark, codec, label in _MARKS if data.startswith(mark)), None)


def _unmarked(data: bytes) -> tuple[str, str]:
    start = data[:4000]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4 and min(even, odd) < len(start) / 16:
        return ("utf-16-be" if even > odd else "utf-16-le"), "UTF-16"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        # A file that is partly UTF-8 is damaged, and no code page reads all of it rightly.
        if not _UTF8_LETTER.search(data) or b"\x00" in data:
            return "cp1252", "Windows-1252"
    return "utf-8", "UTF-8"


def _doubt(text: str, file: str, remedy: str) -> str | None:
    """Signs such as µ and ° are the same in all European code pages; letters are not."""
    if odd := _NOT_WESTERN.search(text):
        line = text.count("\n", 0, odd.start()) + 1
        raise InputError(Problem(f"{file}, line {line}", "the text is neither UTF-8 nor Western European", remedy))
    if word := _WORD_WITH_ACCENT.search(text):
        return (
            f"the file does not name its code page; Windows-1252 gives {quoted(word[0])}. "
            f"If that is misspelled: {remedy[0].lower()}{remedy[1:]}"
        )
    return None
