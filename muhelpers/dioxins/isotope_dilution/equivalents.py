"""Toxic equivalents in three bounds, and the call for a second column (Horizontal, 10.8.4 and 10.5.1)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial

from muhelpers.dioxins.isotope_dilution.injections import Batch, Injection
from muhelpers.dioxins.isotope_dilution.reporting import Concentration, Concentrations, by_sample
from muhelpers.dioxins.teq import Amount, Teq, weighted_sum
from muhelpers.inputs.batches.compounds import GROUP_OF
from muhelpers.inputs.congener_names import canonical
from muhelpers.inputs.congeners import sum_weights
from muhelpers.records import Check, Criterion, NotAssessed, Record, Scope, attempt
from muhelpers.sources import HORIZONTAL

SECOND_COLUMN = Criterion(
    "confirmation.second_column", "Upper bound against the limit", HORIZONTAL("10.5.1"), severity="warning"
)


@dataclass(frozen=True)
class Sum:
    scope: Scope
    injection: Injection
    teq: Teq
    unit: str

    def share(self, congeners: Iterable[str]) -> float:
        """What these congeners give of the upper bound, in percent."""
        named = set(congeners)
        return 100 * sum(term.upper for term in self.teq.terms if term.congener in named) / self.teq.upper

    def records(self) -> Iterable[Record]:
        return self.teq.results(self.injection.name, self.unit)


Sums = Mapping[Scope, Sum | NotAssessed]


def _sum(
    extract: Injection, name: str, weights: Mapping[str, float], own: Mapping[str, Concentration], unit: str
) -> Sum:
    amounts = {
        congener: Amount(each.upper_bound, each.status != "quantified", each.limits.loq)
        for congener, each in own.items()
    }
    return Sum(extract.scope(name), extract, weighted_sum(name, amounts, weights), unit)


def sums(batch: Batch, results: Concentrations) -> Sums:
    """Each extract's TEQs and its sum of the marker PCBs (Horizontal, eq. 5). A missing congener is never zero."""
    samples, found = by_sample(results), dict[Scope, Sum | NotAssessed]()
    in_batch = {GROUP_OF[native] for native in batch.labels}
    for name, weights in sum_weights(batch.campaign.tef).items():
        needed = {GROUP_OF[congener] for congener in weights}
        for extract in batch.extracts:
            scope, source = extract.scope(name), HORIZONTAL("10.8.4")
            measured = {GROUP_OF[native] for native in batch.natives_in(extract)}
            if absent := needed - measured:
                reason = f"no {' or '.join(sorted(absent))} was measured"
                # A group that the whole batch lacks is mentioned once.
                scope = scope if needed <= in_batch else Scope(name)
                found[scope] = NotAssessed("teq", "TEQ or sum", reason, scope, source)
            else:
                compute = partial(_sum, extract, name, weights, samples[extract.name], batch.campaign.unit)
                found[scope] = attempt(compute, "teq", "TEQ or sum", scope, source, required=True)
    return found


def second_column(batch: Batch, sums: Sums) -> list[Check]:
    """A warning for each sample whose upper bound exceeds a limit, until it is confirmed (Horizontal, 10.5.1)."""
    if not batch.campaign.limits:
        return [SECOND_COLUMN.unassessed("the campaign names no limit")]
    checks, unit = [], batch.campaign.unit
    for name, limit in batch.campaign.limits.items():
        rule = SECOND_COLUMN.with_limits(high=limit.to(unit), unit=unit)
        for sample in batch.of_type("sample"):
            scope = sample.scope(canonical(name))
            total = sums.get(scope) or sums[Scope(scope.analyte)]
            if isinstance(total, NotAssessed):
                checks.append(rule.unassessed(total.reason, scope, required=True))
            elif rule.admits(total.teq.upper):
                checks.append(rule.judge(total.teq.upper, total.scope))
            elif sample.second_column:
                confirmed = replace(
                    rule, title="Confirmation of an exceedance", high=None, wording="on a second column"
                )
                reason = f"above the limit of {limit}; confirmed on {sample.second_column}"
                checks.append(confirmed.decide(True, total.scope, total.teq.upper, reason))
            else:
                checks.append(rule.decide(False, total.scope, total.teq.upper, "confirm on a second column"))
    return checks
