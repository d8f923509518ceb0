"""Selectivity from processed blanks and from added interferents (EUR 24105, 5.2.1).

The guideline leaves the tolerable interference to the study. The defaults here are those of muhelpers.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace

from muhelpers.errors import CannotAssess
from muhelpers.inputs.tables import Table
from muhelpers.inputs.validation.study import Study
from muhelpers.records import EVERYTHING, Check, Criterion, Record, Result, Scope
from muhelpers.sources import JRC
from muhelpers.stats.comparisons import TTest, two_means
from muhelpers.stats.spread import Replicates, merged
from muhelpers.validation.fortified import Batch, Blanks, Samples
from muhelpers.validation.steps import Assessed, each, found, maybe, rows_by, unassessed

BLANK = Criterion("selectivity.blank", "Highest blank against the lowest level", JRC("5.2.1"), high=30, unit="%")
INTERFERENT = Criterion("selectivity.interferent", "Shift by an interferent", JRC("5.2.1"), -10, 10, "%")


def _lowest_levels(samples: Samples) -> dict[str | None, float]:
    falling = sorted((scope for scope in samples.levels if scope.level), key=lambda scope: -(scope.level or 0))
    return {scope.analyte: scope.level or 0.0 for scope in falling}


def _lowest(levels: dict[str | None, float], scope: Scope) -> float:
    if scope.analyte not in levels:
        raise CannotAssess("there is no fortified level to compare with")
    return levels[scope.analyte]


@dataclass(frozen=True)
class Selectivity:
    """`share` is the highest blank in percent of the lowest `level`."""

    scope: Scope
    blanks: Blanks
    level: float
    share: float
    check: Check

    def records(self) -> Iterable[Record]:
        yield Result(BLANK.name, self.share, "%", self.scope)
        yield self.check


def selectivity(samples: Samples, campaign: Study) -> Assessed[Selectivity]:
    """Do the processed blanks show anything that matters at the lowest level studied?

    A matrix that holds the analyte has no blanks; the campaign then gives that reason under `not_examined`.
    """
    if reason := campaign.not_examined.get("selectivity"):
        return {EVERYTHING: unassessed(BLANK, reason.strip().rstrip("."))}
    levels = _lowest_levels(samples)

    def judged(blanks: Blanks) -> Selectivity:
        level, overrides = _lowest(levels, blanks.scope), campaign.overrides_for(blanks.scope.analyte)
        share = 100 * max(blanks.highest, 0) / level
        check = BLANK.judge(share, blanks.scope, overrides)
        if check.verdict == "pass" and blanks.bound and not check.criterion.admits(100 * blanks.bound / level):
            raise CannotAssess("the blanks are given as below a limit that is too high to tell; give their values")
        return Selectivity(blanks.scope, blanks, level, share, check)

    return each(BLANK, samples.blanks, judged, required=True)


@dataclass(frozen=True)
class Interference:
    """`shift` is the difference of the means in percent of `basis`: the level, or for a blank the lowest level."""

    scope: Scope
    spiked: Replicates
    plain: Replicates
    basis: float
    shift: float
    test: TTest | None
    check: Check

    def records(self) -> Iterable[Record]:
        yield Result(INTERFERENT.name, self.shift, "%", self.scope)
        yield self.check


def interferents(samples: Samples, campaign: Study) -> Assessed[Interference]:
    """Results with an interferent against those without. A large shift that chance could explain only warns."""
    levels, table = _lowest_levels(samples), campaign.table("interferents")

    def compared(rows: Table) -> Interference:
        scope = Scope(rows.rows[0].analyte, float(rows.rows[0].level))
        spiked, basis = Batch.of("", rows).summary, scope.level or _lowest(levels, scope)
        if scope.level:
            plain = merged(batch.summary for batch in found(samples.levels, scope).batches)
        else:
            plain = found(samples.blanks, scope).batch.summary
        scope, shift = replace(scope, component=rows.rows[0].interferent), 100 * (spiked.mean - plain.mean) / basis
        test, check = maybe(lambda: two_means(spiked, plain)), INTERFERENT.judge(shift, scope, campaign.overrides)
        if check.verdict == "fail" and test and not test.significant:
            check = replace(check, verdict="warning", reason="not significant at 5 %")
        return Interference(scope, spiked, plain, basis, shift, test, check)

    groups = table.groups("analyte", "level", "interferent").items()
    scoped = {Scope(analyte, float(level), component=name): rows for (analyte, level, name), rows in groups}
    return each(INTERFERENT, scoped or rows_by(campaign, "interferents", of="selectivity"), compared, required=True)
