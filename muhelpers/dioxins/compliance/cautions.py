"""What a reader should know before acting on a decision. None of it changes the decision."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from muhelpers.dioxins.compliance.decision import Decision, below_loq
from muhelpers.dioxins.compliance.duplicates import Mean
from muhelpers.inputs.congener_names import identify
from muhelpers.inputs.congeners import NDL_PCB_SUM
from muhelpers.records import Criterion, Note, Record, at_most
from muhelpers.sources import EURL
from muhelpers.uncertainty.target import NDL_PCB_OTHERWISE, TEQ

MARGINAL = "marginal"
_CLEARING = Criterion(
    "compliance.target", "U that clears a result above its limit", EURL("4.3"), unit="%", severity="warning"
)


class Caution(NamedTuple):
    """`remark` stands beside the sample's decision."""

    remark: str
    record: Record


def _are_copies(mean: Mean) -> bool:
    """Two analyses may round to one result, but hardly to the same for each congener."""
    amounts = [tuple(term.amount for term in each.content.terms) for each in mean.estimates]
    return len(set(amounts)) < len(amounts) and sum(not amount.below_loq for amount in amounts[0]) > 2


def _of_uncertainty(decision: Decision) -> Iterator[Caution]:
    if not (expanded := decision.mean.expanded):
        return
    scope = decision.scope
    if decision.exceeds_with(expanded.cautious) != decision.exceeds:
        text = "Eq. 1 also reduces the bias, which repeating does not. With the cautious U the decision would differ."
        yield Caution(MARGINAL, Note("warning", text, scope, EURL("eq. 1")))
    if decision.exceeds_with(max(expanded.correlated, expanded.used)) != decision.exceeds:
        text = "The decision would differ if the congeners' errors were fully correlated."
        yield Caution(MARGINAL, Note("warning", text, scope, EURL("eq. F.2")))
    if decision.rule != "EU" or decision.situation != 3 or decision.limit.is_action_level or below_loq(decision.mean):
        return
    # The wider U is, the more the EU rule lets pass. Other analytes are held to the widest target of table 1.
    name, relative = decision.mean.name, 100 * expanded.used / decision.mean.upper
    target = TEQ if identify(name).kind == "sum" and name != NDL_PCB_SUM else NDL_PCB_OTHERWISE
    criterion = _CLEARING.with_limits(high=target.expanded)
    if at_most(100, relative):
        reason = "U is as large as the result, so no limit could be exceeded; check its unit and its % sign"
        yield Caution("U is as large as the result", criterion.unassessed(reason, scope, required=True))
    elif not criterion.admits(relative):
        yield Caution("U is over its target", criterion.judge(relative, scope))


def cautions(decision: Decision) -> Iterator[Caution]:
    yield from _of_uncertainty(decision)
    scope, limit = decision.scope, decision.limit
    if below_loq(decision.mean) and not at_most(decision.x, limit.level.value):
        text = "The LOQ is above the limit, so the method cannot show that the content is under it."
        yield Caution("the LOQ is over the limit", Note("warning", text, scope))
    if decision.exceeds and _are_copies(decision.mean):
        text = "Two analyses are the same in every congener. A copy of the first analysis confirms nothing."
        yield Caution("identical analyses", Note("warning", text, scope, EURL("4.2.1")))
    change = decision.conversion
    if any(content < 1 for content in (*change.times, *change.over)):
        text = "The basis is converted with a content under 1 %. If that is a fraction, write 0.04 as 4 %."
        yield Caution("fat or dry matter under 1 %", Note("warning", text, scope))
