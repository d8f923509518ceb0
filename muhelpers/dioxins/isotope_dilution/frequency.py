"""How often blanks and reference samples must run (Horizontal, 10.6)."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from muhelpers.dioxins.isotope_dilution.equivalents import Sum, Sums
from muhelpers.dioxins.isotope_dilution.injections import Batch, Injection
from muhelpers.inputs.congener_names import canonical
from muhelpers.records import Check, Criterion, Record, Scope, at_most
from muhelpers.sources import HORIZONTAL

PER_BLANK = Criterion("series.samples_per_blank", "Number of samples for each blank", HORIZONTAL("10.6"), high=20)
PER_REFERENCE = Criterion(
    "series.samples_per_reference", "Number of samples for each reference sample", HORIZONTAL("10.6"), high=100
)
AFTER_HIGH = Criterion(
    "series.blank_after_high",
    "Blank after a high sample",
    HORIZONTAL("10.6"),
    wording="a blank follows any sample above 10 times the average",
)
HIGH = 10


@dataclass(frozen=True)
class Series:
    scope: Scope
    samples: int
    blanks: int
    references: int
    checks: tuple[Check, ...]

    def records(self) -> Iterable[Record]:
        return self.checks


def _frequencies(batch: Batch, count: Counter[str], scope: Scope) -> Iterator[Check]:
    if count["blank"]:
        yield PER_BLANK.judge(_per(count["sample"], count["blank"]), scope, batch.overrides)
    else:
        yield PER_BLANK.overridden(batch.overrides).decide(False, scope, reason="the series has no blank")
    if count["reference"]:
        yield PER_REFERENCE.judge(_per(count["sample"], count["reference"]), scope, batch.overrides)
    else:
        yield PER_REFERENCE.unassessed("the series has no reference sample", scope, required=True)


def _per(samples: int, controls: int) -> int:
    """The most samples that one control must cover, when they are shared out evenly."""
    return -(-samples // controls)


def series(batch: Batch) -> list[Series]:
    """A blank for at most 20 samples and a reference sample for at most 100. Each portion counts as a sample."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for extract in batch.extracts:
        counts[extract.series][extract.type] += 1
    scopes = {name: Scope(series=name if len(counts) > 1 else None) for name in counts}
    return [
        Series(scopes[name], n["sample"], n["blank"], n["reference"], tuple(_frequencies(batch, n, scopes[name])))
        for name, n in counts.items()
    ]


@dataclass(frozen=True)
class CarryOver:
    """A sample's `total` that stands highest above its `average`, and the extract that was run next."""

    scope: Scope
    total: Sum
    average: float
    following: Injection | None

    @property
    def ratio(self) -> float:
        return self.total.teq.upper / self.average

    @property
    def check(self) -> Check:
        if at_most(self.ratio, HIGH):
            return AFTER_HIGH.decide(True, self.scope, "not needed")
        if self.following and self.following.type == "blank":
            return AFTER_HIGH.decide(True, self.scope, "run")
        after = f"{self.following.name} follows it" if self.following else "nothing follows it"
        reason = f"{self.total.scope.analyte} is {self.ratio:.1f} times the average, and {after}"
        return AFTER_HIGH.decide(False, self.scope, "missing", reason)

    def records(self) -> Iterable[Record]:
        yield self.check


def _averages(batch: Batch, sums: Sums) -> Iterator[tuple[Sum, float]]:
    """The usual level, or the mean of the other samples: with itself in it, none of ten could be ten times the mean."""
    usual = {canonical(name): level.to(batch.campaign.unit) for name, level in batch.campaign.usual_levels.items()}
    totals = [each for each in sums.values() if isinstance(each, Sum) and each.injection.type == "sample"]
    levels: dict[tuple[str, str | None], list[float]] = defaultdict(list)
    for each in totals:
        for portion in (None, each.injection.first_portion):
            levels[each.teq.name, portion].append(each.teq.upper)
    added = {key: (sum(values), len(values)) for key, values in levels.items()}
    for each in totals:
        name = each.teq.name
        (whole, n), (own, portions) = added[name, None], added[name, each.injection.first_portion]
        if name in usual:
            yield each, usual[name]
        elif n > portions and whole > own:
            yield each, (whole - own) / (n - portions)


def carry_over(batch: Batch, sums: Sums) -> list[CarryOver | Check]:
    """Whether a blank follows each sample that has a sum above ten times its average, at the upper bound."""
    following: dict[str, Injection | None] = {}
    later = None
    for extract in reversed(batch.extracts):
        # The portions of one sample may run together, with one blank after the last.
        same = later is not None and later.first_portion == extract.first_portion
        following[extract.name], later = following[later.name] if later and same else later, extract
    highest: dict[str, CarryOver] = {}
    for total, average in _averages(batch, sums):
        name = total.injection.name
        candidate = CarryOver(total.injection.scope(), total, average, following[name])
        if name not in highest or candidate.ratio > highest[name].ratio:
            highest[name] = candidate
    reason = "there is no average to compare with; give 'usual_levels'"
    return [highest.get(s.name) or AFTER_HIGH.unassessed(reason, s.scope()) for s in batch.of_type("sample")]
