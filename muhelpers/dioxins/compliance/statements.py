"""The statement of conformity for each sample (EURL 2017, 4.2.2)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from muhelpers.dioxins.compliance.decision import Decision, below_loq, criterion_of
from muhelpers.dioxins.compliance.duplicates import Mean
from muhelpers.dioxins.compliance.reporting import reported
from muhelpers.inputs.campaigns.compliance import Compliance, Rule
from muhelpers.inputs.compliance.bases import conversion
from muhelpers.inputs.compliance.limits import Limit
from muhelpers.inputs.congeners import NDL_PCB_SUM, SCHEME_TITLES
from muhelpers.inputs.maximum_levels import LOW_FAT_PERCENT, REGULATION
from muhelpers.records import Note, Record, Result, Scope

WORST_FIRST = ("non-compliant", "not confirmed", "duplicate required", "not assessed", "compliant", "no limit")


@dataclass(frozen=True)
class Statement:
    """`unlimited` are the results that have no maximum level, `unmeasured` the limits that have no result."""

    scope: Scope
    unit: str
    rule: Rule
    decisions: tuple[Decision, ...]
    unlimited: tuple[Mean, ...]
    unmeasured: tuple[Limit, ...]

    @property
    def outcome(self) -> str:
        """The worst of the decisions against maximum levels."""
        outcomes = [each.outcome for each in self.decisions if not each.limit.is_action_level]
        missed = [limit for limit in self.unmeasured if not limit.is_action_level]
        if missed and (not outcomes or any(limit.named for limit in missed)):
            outcomes.append("not assessed")
        return min(outcomes, key=WORST_FIRST.index, default="no limit")

    def records(self) -> Iterable[Record]:
        for decision in self.decisions:
            yield from decision.records()
        for mean in self.unlimited:
            yield Result("compliance.reported", without_limit(mean), self.unit, mean.scope)
        for limit in self.unmeasured:
            scope = Scope(limit.analyte, sample=self.scope.sample)
            required = limit.named or not self.decisions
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
    return Statement(Scope(sample=sample), campaign.unit, rule, decisions, unlimited, unmeasured)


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
