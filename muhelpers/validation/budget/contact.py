"""The migration step: its conditions, and the scatter that it adds (EUR 24105, 5.1)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.full import Full
from muhelpers.inputs.tables import Table
from muhelpers.inputs.validation.sections import Contact
from muhelpers.records import Check, Criterion, Note, Record, Scope
from muhelpers.sources import JRC
from muhelpers.uncertainty.coverage import COVERAGE_FACTOR
from muhelpers.validation.accuracy.scatter import Precision, precision_of
from muhelpers.validation.budget.validation_data import Uncertainty
from muhelpers.validation.fortified import Batch, Level
from muhelpers.validation.steps import Assessed, by_analyte, diagnostic, each, maybe, nearest, results, rows_by

MIGRATION = Criterion("migration.precision", "Precision of the migration step", JRC("5.1"))
CONDITIONS = diagnostic("migration.conditions", "Contact time and temperature", "table 1")
TIME = diagnostic("migration.time", "Contact time", "table 1a")
TEMPERATURE = diagnostic("migration.temperature", "Contact temperature", "table 1b")
MINUTES_OVER: dict[float, int] = {0.5: 1, 1: 2, 2: 5, 4: 10, 24: 30, 240: 300}
"""Table 1a: by how much a contact time in hours may be exceeded. It may never fall short."""
DEGREES_OFF: dict[float, int] = {5: 1, 20: 1, 40: 1, 70: 2, 100: 3, 121: 3, 130: 5, 150: 5, 175: 5}
"""Table 1b."""


@dataclass(frozen=True)
class Conditions:
    """For time and for temperature, the check of the specimen that is furthest off."""

    scope: Scope
    checks: tuple[Check, ...]

    def records(self) -> Iterable[Record]:
        return self.checks


def _conditions(rows: Table, contact: Contact) -> Iterator[Check]:
    scope, hours, degrees = Scope(rows.rows[0].analyte), round(contact.hours, 9), contact.temperature.value
    over, off = MINUTES_OVER.get(hours), DEGREES_OFF.get(degrees)
    for criterion, column, unit, window in (
        (TIME, "time", "h", over and (hours, hours + over / 60)),
        (TEMPERATURE, "temperature", "°C", off and (degrees - off, degrees + off)),
    ):
        achieved = [row.cells[column] for row in rows]
        if not window:
            yield criterion.unassessed(f"table 1 has no tolerance for this {column}", scope)
        elif None in achieved:
            yield criterion.unassessed(f"the migration table does not give the {column} of every specimen", scope)
        else:
            middle = sum(window) / 2
            furthest = max((abs(value - middle), value) for value in achieved)[1]
            yield criterion.with_limits(*window, unit).judge(furthest, scope)


def contact_conditions(campaign: Full) -> Assessed[Conditions]:
    """The times and temperatures achieved, against the tolerances of table 1."""

    def judged(rows: Table) -> Conditions:
        if campaign.contact is None:
            raise CannotAssess("the campaign does not give the prescribed conditions (the key contact)")
        return Conditions(Scope(rows.rows[0].analyte), tuple(_conditions(rows, campaign.contact)))

    return each(CONDITIONS, rows_by(campaign, "migration", of="migration"), judged)


@dataclass(frozen=True)
class Migration:
    """Standard deviations at the specimens' `mean`. `u_c` is the analysis's at the nearest level, in percent."""

    scope: Scope
    specimens: int
    mean: float
    s_total: float
    s_analytical: float
    basis: str
    u_c: float | None
    unit: str

    @property
    def s_migration(self) -> float:
        return math.sqrt(max(self.s_total**2 - self.s_analytical**2, 0.0))

    @property
    def rsd(self) -> float:
        return 100 * self.s_migration / self.mean

    def widened(self, u_c: float) -> float:
        """The expanded uncertainty of the whole test, in percent."""
        return COVERAGE_FACTOR * math.hypot(u_c, self.rsd)

    def records(self) -> Iterable[Record]:
        sds = {"s_total": self.s_total, "s_analytical": self.s_analytical, "s_migration": self.s_migration}
        yield from results("migration", self.scope, self.unit, mean=self.mean, **sds)
        yield from results("migration", self.scope, "%", rsd=self.rsd, U=self.widened(self.u_c) if self.u_c else None)
        if self.s_total < self.s_analytical:
            text = "The specimens scatter less than the analysis alone, so the migration step counts as zero."
            yield Note("warning", text, self.scope, MIGRATION.source)


def _migration(rows: Table, levels: list[Precision], budgets: list[Uncertainty], unit: str) -> Migration:
    scope = Scope(rows.rows[0].analyte)
    specimens = tuple(Batch.of(name, own) for (_, name), own in rows.groups("series", "specimen").items())
    own = precision_of(Level(scope, specimens), unit)
    if own.total is None:
        raise CannotAssess("the scatter of the migration step needs at least two specimens")
    mean = own.overall.mean
    if mean <= 0:
        raise CannotAssess("the mean of the specimens is not above zero")
    if own.within:
        analytical, basis = own.within.sd, "replicate analyses"
    else:
        near, one_series = nearest(levels, mean), len(rows.distinct("series")) == 1
        analytical = mean * near.relative(near.repeatability if one_series else near.reproducibility) / 100
        basis = "repeatability" if one_series else "reproducibility"
    u_c = maybe(lambda: nearest(budgets, mean).u_c)
    return Migration(scope, len(specimens), mean, own.total.sd, analytical, basis, u_c, unit)


def migration(
    precision: Assessed[Precision], uncertainty: Assessed[Uncertainty], campaign: Full
) -> Assessed[Migration]:
    """s²migration = s²total − s²analytical: by ANOVA with replicate analyses, else with the nearest level's RSD."""
    levels, budgets = by_analyte(precision), by_analyte(uncertainty)

    def of_analyte(rows: Table) -> Migration:
        analyte = rows.rows[0].analyte
        return _migration(rows, levels.get(analyte, []), budgets.get(analyte, []), campaign.unit)

    return each(MIGRATION, rows_by(campaign, "migration", of="migration"), of_analyte)
