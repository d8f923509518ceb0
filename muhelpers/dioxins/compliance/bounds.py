"""What each analysis found: the sums at their three bounds, and the analytes that stand by themselves."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from muhelpers.dioxins.teq import Amount, Term, weighted_sum
from muhelpers.inputs.campaigns.compliance import Compliance
from muhelpers.inputs.compliance.analyses import Analysis, limit_of
from muhelpers.inputs.congener_names import identify
from muhelpers.inputs.congeners import NDL_PCB_SUM, PCB_TEQ, PCDD_F_TEQ, TOTAL_TEQ
from muhelpers.inputs.tables import Censored, Row
from muhelpers.records import NotAssessed, Note, Record, Result, Scope
from muhelpers.sources import EURL

_WHY_UNUSED = {
    "total": "A total is no congener, and is not used.",
    "co-elution": "A co-elution is no congener, and is not used.",
    "labelled": "A labelled standard is no analyte, and is not used.",
    "partial TEQ": "A part of a TEQ is no congener, and is not used.",
}


def bound_records(scope: Scope, unit: str, **bounds: float | None) -> Iterator[Result]:
    return (Result(f"teq.{bound}", value, unit, scope) for bound, value in bounds.items() if value is not None)


@dataclass(frozen=True, slots=True)
class Content:
    """One sum or analyte in one analysis; `scope.series` is the replicate, if the sample has several.

    A sum taken as the laboratory gives it has no `terms`, and may lack its `lower` bound. The total TEQ has `parts`.
    """

    scope: Scope
    name: str
    unit: str
    analysis: Analysis
    lower: float | None
    upper: float
    terms: tuple[Term, ...] = ()
    parts: tuple[Content, ...] = ()
    is_sum: bool = True

    @property
    def medium(self) -> float | None:
        if self.lower is None:
            return None
        pieces = [term.medium for term in self.terms] + [part.medium or 0.0 for part in self.parts]
        return math.fsum(pieces) if pieces else (self.lower + self.upper) / 2

    def records(self) -> Iterable[Record]:
        if self.is_sum:
            yield from bound_records(self.scope, self.unit, lower=self.lower, medium=self.medium, upper=self.upper)


def loq_of(row: Row) -> float | None:
    """The larger of the sample's and the blank's LOQ (EURL 2017, annex D)."""
    return max((loq for loq in (row.loq, row.blank_loq) if loq is not None), default=None)


def amount_of(row: Row) -> Amount:
    """A result under the blank's LOQ, or under its own, becomes "below that LOQ" (EURL 2017, 6.5.1)."""
    if isinstance(row.result, Censored):
        return Amount(limit_of(row) or 0.0, True, row.loq if row.cells.get("status") == "maximum possible" else None)
    loq = loq_of(row)
    return Amount(loq, below_loq=True) if loq and row.result < loq else Amount(row.result)


def _summed(scope: Scope, name: str, analysis: Analysis, weights: Mapping[str, float], unit: str) -> Content:
    total = weighted_sum(name, {congener: amount_of(analysis.rows[congener]) for congener in weights}, weights)
    return Content(replace(scope, analyte=name), name, unit, analysis, total.lower, total.upper, total.terms)


def _contents(scope: Scope, analysis: Analysis, campaign: Compliance) -> dict[str, Content]:
    found: dict[str, Content] = {}
    unit = campaign.unit
    for name, weights in campaign.weights.items():
        own = replace(scope, analyte=name)
        if name == TOTAL_TEQ and PCDD_F_TEQ in found and PCB_TEQ in found:
            first, second = found[PCDD_F_TEQ], found[PCB_TEQ]
            lower = None if first.lower is None or second.lower is None else first.lower + second.lower
            found[name] = Content(own, name, unit, analysis, lower, first.upper + second.upper, (), (first, second))
        elif all(congener in analysis.rows for congener in weights):
            found[name] = _summed(scope, name, analysis, weights, unit)
        elif (upper := analysis.own_sum(name, "upper", campaign.tef)) and not isinstance(upper.result, Censored):
            row = analysis.own_sum(name, "lower", campaign.tef)
            lower = None if row is None or isinstance(row.result, Censored) else row.result
            found[name] = Content(own, name, unit, analysis, lower, upper.result)
    for name in campaign.singles:
        if name in analysis.rows:
            found[name] = replace(_summed(scope, name, analysis, {name: 1.0}, unit), is_sum=False)
    return found


