"""Simple LaTeX, such as `s_r` or `u_\\mathrm{bias}`, as real text: searchable, and far quicker than typesetting."""

from __future__ import annotations

import re
from functools import cache
from typing import Literal, NamedTuple

_GREEK = (
    "alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ lambda λ mu μ nu ν pi π rho ρ sigma σ tau τ chi χ"
)
_SIGNS = "Delta Δ Sigma Σ le ≤ leq ≤ ge ≥ geq ≥ pm ± times × cdot · approx ≈ infty ∞"
_ITALIC, _UPRIGHT = (dict(zip(names.split()[::2], names.split()[1::2], strict=True)) for names in (_GREEK, _SIGNS))
_TOKEN = re.compile(
    r"\\(?:mathrm|text)\{(?P<word>[^{}\\$]*)\}|\\(?P<macro>[A-Za-z]+) ?|\\(?P<escaped>[%, ])"
    r"|(?P<letter>[A-Za-z])|(?P<sign>[-0-9.,+=<>()/|'* ])"
)
_SCRIPT = re.compile(r"([_^])(?:\{((?:[^{}]|\{[^{}]*\})*)\}|(\\(?:mathrm|text)\{[^{}]*\}|\\[A-Za-z]+|[^\\{]))")


class Run(NamedTuple):
    text: str
    italic: bool
    position: Literal["", "sub", "sup"]


def _run(token: re.Match[str], position: Literal["", "sub", "sup"]) -> Run | None:
    if macro := token["macro"]:
        text = _ITALIC.get(macro) or _UPRIGHT.get(macro)
        return Run(text + " " * token[0].endswith(" "), macro in _ITALIC, position) if text else None
    if token["letter"]:
        return Run(token["letter"], True, position)
    if token["word"] is not None:
        return Run(token["word"], False, position)
    return Run(
        token["sign"].replace("-", "−") if token["sign"] else token["escaped"].replace(",", " "), False, position
    )


@cache
def as_text(latex: str, position: Literal["", "sub", "sup"] = "") -> tuple[Run, ...] | None:
    """None if the LaTeX needs real typesetting."""
    runs: list[Run] = []
    at = 0
    while at < len(latex):
        if not position and (match := _SCRIPT.match(latex, at)):
            found = as_text(match[2] or match[3] or "", "sub" if match[1] == "_" else "sup")
        elif match := _TOKEN.match(latex, at):
            found = (run,) if (run := _run(match, position)) else None
        if not match or found is None:
            return None
        for run in found:
            if runs and runs[-1][1:] == run[1:]:
                runs[-1] = run._replace(text=runs[-1].text + run.text)
            else:
                runs.append(run)
        at = match.end()
    return tuple(runs)
