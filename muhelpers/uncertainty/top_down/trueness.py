"""The uncertainty of the bias (EURL 2017, 6.2 and 6.4)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from muhelpers.records import Criterion, NotAssessed, Note, Overrides, Record, Result, Scope, records_of
from muhelpers.sources import EURL
from muhelpers.stats.spread import mean, rms, root_sum_of_squares
from muhelpers.uncertainty.fortification import Fortification
from muhelpers.uncertainty.top_down.bias_values import BiasValue, bias_values
from muhelpers.uncertainty.top_down.period import Period
from muhelpers.uncertainty.top_down.selection import Evidence

ENOUGH = Criterion("bias.values", "Number of bias values", EURL("6.4"), low=6, severity="warning")
_UNCERTAIN = "Left out of the bias: the uncertainty of the assigned value is over 0.3 of both the bias and σp."
_UNTESTED = "The uncertainty of the assigned value is over 0.3 of the bias, and without sigma_p the round stays in."
_ONE_MATERIAL = (
    "The bias is that of one material. If it differs between matrices, U covers well under 95 % for the others."
)
_FEWER_CERTIFIED = (
    "Table C.1.2-4 of the guidance divides by three materials even where only one or two are certified. "
    "This report divides by the number of values that it uses."
)


@dataclass(frozen=True)
class Bias:
    """In percent. `used` are the values in the window, and `passed_over` the unusable and the older ones."""

    scope: Scope
    used: tuple[BiasValue, ...]
    passed_over: tuple[BiasValue, ...]
    notes: tuple[Note, ...]
    overrides: Overrides | None = None

    @property
    def mean(self) -> float:
        return mean(value.relative for value in self.used)

    @property
    def rms(self) -> float:
        """EURL 2017, eq. 14, 17 and 21."""
        return rms(value.relative for value in self.used)

    @property
    def u_reference(self) -> float:
        """EURL 2017, eq. 15 and 18."""
        return mean(value.u_reference for value in self.used)

    @property
    def rsd(self) -> float | None:
        """Of the results of a single material that was analysed several times."""
        results = self.used[0].results
        return results.rsd if len(self.used) == 1 and results.n > 1 and results.mean > 0 else None

    @property
    def u_mean(self) -> float:
        """The middle term of eq. 12; the RMS of several values holds their scatter already."""
        return (self.rsd or 0.0) / math.sqrt(self.used[0].results.n)

    @property
    def u_rel(self) -> float:
        """EURL 2017, eq. 12, 13, 16 and 22."""
        return root_sum_of_squares([self.rms, self.u_mean, self.u_reference])

    @property
    def count(self) -> int:
        return len(self.used) if len(self.used) > 1 else self.used[0].results.n

    def records(self) -> Iterable[Record]:
        for value in (*self.used, *self.passed_over):
            yield Result("bias.relative", value.relative, "%", value.scope)
        yield Result("bias.n", len(self.used), "", self.scope)
        yield Result("bias.mean", self.mean, "%", self.scope)
        yield Result("bias.rms", self.rms, "%", self.scope)
        yield Result("bias.u_reference", self.u_reference, "%", self.scope)
        yield Result("uncertainty.u_bias", self.u_rel, "%", self.scope)
        yield ENOUGH.judge(self.count, self.scope, self.overrides)
        yield from self.notes


@dataclass(frozen=True)
class NoBias:
    """An analyte without a usable value, with what was left out."""

    scope: Scope
    missing: NotAssessed
    notes: tuple[Note, ...]

    def records(self) -> Iterable[Record]:
        return records_of(self.missing, self.notes)


def _notes(scope: Scope, values: list[BiasValue], used: list[BiasValue], found: list[Note]) -> Iterator[Note]:
    yield from found
    left_out = [note for note in found if note.kind == "exclusion"]
    yield from (Note("exclusion", _UNCERTAIN, each.scope, EURL("eq. 19")) for each in values if not each.usable)
    for each in used:
        if each.kind == "PT" and each.admitted_by == "no σp":
            yield Note("warning", _UNTESTED, each.scope, EURL("eq. 19"))
    if len({each.date is None for each in used}) > 1:
        yield Note("warning", "Bias values without a date count in addition to the window.", scope, EURL("6.4"))
    if len({each.scope.material for each in used}) == 1:
        yield Note("warning", _ONE_MATERIAL, scope, EURL("6.2.1"))
    if left_out and any(each.kind == "CRM" for each in used):
        yield Note("departure", _FEWER_CERTIFIED, source=EURL("C.1.2"))


def bias_of(analyte: str, data: Evidence, period: Period, fortification: Fortification) -> Bias | NoBias:
    scope, found = Scope(analyte), list(bias_values(analyte, data, period, fortification.u_rel))
    values = sorted((each for each in found if isinstance(each, BiasValue)), key=lambda each: each.date or date.min)
    dated = [each for each in values if each.usable and each.date]
    used = [each for each in values if each.usable and not each.date] + dated[-(period.window.bias or len(dated)) :]
    notes = tuple(_notes(scope, values, used, [each for each in found if isinstance(each, Note)]))
    if not used:
        reason = "no reference material, proficiency round or fortification in the window is usable"
        return NoBias(scope, NotAssessed("uncertainty.u_bias", "Bias", reason, scope, EURL("6.2")), notes)
    kept = {each.scope for each in used}
    passed_over = tuple(each for each in values if each.scope not in kept)
    return Bias(scope, tuple(used), passed_over, notes, data.campaign.overrides)


def bias(data: Evidence, fortification: Fortification) -> dict[Scope, Bias | NoBias]:
    """Each analyte's RMS over the newest usable values of whatever kind, with their mean reference uncertainty."""
    return {Scope(analyte): bias_of(analyte, data, data.period, fortification) for analyte in data.analytes}