def _notes(found: Mapping[str, Content], analysis: Analysis) -> Iterator[Note]:
    if analysis.quality not in (None, "pass"):
        text = f"The quality control of its batch has findings ({analysis.quality}). See that batch's report."
        yield Note("warning", text, Scope(sample=analysis.sample))
    for content in found.values():
        if not content.terms and not content.parts:
            text = "There are no congeners, so the laboratory's own figure is taken as the upper bound, unchecked."
            yield Note("warning", text, content.scope)
        for term in content.terms:
            row, text = analysis.rows[term.congener], ""
            if term.amount.below_loq and not isinstance(row.result, Censored):
                whose = "the procedural blank's" if term.amount.value == row.blank_loq else "its own"
                text = f"The result is under {whose} LOQ, so it counts as below that LOQ."
            elif term.amount.value == 0 and content.is_sum:
                text = "The result is zero. If that means not detected, the upper bound is too low: give the LOQ."
            if text:
                yield Note("warning", text, replace(content.scope, analyte=term.congener), EURL("6.5.1"))
    indicators, marker = found.get(NDL_PCB_SUM), analysis.rows.get("PCB 118")
    if indicators and marker and isinstance(marker.result, float) and indicators.upper < marker.result:
        text = (
            "The six NDL-PCBs together are less than PCB 118 alone, which is implausible. "
            "If they are in another unit than the campaign's, say so in a unit column."
        )
        yield Note("warning", text, indicators.scope)


def _unused(campaign: Compliance, found: list[Content]) -> Iterator[Note]:
    used = {term.congener for content in found for term in content.terms}
    for name in dict.fromkeys(name for analysis in campaign.analyses for name in analysis.rows):
        if name not in used:
            other = "It is in none of the sums and has neither a limit nor an uncertainty of its own to report it with."
            yield Note("exclusion", _WHY_UNUSED.get(identify(name).kind, other), Scope(name))


def _absent(campaign: Compliance, found: list[Content]) -> Iterator[NotAssessed]:
    """A group that other samples have, or that the campaign asks for, and that this sample wholly lacks."""
    have = {(content.scope.sample, content.name) for content in found}
    names = {content.name for content in found} | set(campaign.weights if campaign.sums else ())
    names |= {PCDD_F_TEQ, PCB_TEQ, TOTAL_TEQ} if names & {PCDD_F_TEQ, PCB_TEQ} else set()
    for sample in dict.fromkeys(analysis.sample for analysis in campaign.analyses):
        for name in campaign.weights:
            if name in names and (sample, name) not in have:
                reason = "a whole group of its congeners was not analysed"
                yield NotAssessed("teq", "Sum", reason, Scope(name, sample=sample), EURL("4.2.1"))


def contents(campaign: Compliance) -> list[Content | NotAssessed | Note]:
    """Each analysis's sums at their lower, medium and upper bound, and its other analytes (EURL 2017, 4.2.1)."""
    replicates = Counter(analysis.sample for analysis in campaign.analyses)
    found: list[Content] = []
    notes: list[Note] = []
    for analysis in campaign.analyses:
        scope = Scope(sample=analysis.sample, series=analysis.replicate if replicates[analysis.sample] > 1 else None)
        own = _contents(scope, analysis, campaign)
        found += own.values()
        notes += _notes(own, analysis)
    return [*found, *_absent(campaign, found), *notes, *_unused(campaign, found)]
