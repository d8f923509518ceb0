"""Text in a report. A plain `str` is always literal; only a template, written in the source, has markup."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Style = Literal["text", "math", "strong", "emphasis", "code", "verdict", "quiet"]
_MARKUP = re.compile(r"(\$[^$]+\$|\*\*.+?\*\*|\{\})")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]")

VERDICT_MARKS = {"pass": "✓", "fail": "✗", "warning": "!", "not assessed": "–", "incomplete": "?"}


@dataclass(frozen=True)
class Rich:
    spans: tuple[tuple[Style, str], ...]

    def __str__(self) -> str:
        return "".join(content for _, content in self.spans)


Text = str | Rich


def spans_of(text: Text) -> tuple[tuple[Style, str], ...]:
    return text.spans if isinstance(text, Rich) else (("text", str(text)),)


def rich(template: str, *values: Text) -> Rich:
    """`rich("$s_r$ of {} is **{}**", analyte, result)`: LaTeX between dollars, bold between stars.

    Each `{}` outside the LaTeX takes one value, which stays literal. Never put users' text in the template.
    """
    waiting = list(values)

    def expand(source: str, style: Style) -> Iterable[tuple[Style, str]]:
        for index, part in enumerate(_MARKUP.split(source)):
            if index % 2 == 0:
                yield style, part
            elif part == "{}":
                yield from ((style if own == "text" else own, words) for own, words in spans_of(waiting.pop(0)))
            elif part.startswith("$"):
                yield "math", part[1:-1]
            else:
                yield from expand(part[2:-2], "strong")

    spans = tuple(span for span in expand(template, "text") if span[1])
    if waiting:
        raise ValueError(f"more values than places in {template!r}")
    return Rich(spans)


def styled(style: Style, content: str) -> Rich:
    return Rich(((style, content),))


def verdict(word: str) -> Rich:
    """A verdict with its mark and colour: pass, fail, warning, not assessed or incomplete."""
    return styled("verdict", word)


def joined(parts: Iterable[Text], separator: str = "") -> Rich:
    spans: list[tuple[Style, str]] = []
    for part in parts:
        spans += [("text", separator), *spans_of(part)] if spans and separator else spans_of(part)
    return Rich(tuple(spans))


def listing(names: Iterable[str], most: int = 12) -> str:
    """ "A, B and C"; a long list ends with how many more there are."""
    items = list(names)
    if len(items) > most:
        items[most - 1 :] = [f"{len(items) - most + 1} more"]
    # Congener names have commas of their own.
    comma = "; " if any("," in item for item in items) else ", "
    return f"{comma.join(items[:-1])} and {items[-1]}" if len(items) > 1 else "".join(items)


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


def printable(text: str) -> str:
    """The text with a visible mark for each control character, which HTML and PDF cannot hold."""
    return text if text.isprintable() else _CONTROL.sub("\ufffd", text.replace("\r\n", "\n"))
