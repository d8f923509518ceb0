"""Trueness from reference materials and proficiency tests (EUR 24105, 5.2.7.2.2.1 to 5.2.7.2.2.3; tables 7 and 9)."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Any

from muhelpers.errors import CannotAssess
from muhelpers.inputs.tables import Table
from muhelpers.inputs.validation.study import Study
from muhelpers.records import Check, Criterion, NotAssessed, Note, Record, Scope
from muhelpers.sources import JRC
from muhelpers.stats.comparisons import TTest, t_test
from muhelpers.stats.normality import ShapiroWilk, shapiro_wilk
from muhelpers.stats.spread import Replicates, effective_dof
from muhelpers.validation.accuracy.scatter import Precision
from muhelpers.validation.accuracy.screening import GRUBBS, SHAPIRO_WILK, Suspects, on_singles, suspects
from muhelpers.validation.accuracy.spiking import BIAS, judged_by_table
from muhelpers.validation.fortified import Batch, Level
from muhelpers.validation.steps import (
    Assessed,
    by_analyte,
    diagnostic,
    each,
    nearest,
    results,
    rows_by,
    short_of,
    tested,
    tried,
)

REFERENCE = Criterion("trueness.reference_material", "Bias on a reference material", JRC("5.2.7.2.2.1"))
PROFICIENCY = Criterion("trueness.proficiency", "Bias in a proficiency test", JRC("5.2.7.2.2.3"))
BIAS_TEST = diagnostic("trueness.bias_t", "Bias differs from zero (t)", "5.2.7.2.2.1")
REPLICATES = diagnostic("design.reference_replicates", "Results on a material for trueness", "5.2.7.2.2")
_FEWEST_LABORATORIES = 4


@dataclass(frozen=True)
class Screened:
    """The results on one material, checked as 5.2.7.1.2.2 asks. `summary` follows the outlier policy."""

    suspects: Suspects
    normality: ShapiroWilk | NotAssessed
    summary: Replicates
    remove: bool
    demanded: int

    @classmethod
    def of(cls, scope: Scope, rows: Table, campaign: Study) -> Screened:
        own, remove = suspects(scope, Batch.of("", rows)), campaign.outliers == "remove"
        used = own.cleaned if remove else own.batch
        normality = on_singles(SHAPIRO_WILK, used, shapiro_wilk)
        return cls(own, normality, Level(scope, (used,)).overall, remove, 6 if campaign.LEVEL == "full" else 3)

    def records(self) -> Iterable[Record]:
        scope, n = self.suspects.scope, self.suspects.batch.summary.n
        yield tested(replace(GRUBBS, name="trueness.grubbs"), self.suspects.grubbs, scope)
        yield tested(replace(SHAPIRO_WILK, name="trueness.shapiro_wilk"), self.normality, scope)
        yield from self.suspects.removal() if self.remove else ()
        if n < self.demanded:
            reason = f"the study has {n}, and this level asks for {self.demanded}"
            yield short_of(REPLICATES.with_limits(low=self.demanded), n, scope, reason)


@dataclass(frozen=True)
class ReferenceValue:
    """A reference value, whose standard uncertainty is `stated` over `divisor` (table 7)."""

    value: float
    stated: float
    divisor: float

    @property
    def u(self) -> float:
        return self.stated / self.divisor

    def bias(self, found: float) -> float:
        """In percent."""
        return 100 * (found - self.value) / self.value

    def test(self, found: float, standard_error: float, dof: float) -> TTest:
        """A t test that allows for the reference value's own uncertainty."""
        terms = [standard_error, self.u]
        return t_test(found - self.value, math.hypot(*terms), effective_dof(terms, [dof, math.inf]))


@dataclass(frozen=True)
class MaterialBias:
    """`guideline_test` takes the reference value as exact, and `test` does not."""

    scope: Scope
    kind: str
    results: Screened
    reference: ReferenceValue
    guideline_test: TTest
    test: TTest
    check: Check
    unit: str

    @property
    def bias(self) -> float:
        return self.reference.bias(self.results.summary.mean)

    def records(self) -> Iterable[Record]:
        yield from results("trueness", self.scope, self.unit, mean=self.results.summary.mean, u_ref=self.reference.u)
        yield from results("trueness", self.scope, "%", bias=self.bias)
        yield from results(
            "trueness", self.scope, bias_t=self.test.statistic, bias_t_exact=self.guideline_test.statistic
        )
        yield from (self.check, tested(BIAS_TEST, self.test, self.scope), *self.results.records())
        text = "The t test allows for the uncertainty of the reference value. The guideline's t, without it, is beside."
        yield Note("departure", text, source=BIAS_TEST.source)


