"""Toxic equivalents and the sum of the NDL-PCBs, at their lower, medium and upper bound."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from muhelpers.errors import CannotAssess
from muhelpers.inputs.congeners import Scheme, sum_weights
from muhelpers.records import Result, Scope

__all__ = ["Amount", "Teq", "Term", "teq", "weighted_sum"]


@dataclass(frozen=True, slots=True)
class Amount:
    """A congener's concentration or, where it is not quantified, the LOQ that it lies below.

    Where `value` is the maximum possible concentration of a peak that is not identified, `loq` is the true LOQ.
    """

    value: float
    below_loq: bool = False
    loq: float | None = None


@dataclass(frozen=True, slots=True)
class Term:
    """One congener's part of a sum."""

    congener: str
    amount: Amount
    weight: float

    @property
    def upper(self) -> float:
        """Weight × concentration, with the LOQ for a congener that is not quantified."""
        return self.weight * self.amount.value

    @property
    def lower(self) -> float:
        """Weight × concentration, with zero for a congener that is not quantified."""
        return 0.0 if self.amount.below_loq else self.upper

    @property
    def medium(self) -> float:
        """Weight × concentration, with half the LOQ for a congener that is not quantified."""
        return self.weight * (self.amount.loq or self.amount.value) / 2 if self.amount.below_loq else self.upper


@dataclass(frozen=True, slots=True)
class Teq:
    """A weighted sum of congeners. Those below their LOQ count as zero, half of it, or all of it."""

    name: str
    terms: tuple[Term, ...]
    lower: float
    upper: float

    @property
    def medium(self) -> float:
        """The sum with half the LOQ for each congener that is not quantified."""
        return math.fsum(term.medium for term in self.terms)

    def results(self, sample: str, unit: str) -> Iterator[Result]:
        """The records `teq.lower`, `teq.medium` and `teq.upper`."""
        for bound in ("lower", "medium", "upper"):
            yield Result(f"teq.{bound}", getattr(self, bound), unit, Scope(self.name, sample=sample))


def weighted_sum(name: str, amounts: Mapping[str, Amount], weights: Mapping[str, float]) -> Teq:
    """Σ weight × concentration over all of `weights`. A missing congener never counts as zero."""
    missing = [congener for congener in weights if congener not in amounts]
    if len(missing) == len(weights):
        raise CannotAssess(f"none of the congeners of {name} has a result")
    if missing:
        raise CannotAssess(f"{name} needs a result for {'; '.join(missing)}")
    terms = tuple(Term(congener, amounts[congener], each) for congener, each in weights.items())
    lower = math.fsum(term.lower for term in terms)
    return Teq(name, terms, lower, math.fsum(term.upper for term in terms))


def teq(name: str, amounts: Mapping[str, Amount], scheme: Scheme = "WHO2005") -> Teq:
    """One of the catalogue's sums: TEQ = Σ TEF × concentration (Horizontal, annex C).

    `name` is a key of `congeners.sum_weights(scheme)`; `amounts` is keyed by catalogue name.
    """
    weights = sum_weights(scheme)
    if name not in weights:
        raise CannotAssess(f"the scheme {scheme} does not define {name}")
    return weighted_sum(name, amounts, weights[name])
