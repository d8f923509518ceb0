"""The precision set against the Horwitz equation, and summed up over the study (Horizontal, clause 11)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from statistics import median

from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.interlaboratory import Interlaboratory
from muhelpers.inputs.mass_fraction import is_per_volume, mass_fraction
from muhelpers.records import Check, Criterion, NotAssessed, Note, Record, Result, Scope, attempt
from muhelpers.sources import HORIZONTAL
from muhelpers.validation.horwitz import horwitz_rsd
from muhelpers.validation.interlaboratory.estimates import Precision, Precisions

HORRAT = Criterion("interlaboratory.horrat", "HorRat", "usual practice", high=2, severity="warning")
_TITLES = {"r": "Typical repeatability limit r", "R": "Typical reproducibility limit R"}
_FACTOR = Note(
    "departure",
    "The limits are 2.8 standard deviations, as in the standard's table D.2; its text has 2√2, which is 1 % more.",
    source=HORIZONTAL("D.1.3"),
)


@dataclass(frozen=True)
class HorRat:
    """The reproducibility RSD `found` over the one `predicted`. `density` is None unless the unit is per volume."""

    scope: Scope
    mass_fraction: float
    density: float | None
    found: float
    predicted: float
    rule: Criterion

    @property
    def ratio(self) -> float:
        return self.found / self.predicted

    @property
    def check(self) -> Check:
        return self.rule.judge(self.ratio, self.scope)

    def records(self) -> Iterable[Record]:
        yield Result("interlaboratory.horwitz_rsd", self.predicted, "%", self.scope)
        yield Result(HORRAT.name, self.ratio, "", self.scope)
        yield self.check


def _horrat(each: Precision, campaign: Interlaboratory, rule: Criterion) -> HorRat:
    found = each.estimate.relative("s_R")
    if found is None:
        raise CannotAssess("the mean is zero or negative")
    fraction = mass_fraction(each.estimate.mean, campaign.unit, campaign.density)
    density = campaign.density if is_per_volume(campaign.unit) else None
    return HorRat(each.scope, fraction, density, found, horwitz_rsd(fraction), rule)


def horrat(precision: Precisions, campaign: Interlaboratory) -> Mapping[Scope, HorRat | NotAssessed]:
    """Neither standard sets a limit, so the customary 2 only warns. A limit under `criteria` decides."""
    own = HORRAT.name in campaign.overrides
    rule = replace(HORRAT.overridden(campaign.overrides), severity="fail") if own else HORRAT
    return {
        scope: attempt(partial(_horrat, each, campaign, rule), HORRAT.name, HORRAT.title, scope, required=own)
        for scope, each in precision.items()
        if isinstance(each, Precision)
    }


@dataclass(frozen=True)
class Typical:
    """The limit r or R in percent of the mean, for each analyte and material that has both."""

    symbol: str
    values: Sequence[float]

    @property
    def median(self) -> float:
        return median(self.values)

    def records(self) -> Iterable[Record]:
        yield Result(f"interlaboratory.typical_{self.symbol}", self.median, "%", headline=_TITLES[self.symbol])
        yield Result(f"interlaboratory.lowest_{self.symbol}", min(self.values), "%")
        yield Result(f"interlaboratory.highest_{self.symbol}", max(self.values), "%")


def typical_values(precision: Precisions) -> list[Typical | NotAssessed | Note]:
    """The median and range of r and R, from the same cases so that the two compare (Horizontal, table 6)."""
    estimates = [each.estimate for each in precision.values() if isinstance(each, Precision)]
    whole = [estimate for estimate in estimates if estimate.relative("r") is not None]
    if not whole:
        reason = "no analyte has a repeatability and a mean above zero"
        return [NotAssessed("interlaboratory.typical", "Typical values", reason, source=HORIZONTAL("table 6")), _FACTOR]
    return [*(Typical(symbol, [estimate.relative(symbol) or 0.0 for estimate in whole]) for symbol in _TITLES), _FACTOR]
