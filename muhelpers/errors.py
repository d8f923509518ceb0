"""The errors that muhelpers raises on purpose."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches

_MOST_PROBLEMS_LISTED = 50


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the input: the file, row or key; what is wrong; and what to do."""

    where: str
    what: str
    remedy: str = ""

    def __str__(self) -> str:
        sentences = (part if part.endswith((".", "?")) else f"{part}." for part in (self.what, self.remedy) if part)
        return f"{self.where}: {' '.join(sentences)}"


class MuhelpersError(Exception):
    """Base of every error whose message is meant for the analyst."""

    def _render_traceback_(self) -> list[str]:
        # IPython shows this in place of a traceback.
        return str(self).splitlines()


class InputError(MuhelpersError):
    """The campaign or one of its files cannot be used."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(*self.problems)

    def __str__(self) -> str:
        if len(self.problems) == 1:
            return str(self.problems[0])
        lines = [f"- {problem}" for problem in self.problems[:_MOST_PROBLEMS_LISTED]]
        if (more := len(self.problems) - len(lines)) > 0:
            lines.append(f"- and {more} more, which are listed once these are mended.")
        return "\n".join([f"{len(self.problems)} problems:", *lines])


class RunError(MuhelpersError):
    """A notebook failed, or its report could not be written."""


class CannotAssess(MuhelpersError):
    """The data do not allow this statistic. The reason, a lower-case clause, goes into the report."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason


def suggestion(word: str, known: Iterable[str]) -> str:
    """A remedy for an unknown name: the nearest known one, or else the list of them."""
    names = list(known)
    folded = {name.casefold(): name for name in names}
    if near := get_close_matches(word.casefold(), folded, n=1):
        return f"Did you mean '{folded[near[0]]}'?"
    return f"Use one of: {', '.join(names[:40])}" if names else "Remove it"
