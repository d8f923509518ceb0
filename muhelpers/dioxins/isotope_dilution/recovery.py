"""Recoveries of the labelled standards (Horizontal, 10.8.2 and 10.5.4)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from muhelpers.dioxins.isotope_dilution.equivalents import Sum, Sums
from muhelpers.dioxins.isotope_dilution.injections import Batch, Injection, Peak
from muhelpers.dioxins.isotope_dilution.response_factors import Factors, assessed
from muhelpers.inputs.batches.compounds import GROUP_OF, chlorines
from muhelpers.inputs.congeners import I_TEQ, NDL_PCB_SUM, PCB_TEQ, PCDD_F_TEQ, TOTAL_TEQ, sum_weights
from muhelpers.records import Check, Criterion, NotAssessed, Record, Result, Scope, attempt
from muhelpers.sources import FEED_ANALYSIS, HORIZONTAL

RECOVERY = Criterion("quantification.recovery", "Recovery of the label", HORIZONTAL("10.5.4"), 50, 130, "%")
HEAVY = replace(RECOVERY, low=40)
WIDE = replace(RECOVERY, low=30, high=150, wording="minor congeners")
WIDE_HEAVY = replace(WIDE, low=20)
MINOR = Criterion("quantification.recovery_exception", "Share", RECOVERY.source, high=10, unit="%", strict=True)
FOOD = replace(RECOVERY, source=FEED_ANALYSIS.short, low=60, high=120)
FOOD_MINOR = replace(MINOR, source=FEED_ANALYSIS.short, strict=False)
HEAVY_FROM = 7


@dataclass(frozen=True)
class Recovery:
    """`usual` is the range that applies without the exception; `share` is what decided that exception, in percent."""

    scope: Scope
    injection: Injection
    label: Peak
    standard: Peak
    rrf: float
    usual: Criterion
    share: float | None = None
    checks: tuple[Check, ...] = ()

    @property
    def recovery(self) -> float:
        """In percent (Horizontal, eq. 3)."""
        return 100 * self.label.area * self.standard.amount / (self.standard.area * self.rrf * self.label.amount)

    def records(self) -> Iterable[Record]:
        yield Result(RECOVERY.name, self.recovery, "%", self.scope)
        yield from self.checks


Recoveries = Mapping[Scope, Recovery | NotAssessed]


def _recovery(batch: Batch, extract: Injection, label: str, factors: Factors) -> Recovery:
    factor = assessed(factors[label])
    usual = FOOD if _for_food(batch) else HEAVY if chlorines(label) >= HEAVY_FROM else RECOVERY
    peaks = extract.label(label), extract.label(factor.standard)
    return Recovery(extract.scope(label), extract, *peaks, factor.rrf, usual.overridden(batch.overrides))


def _for_food(batch: Batch) -> bool:
    return batch.campaign.recovery_ranges == "food and feed"


def _sum_for(batch: Batch, extract: Injection, native: str) -> str:
    """The widest sum of the extract that holds this native. A marker PCB, with no TEF, is weighed in its own sum."""
    groups = {GROUP_OF[each] for each in batch.natives_in(extract)}
    if GROUP_OF[native] == "NDL-PCB":
        return NDL_PCB_SUM
    if I_TEQ in sum_weights(batch.campaign.tef):
        return I_TEQ
    return TOTAL_TEQ if {"PCDD/F", "DL-PCB"} <= groups else PCDD_F_TEQ if "PCDD/F" in groups else PCB_TEQ


def _excepted(batch: Batch, each: Recovery, label: str, doubtful: list[str], sums: Sums) -> Recovery:
    """Judge a recovery outside its range, by what all such congeners of the extract give of the sum together."""
    names = dict.fromkeys(_sum_for(batch, each.injection, n) for n in doubtful if batch.labels[n] == label)
    totals = [sums.get(each.injection.scope(name)) for name in names]
    shares = [(total.share(doubtful), total.scope.analyte) for total in totals if isinstance(total, Sum)]
    if len(shares) < len(totals):
        reason = "without a TEQ the exception for minor congeners cannot apply"
        return replace(each, checks=(each.usual.decide(False, each.scope, each.recovery, reason),))
    share, name = max(shares, key=lambda found: found[0])
    minor = (FOOD_MINOR if _for_food(batch) else MINOR).overridden(batch.overrides).admits(share)
    reason = f"the congeners outside their range give {share:.2f} % of {name}"
    if not minor:
        rule, met = each.usual, False
    elif _for_food(batch):
        rule, met = replace(FOOD, low=None, high=None, wording="any, for minor congeners"), True
    else:
        rule = WIDE_HEAVY if chlorines(label) >= HEAVY_FROM else WIDE
        met = rule.admits(each.recovery)
    return replace(each, share=share, checks=(rule.decide(met, each.scope, each.recovery, reason),))


def _of_extract(batch: Batch, extract: Injection, factors: Factors, sums: Sums) -> Iterator[Recovery | NotAssessed]:
    found = {
        label: attempt(
            partial(_recovery, batch, extract, label, factors),
            RECOVERY.name,
            RECOVERY.title,
            extract.scope(label),
            RECOVERY.source,
            required=True,
        )
        for label in batch.labels_in(extract)
    }
    outside = {name for name, r in found.items() if isinstance(r, Recovery) and not r.usual.admits(r.recovery)}
    doubtful = [native for native in batch.natives_in(extract) if batch.labels[native] in outside]
    for label, each in found.items():
        if isinstance(each, NotAssessed):
            yield each
        elif label in outside:
            yield _excepted(batch, each, label, doubtful, sums)
        else:
            yield replace(each, checks=(each.usual.judge(each.recovery, each.scope),))


def recoveries(batch: Batch, label_calibration: Factors, sums: Sums) -> Recoveries:
    """Each labelled standard in each extract, blanks and reference samples included (Horizontal, 10.6)."""
    return {
        each.scope: each for extract in batch.extracts for each in _of_extract(batch, extract, label_calibration, sums)
    }
