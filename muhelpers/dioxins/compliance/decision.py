"""One result against one limit (EURL 2017, 4.1 and 4.2.1)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from muhelpers.dioxins.compliance.duplicates import Mean
from muhelpers.inputs.campaigns.compliance import Rule
from muhelpers.inputs.compliance.bases import Conversion
from muhelpers.inputs.compliance.limits import Limit
from muhelpers.records import Check, Criterion, Overrides, Record, Result, Scope, at_most
from muhelpers.rounding import reported
from muhelpers.sources import EURL, FEED_ANALYSIS, ILAC_G8

SIDES: dict[Rule, int] = {"EU": -1, "simple": 0, "guarded": 1}
"""Each rule compares x + side × U with the limit."""
DISAGREE = "the analyses disagree"
_COMPARED = {-1: "Result less U", 0: "Result", 1: "Result plus U"}
BOUNDS = Criterion(
    "compliance.bounds",
    "Gap between the bounds of an exceedance",
    FEED_ANALYSIS.short,
    high=20,
    unit="%",
    severity="warning",
)


def criterion_of(limit: Limit, rule: Rule) -> Criterion:
    kind = "action level" if limit.is_action_level else "maximum level"
    return Criterion(
        "compliance.action_level" if limit.is_action_level else "compliance.limit",
        f"{_COMPARED[SIDES[rule]]} against the {kind} for {limit.analyte}",
        EURL("4.2.1") if rule == "EU" else ILAC_G8.short,
        high=limit.level.value,
        unit=limit.level.unit,
        severity="warning" if limit.is_action_level else "fail",
        decimals=-int(limit.level.digits.as_tuple().exponent),
    )


@dataclass(frozen=True)
class Decision:
    """`x`, `expanded` and `compared` are in the limit's unit and on its basis, unrounded."""

    mean: Mean
    limit: Limit
    conversion: Conversion
    rule: Rule
    overrides: Overrides | None = None

    @property
    def scope(self) -> Scope:
        return replace(self.mean.scope, component="action level") if self.limit.is_action_level else self.mean.scope

    @property
    def x(self) -> float:
        return self.mean.upper * self.conversion.factor

    @property
    def expanded(self) -> float | None:
        return self.mean.expanded.used * self.conversion.factor if self.mean.expanded else None

    @property
    def compared(self) -> float:
        return self.x + SIDES[self.rule] * (self.expanded or 0.0)

    def exceeds_with(self, expanded: float) -> bool:
        return not at_most(self.x + SIDES[self.rule] * expanded * self.conversion.factor, self.limit.level.value)

    @cached_property
    def exceeds(self) -> bool | None:
        """None where the answer depends on an uncertainty that is not known."""
        if self.mean.expanded:
            return self.exceeds_with(self.mean.expanded.used)
        above = self.exceeds_with(0.0)
        return above if SIDES[self.rule] in (0, 1 if above else -1) else None

    @property
    def situation(self) -> int | None:
        """Of EURL 2017, figure 2: 1 with the whole interval under the limit, up to 4 with all of it above."""
        if self.expanded is None:
            return None
        ends = (self.x + self.expanded, self.x, self.x - self.expanded)
        return 1 + sum(not at_most(end, self.limit.level.value) for end in ends)

    @cached_property
    def bounds(self) -> Check | None:
        """Only the exceedance of a maximum level needs its bounds close together."""
        if not self.exceeds or self.limit.is_action_level:
            return None
        if self.mean.gap is None:
            return BOUNDS.unassessed("the lower bound is not given", self.scope)
        return BOUNDS.judge(self.mean.gap, self.scope, self.overrides)

    @property
    def doubts(self) -> list[str]:
        """Why an exceedance cannot be confirmed."""
        wide = self.bounds is not None and self.bounds.verdict == "warning"
        failed = any(each.content.analysis.quality == "fail" for each in self.mean.estimates)
        doubts = {
            DISAGREE: self.mean.disagrees,
            "the bounds are too far apart": wide,
            "the quality control of an analysis fails": failed,
        }
        return [doubt for doubt, applies in doubts.items() if applies]

    @cached_property
    def outcome(self) -> str:
        if self.exceeds is None:
            return "not assessed"
        if self.limit.is_action_level:
            return "action level exceeded" if self.exceeds else "action level not exceeded"
        if not self.exceeds:
            return "compliant"
        if self.doubts:
            return "not confirmed"
        return "duplicate required" if self.rule == "EU" and len(self.mean.estimates) == 1 else "non-compliant"

    @cached_property
    def reported(self) -> str:
        shown = self.exceeds if self.exceeds is not None else self.exceeds_with(0.0)
        if below_loq(self.mean):
            return f"< {reported(self.x, None, self.limit.level.digits, 0, self.exceeds_with(0.0))}"
        return reported(self.x, self.expanded, self.limit.level.digits, SIDES[self.rule], shown)

    def records(self) -> Iterable[Record]:
        scope, unit, criterion = self.scope, self.limit.level.unit, criterion_of(self.limit, self.rule)
        yield Result("compliance.limit", self.limit.level.value, unit, scope)
        yield Result("compliance.reported", self.reported, unit, scope)
        yield Result("compliance.decision", self.outcome, "", scope)
        if self.conversion.factor != 1:
            yield Result("compliance.conversion", self.conversion.factor, "", scope)
        if self.situation:
            yield Result("compliance.situation", self.situation, "", scope)
        if self.exceeds is None:
            yield criterion.unassessed("the decision depends on the uncertainty", self.mean.scope, required=True)
        else:
            reason = f"not confirmed: {' and '.join(self.doubts)}" if self.outcome == "not confirmed" else self.outcome
            yield criterion.decide(not self.exceeds, self.mean.scope, self.compared, reason if self.exceeds else "")
        if self.bounds:
            yield self.bounds


def below_loq(mean: Mean) -> bool:
    """Whether a single analyte was quantified in no analysis; a sum is always reported by its upper bound."""
    return not mean.estimates[0].content.is_sum and mean.lower == 0 < mean.upper
