"""A method's performance against what its validation claims (EUR 24105, 4.1.4).

The guideline gives the purpose of a verification and no procedure; the test here is the choice of muhelpers.
"""

from __future__ import annotations

import datetime
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial

from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.verification import Verification
from muhelpers.inputs.earlier_report import EarlierReport
from muhelpers.inputs.units import convert
from muhelpers.records import Check, Criterion, NotAssessed, Note, Record, Result, Scope, at_most
from muhelpers.sources import JRC
from muhelpers.stats.distributions import chi2_quantile
from muhelpers.validation.accuracy.scatter import Precision
from muhelpers.validation.detection.quantifiable import LoqVerification, QuantificationLimit
from muhelpers.validation.steps import NOMINAL_SLACK, Assessed, each, found, maybe, nearest, results, tried

SOURCE = JRC("4.1.4")
REPEATABILITY = Criterion("verification.repeatability", "Repeatability RSD against the claim", SOURCE, unit="%")
REPRODUCIBILITY = Criterion("verification.reproducibility", "Within-laboratory RSD against the claim", SOURCE, unit="%")
CLAIMED_LOQ = Criterion("verification.loq", "LOQ against the claim", SOURCE)
_OWN_CHOICE = "The guideline prescribes no test for a verification. This χ² test at 5 % is the choice of muhelpers."
_FAR = 2


@dataclass(frozen=True)
class Claimed:
    """A claimed figure. One `reported` by an earlier report has the level at which it was found."""

    scope: Scope
    value: float
    reported: bool = False


@dataclass(frozen=True)
class Claims:
    """By analyte and then by `rsd_r`, `rsd_wr` or `loq`."""

    figures: Mapping[str | None, Mapping[str, tuple[Claimed, ...]]]
    report: EarlierReport | None

    def of(self, scope: Scope, name: str) -> Claimed:
        own = self.figures.get(scope.analyte, {}).get(name)
        if not own:
            raise CannotAssess(f"there is no claim for {name}")
        return own[0] if len(own) == 1 else nearest(own, scope.level or 0)

    def records(self) -> Iterable[Record]:
        if self.report and self.report.verdict != "pass":
            yield Note("warning", f"The claims come from a report whose verdict is '{self.report.verdict}'.")


def _from_report(report: EarlierReport, unit: str) -> dict[str | None, dict[str, tuple[Claimed, ...]]]:
    its_unit = next((result.unit for result in report.named("precision.mean")), unit)
    figures: dict[str | None, dict[str, tuple[Claimed, ...]]] = {}
    # A verified LOQ takes the place of the estimate.
    for key, name in (
        ("rsd_r", "precision.rsd_r"),
        ("rsd_wr", "precision.rsd_wr"),
        ("loq", "loq.value"),
        ("loq", "loq.verified"),
    ):
        for result in report.named(name):
            if isinstance(result.value, str) or result.value <= 0:
                continue
            own, level = figures.setdefault(result.scope.analyte, {}), result.scope.level
            if key == "loq":
                own[key] = (Claimed(result.scope, convert(result.value, its_unit, unit), reported=True),)
            elif level:
                claimed = Claimed(
                    replace(result.scope, level=convert(level, its_unit, unit)), result.value, reported=True
                )
                own[key] = (*own.get(key, ()), claimed)
    return figures


def claims(campaign: Verification) -> Claims:
    """Those typed into the campaign, and for the rest those of the earlier report."""
    report = campaign.claims_report
    figures = _from_report(report, campaign.unit) if report else {}
    for name, claim in campaign.claims.items():
        typed = {
            "rsd_r": claim.rsd_r,
            "rsd_wr": claim.rsd_wr,
            "loq": claim.loq.to(campaign.unit) if claim.loq else None,
        }
        figures.setdefault(name, {}).update({key: (Claimed(Scope(name), x),) for key, x in typed.items() if x})
    return Claims({name: figures.get(name, {}) for name in campaign.analytes}, report)


@dataclass(frozen=True)
class RsdTest:
    """An observed RSD may exceed the claim by chance, up to `limit`."""

    observed: float
    claim: Claimed
    dof: float

    @property
    def chi2(self) -> float:
        return chi2_quantile(0.95, self.dof)

    @property
    def limit(self) -> float:
        return self.claim.value * math.sqrt(self.chi2 / self.dof)