def _material(rows: Table, campaign: Study) -> MaterialBias:
    def given(column: str) -> Any:
        return next((cell for cell in rows.distinct(column) if cell is not None), None)

    scope, value = Scope(rows.rows[0].analyte, material=rows.rows[0].material), given("certified")
    divisors = {"U": given("k"), "u": 1.0, "tolerance": math.sqrt(3)}
    form = next(column for column in divisors if given(column) is not None)
    reference = ReferenceValue(value, given(form).absolute(value), divisors[form])
    screened = Screened.of(scope, rows, campaign)
    own = screened.summary
    standard_error = own.sd / math.sqrt(own.n)
    tests = t_test(own.mean - value, standard_error, own.n - 1), reference.test(own.mean, standard_error, own.n - 1)
    check = judged_by_table(BIAS, reference.bias(own.mean), value, scope, campaign)
    return MaterialBias(scope, given("kind") or "CRM", screened, reference, *tests, check, campaign.unit)


def reference_materials(campaign: Study) -> Assessed[MaterialBias]:
    """The bias on each CRM or RM, against table 9 and against zero."""
    materials = rows_by(campaign, "reference", "material", of="trueness")
    return each(REFERENCE, materials, lambda rows: _material(rows, campaign), required=True)


@dataclass(frozen=True)
class ProficiencyBias:
    """One result against an assigned value. `s_wr` is the laboratory's at that content."""

    scope: Scope
    result: float
    reference: ReferenceValue
    laboratories: int | None
    z: float | None
    s_wr: float | None
    test: TTest | NotAssessed
    check: Check
    unit: str

    @property
    def bias(self) -> float:
        return self.reference.bias(self.result)

    def records(self) -> Iterable[Record]:
        t = self.test.statistic if isinstance(self.test, TTest) else None
        yield from results("trueness", self.scope, self.unit, u_ref=self.reference.u)
        yield from results("trueness", self.scope, "%", bias=self.bias)
        yield from results("trueness", self.scope, bias_t=t, z_score=self.z)
        yield from (self.check, tested(BIAS_TEST, self.test, self.scope))
        if self.z is not None and abs(self.z) > 2:
            yield Note("warning", "The z-score lies beyond ± 2, so the round is not satisfactory.", self.scope)
        if self.laboratories is not None and self.laboratories < _FEWEST_LABORATORIES:
            yield Note("warning", "Fewer than four laboratories took part.", self.scope, PROFICIENCY.source)


def _round(rows: Table, levels: list[Precision], campaign: Study) -> ProficiencyBias:
    (result,), (row,) = rows.numbers("result"), rows
    scope, value = Scope(row.analyte, material=row.material), row.assigned
    stated, divisor = (row.s_R, math.sqrt(row.laboratories)) if row.s_R else (row.u_assigned, 1.0)
    reference = ReferenceValue(value, stated.absolute(value), divisor)
    near = nearest(levels, value) if levels else None
    s_wr = near.rsd_wr * value / 100 if near and near.rsd_wr else None

    def test() -> TTest:
        if near is None or s_wr is None:
            raise CannotAssess(
                "a single result is tested against the within-laboratory reproducibility, which is unknown"
            )
        return reference.test(result, s_wr, near.reproducibility.dof)

    z = (result - value) / row.sigma_p.absolute(value) if row.sigma_p and row.sigma_p.value else None
    check = judged_by_table(BIAS, reference.bias(result), value, scope, campaign)
    outcome = tried(BIAS_TEST, scope, test)
    return ProficiencyBias(scope, result, reference, row.laboratories, z, s_wr, outcome, check, campaign.unit)


def proficiency_tests(precision: Assessed[Precision], campaign: Study) -> Assessed[ProficiencyBias]:
    """The bias in each round, against table 9 and against zero."""
    levels, rounds = by_analyte(precision), rows_by(campaign, "proficiency", "material")
    return each(
        PROFICIENCY, rounds, lambda rows: _round(rows, levels.get(rows.rows[0].analyte, []), campaign), required=True
    )
