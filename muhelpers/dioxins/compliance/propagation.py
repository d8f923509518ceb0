"""The uncertainty of one analysis: the LOQ term, and from congeners to their sum (EURL 2017, 6.5.1, 9.1, 4.2.1)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from muhelpers.dioxins.compliance.bounds import Content, loq_of
from muhelpers.dioxins.teq import Term
from muhelpers.inputs.campaigns.compliance import Compliance
from muhelpers.inputs.compliance.uncertainties import Known
from muhelpers.records import Note, Record, Result, Scope, at_most
from muhelpers.sources import EURL
from muhelpers.uncertainty.teq_rules import by_rss, by_sum

Route = Literal["given", "congeners", "parts"]
_UNKNOWN = Known(None, None, "")
_INDEPENDENT = (
    "The root sum of squares takes the congeners as independent. They share extraction and standards, so U may cover "
    "well under 95 %. An uncertainty measured for the sum itself avoids this; a top_down report gives one."
)


@dataclass(frozen=True, slots=True)
class Contribution:
    """One congener: the method's standard uncertainty at its concentration, and the LOQ that adds to it."""

    term: Term
    u_method: float
    loq: float | None

    @property
    def u(self) -> float:
        """EURL 2017, eq. 25, times the concentration."""
        return math.hypot(self.u_method, self.loq or 0.0)

    @property
    def u_rel(self) -> float | None:
        return 100 * self.u / self.term.amount.value if self.term.amount.value else None

    @property
    def weighted(self) -> float:
        return self.term.weight * self.u


@dataclass(frozen=True, slots=True)
class Estimate:
    """Absolute standard uncertainties of one content. `u` is None if it cannot be had, and `lacking` says for what.

    `u_correlated` is what fully correlated congeners would give; it is `u` where no congeners are combined.
    """

    content: Content
    route: Route
    u: float | None
    u_correlated: float | None
    s_rw: float | None
    contributions: tuple[Contribution, ...] = ()
    parts: tuple[Estimate, ...] = ()
    lacking: tuple[str, ...] = ()

    @property
    def scope(self) -> Scope:
        return self.content.scope

    def records(self) -> Iterable[Record]:
        scope = self.scope
        for each in self.contributions:
            if (relative := each.u_rel) is not None:
                yield Result(
                    "compliance.u_rel", relative, "%", Scope(each.term.congener, None, scope.series, scope.sample)
                )
        if self.u is not None:
            yield Result("compliance.u", self.u, self.content.unit, scope)
            if self.content.is_sum and self.content.upper:
                yield Result("compliance.u_rel", 100 * self.u / self.content.upper, "%", scope)


def _contribution(content: Content, term: Term, known: Mapping[str, Known]) -> Contribution | None:
    given = known.get(term.congener, _UNKNOWN).u
    if given is None:
        return None
    return Contribution(term, given.absolute(term.amount.value), loq_of(content.analysis.rows[term.congener]))


def _precision(content: Content, parts: tuple[Estimate, ...], known: Mapping[str, Known]) -> float | None:
    """The sum's own s_Rw, or else its parts' or congeners', combined as their uncertainties are."""
    if own := known.get(content.name, _UNKNOWN).s_rw:
        return own.absolute(content.upper)
    if parts:
        return _total(part.s_rw for part in parts)
    given = [(term, known.get(term.congener, _UNKNOWN).s_rw) for term in content.terms]
    spreads = [term.weight * s_rw.absolute(term.amount.value) for term, s_rw in given if s_rw]
    return by_rss(spreads) if spreads and len(spreads) == len(given) else None


def _total(values: Iterable[float | None]) -> float | None:
    terms = list(values)
    return None if None in terms else by_sum([value or 0.0 for value in terms])


def _estimate(content: Content, known: Mapping[str, Known], from_congeners: bool) -> Estimate:
    parts = tuple(_estimate(part, known, from_congeners) for part in content.parts)
    contributions = tuple(filter(None, (_contribution(content, term, known) for term in content.terms)))
    estimate = Estimate(content, "given", None, None, _precision(content, parts, known), contributions, parts)
    given = known.get(content.name, _UNKNOWN).u
    if given and content.is_sum and not (from_congeners and (content.terms or parts)):
        return replace(estimate, u=given.absolute(content.upper), u_correlated=given.absolute(content.upper))
    if parts:
        u, correlated = _total(part.u for part in parts), _total(part.u_correlated for part in parts)
        lacking = tuple(name for part in parts for name in part.lacking)
        return replace(estimate, route="parts", u=u, u_correlated=correlated, lacking=lacking)
    if not contributions or len(contributions) < len(content.terms):
        lacking = tuple(term.congener for term in content.terms if not known.get(term.congener, _UNKNOWN).u)
        return replace(estimate, lacking=lacking if contributions else (content.name,))
    weighted = [each.weighted for each in contributions]
    return replace(estimate, route="congeners", u=by_rss(weighted), u_correlated=by_sum(weighted))


def _notes(estimates: list[Estimate], campaign: Compliance) -> Iterator[Note]:
    for name in dict.fromkeys(e.content.name for e in estimates if e.route == "congeners" and e.content.is_sum):
        yield Note("warning", _INDEPENDENT, Scope(name), EURL("annex F"))
    for name in dict.fromkeys(e.content.name for e in estimates if e.u and e.s_rw and not at_most(e.s_rw, e.u)):
        text = "The uncertainty is smaller than the intermediate precision alone, so it is understated."
        yield Note("warning", text, Scope(name), EURL("eq. 23"))
    for name, known in campaign.uncertainties.items():
        if any(spread and not spread.relative for spread in (known.u, known.s_rw)):
            text = f"The uncertainty has no % sign, so it is taken as absolute ({campaign.unit}), at every level."
            yield Note("warning", text, Scope(name))
        if known.u and not known.u.value:
            yield Note("warning", "The uncertainty is given as zero, so the result counts as exact.", Scope(name))
    for path in campaign.uncertainty_from:
        report = campaign.earlier_report(path)
        if report.verdict != "pass":
            yield Note("warning", f"The uncertainties are from {report.file}, whose verdict is '{report.verdict}'.")
        for result in report.named("uncertainty.u_c"):
            if result.scope.level or result.scope.component:
                text = f"{report.file} has budgets by level or matrix group too. The one for all of them is used."
                yield Note("warning", text, Scope(result.scope.analyte))
        for result in report.named("teq.scheme"):
            if result.value != campaign.tef:
                yield Note("warning", f"The TEQs of {report.file} are in another TEF scheme: {result.value}.")


def uncertainties(contents: Iterable[object], campaign: Compliance) -> list[Estimate | Note]:
    """A sum's own uncertainty is used as it is. Otherwise its congeners combine by eq. 38, and two TEQs add up."""
    from_congeners = campaign.teq_uncertainty == "congeners"
    found = [_estimate(each, campaign.uncertainties, from_congeners) for each in contents if isinstance(each, Content)]
    return [*found, *dict.fromkeys(_notes(found, campaign))]
