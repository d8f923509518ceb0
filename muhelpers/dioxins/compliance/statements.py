"""The statement of conformity for each sample (EURL 2017, 4.2.2)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from muhelpers.dioxins.compliance.cautions import cautions
from muhelpers.dioxins.compliance.decision import DISAGREE, Decision, below_loq, criterion_of
from muhelpers.dioxins.compliance.duplicates import Mean
from muhelpers.inputs.campaigns.compliance import Compliance, Rule
from muhelpers.inputs.compliance.bases import conversion
from muhelpers.inputs.compliance.limits import Limit
from muhelpers.inputs.congeners import NDL_PCB_SUM, PCB_TEQ, PCDD_F_TEQ, SCHEME_TITLES, TOTAL_TEQ
from muhelpers.inputs.maximum_levels import LOW_FAT_PERCENT, REGULATION
from muhelpers.records import Note, Record, Result, Scope, at_most
from muhelpers.rounding import reported

WORST_FIRST = ("non-compliant", "not confirmed", "duplicate required", "not assessed", "compliant", "no limit")


@dataclass(frozen=True)
class Statement:
    """`unlimited` are the results that have no maximum level, `unmeasured` the limits that have no result.

    `essential` are those of the latter without which the sample cannot be called compliant.
    """

    scope: Scope
    unit: str
    rule: Rule
    decisions: tuple[Decision, ...]
    unlimited: tuple[Mean, ...]
    unmeasured: tuple[Limit, ...]
    essential: tuple[Limit, ...]

    @property
    def outcome(self) -> str:
        """The worst of the decisions against maximum levels."""
        outcomes = [each.outcome for each in self.decisions if not each.limit.is_action_level]
        if any(not limit.is_action_level for limit in self.essential):
            outcomes.append("not assessed")
        return min(outcomes, key=WORST_FIRST.index, default="no limit")

    @cached_property
    def remarks(self) -> list[str]:
        """In a few words each: why an exceedance is not confirmed, and what casts doubt on the outcome."""
        outcome = self.outcome
        deciding = [each for each in self.decisions if each.outcome == outcome]
        doubts = [doubt for each in deciding for doubt in each.doubts if each.exceeds or doubt == DISAGREE]
        remarks = [[caution.remark for caution in cautions(each)] for each in deciding]
        # One sound exceedance is enough to condemn, whereas compliance needs every result to be sound.
        telling = (one for own in remarks for one in own if outcome == "compliant" or all(one in r for r in remarks))
        return list(dict.fromkeys([*doubts, *telling]))

    def records(self) -> Iterable[Record]:
        for decision in self.decisions:
            yield from decision.records()
            yield from (caution.record for caution in cautions(decision))
        for mean in self.unlimited:
            yield Result("compliance.reported", without_limit(mean), self.unit, mean.scope)
        for limit in self.unmeasured:
            scope = Scope(limit.analyte, sample=self.scope.sample)
            required = limit in self.essential
            yield criterion_of(limit, self.rule).unassessed("the sample has no result for it", scope, required=required)
            if not limit.is_action_level:
                yield Result("compliance.decision", "not assessed", "", scope)
        yield Result("compliance.sample", self.outcome, "", self.scope)


def without_limit(mean: Mean) -> str:
    if below_loq(mean):
        return f"< {reported(mean.upper, None)}"
    return reported(mean.upper, mean.expanded.used if mean.expanded else None)


def _statement(sample: str, results: dict[str, Mean], campaign: Compliance) -> Statement:
    limits, composition, rule = campaign.limits_for(sample), campaign.composition(sample), campaign.decision_rule
    decisions = tuple(
        Decision(mean, limit, conversion(campaign.unit, limit.level.unit, composition), rule, campaign.overrides)
        for name, mean in results.items()
        for limit in limits
        if limit.analyte == name
    )
    limited = {limit.analyte for limit in limits if not limit.is_action_level}
    unlimited = tuple(mean for name, mean in results.items() if name not in limited)
    unmeasured = tuple(limit for limit in limits if limit.analyte not in results)

    def is_over_in_part(limit: Limit) -> bool:
        part = math.fsum(results[name].upper for name in (PCDD_F_TEQ, PCB_TEQ) if name in results)
        factor = conversion(campaign.unit, limit.level.unit, composition).factor
        return limit.analyte == TOTAL_TEQ and not at_most(part * factor, limit.level.value)

    judged = any(not decision.limit.is_action_level for decision in decisions)
    essential = tuple(limit for limit in unmeasured if limit.named or not judged or is_over_in_part(limit))
    return Statement(Scope(sample=sample), campaign.unit, rule, decisions, unlimited, unmeasured, essential)


def _notes(decision: Decision, campaign: Compliance) -> Iterator[Note]:
    limit, sample = decision.limit, decision.scope.sample or ""
    if limit.entry:
        text = f"Entry {limit.entry.number} is from a built-in copy. The laboratory must confirm that it is current."
        yield Note("warning", text, source=REGULATION)
        if limit.entry.has_low_fat_rule and campaign.composition(sample).fat is None:
            text = (
                f"No fat content is stated, so it is taken to be at least {LOW_FAT_PERCENT} %; less has another limit."
            )
            yield Note("warning", text, Scope(sample=sample if campaign.table("samples") else None), REGULATION)
    elif limit.analyte in campaign.weights.keys() - {NDL_PCB_SUM} and campaign.tef != "WHO2005" and not limit.scheme:
        text = f"The limit is taken to be set in {SCHEME_TITLES[campaign.tef]} TEQ. EU limits are in WHO 2005."
        yield Note("warning", text, Scope(limit.analyte))


def statements(means: Iterable[Mean], campaign: Compliance) -> list[Statement | Note]:
    """Every result of every sample against each of its limits, on the unrounded upper bound."""
    samples: dict[str, dict[str, Mean]] = {analysis.sample: {} for analysis in campaign.analyses}
    for mean in means:
        samples[mean.scope.sample or ""][mean.name] = mean
    found = [_statement(sample, results, campaign) for sample, results in samples.items()]
    notes = (note for statement in found for decision in statement.decisions for note in _notes(decision, campaign))
    return [*found, *dict.fromkeys(notes)]