@dataclass(frozen=True)
class ClaimedPrecision:
    scope: Scope
    repeatability: RsdTest | NotAssessed
    reproducibility: RsdTest | NotAssessed

    def records(self) -> Iterable[Record]:
        tests = (
            (REPEATABILITY, "rsd_r_limit", self.repeatability),
            (REPRODUCIBILITY, "rsd_wr_limit", self.reproducibility),
        )
        for criterion, name, test in tests:
            if isinstance(test, NotAssessed):
                yield from test.records()
                continue
            yield Result(f"verification.{name}", test.limit, "%", self.scope)
            yield criterion.with_limits(high=test.limit).judge(test.observed, self.scope)
            if (level := test.claim.scope.level) and not 1 / _FAR <= level / (self.scope.level or 0) <= _FAR:
                yield Note("warning", "The claim was established at a level more than twofold away.", self.scope)
        yield Note("departure", _OWN_CHOICE, source=SOURCE)


def precision_against_claims(precision: Assessed[Precision], claims: Claims) -> Assessed[ClaimedPrecision]:
    """Observed RSD ≤ claimed × √(χ²/ν), with ν = N − p for repeatability and Satterthwaite's for s_WR."""

    def test(own: Precision, name: str) -> RsdTest:
        claim = claims.of(own.scope, name)
        deviation = own.repeatability if name == "rsd_r" else own.reproducibility
        return RsdTest(own.relative(deviation), claim, deviation.dof)

    def tests(own: Precision) -> ClaimedPrecision:
        made = claims.figures.get(own.scope.analyte, {})
        # One claim on precision is enough, and every claim made must be tested.
        required = "rsd_r" in made or "rsd_wr" not in made, "rsd_wr" in made
        return ClaimedPrecision(
            own.scope,
            tried(REPEATABILITY, own.scope, partial(test, own, "rsd_r"), required=required[0]),
            tried(REPRODUCIBILITY, own.scope, partial(test, own, "rsd_wr"), required=required[1]),
        )

    return each(REPEATABILITY, precision, tests, required=True)


def loq_against_claim(
    loq: Assessed[QuantificationLimit], verification: Assessed[LoqVerification], claims: Claims
) -> Assessed[Check]:
    """Fortified samples, the blanks, or a standard's signal to noise must show an LOQ no higher than that claimed."""

    def judged(scope: Scope) -> Check:
        claim, own = claims.of(scope, "loq").value, found(loq, scope)
        criterion, reach = CLAIMED_LOQ.with_limits(high=claim, unit=own.unit), claim * NOMINAL_SLACK
        verified = maybe(lambda: found(verification, scope).verified)
        if verified and at_most(verified, reach):
            return criterion.decide(True, scope, verified)
        if own.noise:
            return criterion.judge(own.value, scope)
        if own.check is None or own.check.value is None or not at_most(own.lowest_standard or 0, reach):
            raise CannotAssess(
                "at the claimed LOQ there are neither fortified samples nor a standard's signal to noise"
            )
        return criterion.decide(own.check.verdict == "pass" and at_most(own.value, reach), scope, own.value)

    def typed_in(scope: Scope) -> bool:
        return any(not claim.reported for claim in claims.figures.get(scope.analyte, {}).get("loq", ()))

    return {scope: tried(CLAIMED_LOQ, scope, partial(judged, scope), required=typed_in(scope)) for scope in loq}


@dataclass(frozen=True)
class NextVerification:
    """A year after the work was `done`. Both are None if the campaign gives no date."""

    done: datetime.date | None
    due: datetime.date | None

    def records(self) -> Iterable[Record]:
        return results("verification", Scope(), next_due=self.due.isoformat() if self.due else None)


def next_verification(campaign: Verification) -> NextVerification:
    """Counted from the end of the work, or else its start, or else the report's issue; never from today."""
    done = campaign.report.finished or campaign.report.started or campaign.report.issued
    if done is None or done.year == datetime.MAXYEAR:
        return NextVerification(None, None)
    leap_day = (done.month, done.day) == (2, 29)
    return NextVerification(done, done.replace(year=done.year + 1, day=done.day - leap_day))
