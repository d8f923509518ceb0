"""The design that each level demands, against the data (EUR 24105, 5.2, 6.3.2, 6.7, 7.3.2 and 7.7)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from muhelpers.inputs.tables import Censored, Table
from muhelpers.inputs.validation.study import Level, Study
from muhelpers.records import Check, Note, Record, Scope, at_most
from muhelpers.validation.plan.doubts import doubts
from muhelpers.validation.plan.legal_limits import (
    LegalLimit,
    calibration_levels_demanded,
    legal_limits,
    nominal_levels,
)
from muhelpers.validation.steps import NOMINAL_SLACK, diagnostic, short_of

TITLES = {
    "calibration_levels": "Calibration levels above zero",
    "zero_standards": "Zero standards",
    "calibration_series": "Series with a calibration",
    "curves": "Calibration curves",
    "blanks": "Processed blanks",
    "blank_series": "Series with a blank",
    "levels": "Fortification levels",
    "series": "Series at each level",
    "replicates": "Replicates in each of three series",
    "dof_repeatability": "Degrees of freedom of repeatability",
    "dof_reproducibility": "Degrees of freedom of reproducibility",
    "level_of_interest": "The levels reach the legislative limit",
}
_OF_CALIBRATION = ("calibration_levels", "zero_standards", "calibration_series", "curves")

# The least number, and its clause. 4.1.4 sets no design, so a verification takes the smallest of table 10.
DEMANDS: Mapping[Level, Mapping[str, tuple[int, str]]] = {
    "full": {
        "zero_standards": (1, "5.2.7.1.2.1"),
        "calibration_series": (3, "5.2.7.1.3.1"),
        "curves": (6, "5.2.3.2"),
        "blanks": (6, "5.2.5.1"),
        "blank_series": (3, "5.2.1"),
        "levels": (3, "5.2.7.1.3.1"),
        "series": (3, "5.2.7.1.3.1"),
        "replicates": (6, "5.2.7.1.3.1"),
    },
    "standard": {
        "zero_standards": (1, "6.3.2"),
        "curves": (3, "6.3.2"),
        "levels": (3, "6.7"),
        "series": (2, "table 10"),
        "dof_repeatability": (6, "table 10"),
        "dof_reproducibility": (6, "table 10"),
    },
    "basic": {
        "zero_standards": (1, "7.3.2"),
        "curves": (2, "7.3.2"),
        "levels": (1, "7.4"),
        "series": (2, "7.7"),
        "dof_repeatability": (4, "7.7"),
        "dof_reproducibility": (6, "7.7"),
    },
    "verification": {
        "curves": (1, "6.3.2"),
        "levels": (1, "7.4"),
        "series": (2, "table 10"),
        "dof_repeatability": (6, "table 10"),
    },
}


@dataclass(frozen=True)
class Design:
    """One analyte's design. Where levels differ, the poorest is counted."""

    scope: Scope
    checks: tuple[Check, ...]
    notes: tuple[Note, ...]

    def records(self) -> Iterable[Record]:
        return (*self.checks, *self.notes)


def degrees_of_freedom(counts: Iterable[int]) -> tuple[int, int]:
    """Of repeatability and of reproducibility, for series of these sizes (table 10)."""
    sizes = list(counts)
    return sum(sizes) - len(sizes), sum(sizes) - 1 if len(sizes) > 1 else 0


def _level_count(rows: Table, column: str) -> int:
    return len(nominal_levels(sorted(level for level in rows.distinct(column) if level > 0)))


def _calibration_counts(rows: Table, levels_demanded: int) -> dict[str, int]:
    usable = rows.keeping(row for row in rows if row.concentration > 0 and not isinstance(row.response, Censored))
    levels, curves = _level_count(usable, "concentration"), 0
    # A series that lacks more than one of the standards has no whole curve.
    least = min(levels, levels_demanded) - 1
    whole = [series for series in usable.groups("series").values() if _level_count(series, "concentration") >= least]
    for series in whole:
        injections = Counter(row.concentration for row in series)
        curves += max(len(series.distinct("curve")), sorted(injections.values())[(len(injections) - 1) // 2])
    return {
        "calibration_levels": levels,
        "zero_standards": sum(row.concentration == 0 for row in rows),
        "calibration_series": len(whole),
        "curves": curves,
    }


def _sample_counts(rows: Table, lost: set[tuple[str, float, str]]) -> dict[str, int]:
    levels = rows.groups("level")
    blanks = levels.pop(0, rows.keeping(()))
    per_level = []
    for own in levels.values():
        series = own.groups("analyte", "level", "series")
        sizes = {key: sum(row.n or 1 for row in batch) for key, batch in series.items()}
        # 5.2.7.1.3.3 reckons with a replicate that was analysed and then lost.
        analysed = sorted((n + (key in lost) for key, n in sizes.items()), reverse=True)
        per_level.append((len(sizes), analysed[:3][-1], *degrees_of_freedom(sizes.values())))
    names = ("series", "replicates", "dof_repeatability", "dof_reproducibility")
    poorest = {name: min((counts[place] for counts in per_level), default=0) for place, name in enumerate(names)}
    of_blanks = {"blanks": sum(row.n or 1 for row in blanks), "blank_series": len({row.series for row in blanks})}
    return {**of_blanks, "levels": _level_count(rows, "level"), **poorest}


def _level_of_interest(limit: LegalLimit, rows: Table, scope: Scope) -> Check:
    criterion = diagnostic("design.level_of_interest", TITLES["level_of_interest"], "5.2.7.1.3.1")
    levels = [level for level in rows.distinct("level") if level > 0]
    down_to, up_to = (limit.lowest_standard, 0.0) if limit.stated.not_detectable else (limit.measured, limit.share)
    if levels and at_most(min(levels), down_to * NOMINAL_SLACK) and at_most(up_to, max(levels) * NOMINAL_SLACK):
        return criterion.decide(True, scope, "yes")
    return short_of(criterion, "no", scope, "the levels studied are all above it or all below it")


def design(campaign: Study) -> list[Design]:
    """A design short of the level's demands leaves the report incomplete."""
    clause = "5.2.3.1" if campaign.LEVEL == "full" else "6.3.2"
    standards = calibration_levels_demanded(campaign)
    demands = {"calibration_levels": (standards, clause), **DEMANDS[campaign.LEVEL]}
    if campaign.technique == "gravimetric":
        demands = {name: demand for name, demand in demands.items() if name not in _OF_CALIBRATION}
    calibration, samples = (campaign.table(role).groups("analyte") for role in ("calibration", "samples"))
    lost = {(row.analyte, row.level, row.series) for row in campaign.table("samples").excluded}
    limits, designs = legal_limits(campaign), []
    for analyte in campaign.analytes:
        scope, rows, checks = Scope(analyte), samples.get(analyte, Table("")), []
        counts = _calibration_counts(calibration.get(analyte, Table("")), standards) | _sample_counts(rows, lost)
        for name, (least, clause) in demands.items():
            criterion, count = diagnostic(f"design.{name}", TITLES[name], clause).with_limits(low=least), counts[name]
            reason = f"the study has {count}, and this level asks for {least}" if count else "the study has none"
            checks.append(
                criterion.judge(count, scope) if count >= least else short_of(criterion, count, scope, reason)
            )
        if analyte in limits:
            checks.append(_level_of_interest(limits[analyte], rows, scope))
        spread = limits.get(analyte) if campaign.LEVEL in ("full", "standard") else None
        texts = doubts(calibration.get(analyte, Table("")), rows, spread)
        designs.append(Design(scope, tuple(checks), tuple(Note("warning", text, scope) for text in texts)))
    return designs
