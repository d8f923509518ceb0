"""Number formats that change what a cell says, not only how it looks: 85 %, <0.05, n.d., 5 µg/kg, 007."""

import operator
import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from muhelpers.inputs.reading.cells import marker
from muhelpers.inputs.reading.grid import Stored
from muhelpers.inputs.units import looks_like_unit

PERCENT = "0%"
BUILT_IN_FORMATS = {9: PERCENT, 10: PERCENT}
LIMIT_SIGNS = ("<", ">", "≤", "≥")
_LONGEST = 255  # as in Excel
_TOKEN = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].|General|E[+-]|.', re.IGNORECASE | re.DOTALL)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?[0-9]*\.?[0-9]+(?:E[+-]?[0-9]+)?)\]", re.IGNORECASE)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}


class _Section(NamedTuple):
    """One of the parts between semicolons (ECMA-376, part 1, 18.8.31): the texts around the number's placeholders."""

    before: str
    digits: str
    after: str
    percent: bool
    condition: tuple[str, float] | None

    @property
    def sign(self) -> str:
        return self.before if self.before.rstrip("=") in LIMIT_SIGNS else ""

    @property
    def unit(self) -> str:
        return "%" if self.percent else self.after if looks_like_unit(self.after) else ""

    @property
    def replaces_number(self) -> bool:
        """The dash of an accounting format is a zero, not a missing value."""
        text = "" if self.digits else self.before.strip("-–")
        return text.startswith(LIMIT_SIGNS) or bool(text and marker(text))

    @property
    def pads(self) -> bool:
        return len(self.digits) > 1 and not self.digits.strip("0")


def style_of(code: str) -> str | None:
    """The format code, if it can change what a cell says."""
    telling = any(each.sign or each.unit or each.replaces_number or each.pads for each in _sections(code))
    return code if telling else None


def as_shown(value: float, code: str) -> str:
    """What a cell of this format says, with all the digits of its number."""
    section, plain = _section_for(value, _sections(code)), repr(value).removesuffix(".0")
    if section.replaces_number:
        return section.before
    if section.percent:
        plain = f"{Decimal(plain).scaleb(2):f}"  # in decimal: 0.07 is 7, not 7.000…01
    elif section.pads and plain.isdigit():
        plain = plain.zfill(len(section.digits))
    if section.sign and section is not _sections(code)[0]:
        plain = plain.removeprefix("-")  # a section for negative numbers prints no minus
    return Stored(f"{section.sign}{plain} {section.unit}".strip())


def _section_for(value: float, sections: tuple[_Section, ...]) -> _Section:
    usual = [(">" if len(sections) > 2 else ">=", 0.0), ("<", 0.0)][: len(sections) - 1]
    for index, section in enumerate(sections):
        condition = section.condition or (usual[index] if index < len(usual) else None)
        if not condition or _COMPARISONS[condition[0]](value, condition[1]):
            return section
    return _section([])


@lru_cache(maxsize=1024)
def _sections(code: str) -> tuple[_Section, ...]:
    """Those for numbers; one with @ is for text."""
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:_LONGEST]):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    return tuple(_section(tokens) for tokens in parts[:3] if "@" not in tokens)


def _section(tokens: list[str]) -> _Section:
    texts, digits, condition = ["", ""], "", None
    for token in tokens:
        if match := _CONDITION.fullmatch(token):
            condition = match[1], float(match[2])
        elif token.lower() in ("0", "#", "?", "general") or (digits and token.upper() in (".", ",", "E+", "E-")):
            digits += token
        elif token[0] not in "[_*":
            texts[bool(digits)] += token.strip('"').removeprefix("\\")
    return _Section(texts[0].strip(), digits, texts[1].strip(), "%" in tokens, condition)
