"""The coverage factor, and the warning for data too thin to make k = 2 mean 95 %."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from muhelpers.records import Note, Scope
from muhelpers.rounding import to_decimals
from muhelpers.sources import GUM
from muhelpers.stats.distributions import t_quantile, t_two_sided
from muhelpers.stats.spread import effective_dof

COVERAGE_FACTOR = 2
_FEW_DOF = 10  # k = 2 then covers under 93 %


def thin_data_notes(terms: Iterable[tuple[float, float]], scope: Scope) -> Iterator[Note]:
    """`terms` are the contributions to u_c, each with its degrees of freedom (JCGM 100, G.4)."""
    dof = effective_dof(*zip(*terms, strict=True))
    if dof < _FEW_DOF:
        covered = to_decimals(100 * (1 - t_two_sided(COVERAGE_FACTOR, dof)), 0)
        text = (
            f"The uncertainty rests on few data ({to_decimals(dof, 1)} effective degrees of freedom), so k = 2 covers "
            f"about {covered} %, not 95 %. That would take k = {to_decimals(t_quantile(0.975, dof), 2)}, or more data."
        )
        yield Note("warning", text, scope, GUM("G.4"))
