"""The laboratory's own TEQ rows, against the sums of the congeners beside them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from muhelpers.dioxins.compliance.bounds import Content, amount_of
from muhelpers.dioxins.teq import teq
from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.compliance import Compliance
from muhelpers.inputs.congeners import SCHEME_TITLES
from muhelpers.inputs.tables import Censored
from muhelpers.records import Check, Criterion, Record, Result, Scope
from muhelpers.rounding import as_decimal

AGREES = Criterion(
    "teq.own", "The laboratory's own sum, beyond its rounding", "muhelpers", high=1, unit="%", severity="warning"
)


@dataclass(frozen=True)
class OwnSum:
    """`scope.component` names the bound and the scheme. `rounding` is half a unit of the last digit `stated`."""

    scope: Scope
    unit: str
    stated: float
    computed: float
    rounding: float
    check: Check

    def records(self) -> Iterable[Record]:
        yield Result("teq.own", self.stated, self.unit, self.scope)
        yield self.check


def _half_a_digit(stated: float) -> float:
    # Trailing zeros are lost in reading, so 2 stands for 2.0 at the least.
    digits = as_decimal(stated).normalize()
    return 0.5 * 10.0 ** min(int(digits.as_tuple().exponent), digits.adjusted() - 1) if stated else 0.0


def _compared(content: Content, campaign: Compliance) -> Iterator[OwnSum]:
    rows = content.analysis.rows
    amounts = {
        term.congener: amount_of(rows[term.congener]) for part in content.parts or [content] for term in part.terms
    }
    for identity, row in content.analysis.sums.items():
        if identity.name != content.name or isinstance(row.result, Censored):
            continue
        bound = identity.bound or "upper"
        try:
            computed = getattr(teq(content.name, amounts, identity.scheme or campaign.tef), bound)
        except CannotAssess:
            continue  # without congeners the row is itself the result, and the report says so
        stated = [identity.bound and f"{bound} bound", identity.scheme and SCHEME_TITLES[identity.scheme]]
        scope = replace(content.scope, component=", ".join(filter(None, stated)) or None)
        rounding = _half_a_digit(row.result)
        excess = max(abs(row.result - computed) - rounding, 0.0)
        check = AGREES.judge(excess and 100 * excess / max(computed, abs(row.result)), scope, campaign.overrides)
        yield OwnSum(scope, campaign.unit, row.result, computed, rounding, check)


def own_sums(contents: Iterable[object], campaign: Compliance) -> list[OwnSum]:
    """Each row is recomputed at the bound and in the scheme that its name states, if it does."""
    summed = (content for content in contents if isinstance(content, Content) and content.analysis.sums)
    return [comparison for content in summed for comparison in _compared(content, campaign)]
