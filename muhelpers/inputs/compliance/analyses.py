"""The rows of a results table, sorted into analyses, and what makes an analysis unusable."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace

from muhelpers.errors import Problem
from muhelpers.inputs.congener_names import Identity, identify, suggestion
from muhelpers.inputs.congeners import DL_PCB, PCB_TEQ, PCDD_F, PCDD_F_TEQ, SCHEME_TITLES, TOTAL_TEQ, Scheme
from muhelpers.inputs.tables import Censored, Row

MOST_REPLICATES = 6
_GROUPS = {PCDD_F_TEQ: PCDD_F, PCB_TEQ: DL_PCB}
_WORST_QUALITY_FIRST = ("fail", "incomplete", "warning", "pass", None)


@dataclass(frozen=True)
class Analysis:
    """One analysis of one sample. `sums` are the laboratory's own TEQ rows; `rows` are all others, by analyte.

    `quality` is the verdict of its batch's quality control, if it comes from an isotope_dilution report.
    """

    sample: str
    replicate: str
    where: str
    quality: str | None = None
    rows: dict[str, Row] = field(default_factory=dict)
    sums: dict[Identity, Row] = field(default_factory=dict)

    def own_sum(self, name: str, bound: str, scheme: Scheme) -> Row | None:
        """A row that names no bound is the upper bound, and one that names no scheme is in the campaign's."""
        for identity, row in self.sums.items():
            if (identity.name, identity.bound or "upper", identity.scheme or scheme) == (name, bound, scheme):
                return row
        return None


def limit_of(row: Row) -> float | None:
    """What a result that is not quantified lies below."""
    limit: float | None = row.result.limit or row.loq or row.blank_loq
    return limit


def sort_into_analyses(rows: Iterable[Row], originals: Mapping[str, str]) -> tuple[list[Analysis], list[Problem]]:
    """`originals` maps the name of a duplicate to the sample it repeats. An empty result is no result."""
    analyses: dict[tuple[str, str], Analysis] = {}
    problems = []
    for row in rows:
        sample, replicate = row.sample, row.replicate
        if sample in originals:
            sample, replicate = originals[sample], sample if replicate == "1" else f"{sample}, {replicate}"
        if (sample, replicate) not in analyses:
            analyses[sample, replicate] = Analysis(sample, replicate, row.where, row.cells.get("quality"))
        if isinstance(row.result, Censored) and row.result.kind == "not measured":
            continue
        analysis, identity = analyses[sample, replicate], identify(row.analyte)
        if identity.kind == "sum":
            first = analysis.sums.setdefault(identity, row)
        else:
            first = analysis.rows.setdefault(row.analyte, row)
        if first is not row:
            what = f"sample {sample} has {row.analyte} twice; the first is in {first.where}"
            problems.append(Problem(row.where, what, "Remove one, or number the analyses in a replicate column"))
    return _with_halves_joined(analyses.values()), problems


def _groups_in(analysis: Analysis) -> set[str]:
    own = {identity.name for identity in analysis.sums}
    return {name for name, group in _GROUPS.items() if name in own or not analysis.rows.keys().isdisjoint(group)}


def _are_halves(first: Analysis, second: Analysis) -> bool:
    apart = first.rows.keys().isdisjoint(second.rows) and first.sums.keys().isdisjoint(second.sums)
    return apart and sorted(map(tuple, map(_groups_in, (first, second)))) == sorted((name,) for name in _GROUPS)


def _with_halves_joined(analyses: Iterable[Analysis]) -> list[Analysis]:
    """Separate determinations of a sample's PCDD/F and DL-PCB make one analysis (EURL 2017, 4.2.1)."""
    samples: dict[str, list[Analysis]] = {}
    for analysis in analyses:
        earlier = samples.setdefault(analysis.sample, [])
        for place, half in enumerate(earlier):
            if _are_halves(half, analysis):
                earlier[place] = replace(
                    half,
                    replicate=f"{half.replicate} + {analysis.replicate}",
                    quality=min(half.quality, analysis.quality, key=_WORST_QUALITY_FIRST.index),
                    rows=half.rows | analysis.rows,
                    sums=half.sums | analysis.sums,
                )
                break
        else:
            earlier.append(analysis)
    return [analysis for own in samples.values() for analysis in own]


def _row_problems(row: Row) -> Iterator[Problem]:
    result, subject = row.result, f"{row.analyte} of sample {row.sample}"
    limits = (row.loq, row.blank_loq, result.limit if isinstance(result, Censored) else None)
    if any(limit is not None and limit < 0 for limit in limits):
        yield Problem(row.where, f"a limit of quantification for {subject} is negative", "Correct it")
    elif not isinstance(result, Censored):
        if result < 0 and not (row.loq or row.blank_loq):
            yield Problem(row.where, f"{subject} is negative", "Write it as below its LOQ, such as < 0.05")
    elif result.kind == "over range":
        yield Problem(row.where, f"{subject} is over range, so it has no upper bound", "Give a quantified result")
    elif not limit_of(row):
        what = f"{subject} is not quantified and has no limit, which the upper bound needs"
        yield Problem(row.where, what, "Write it like < 0.05, or fill the loq column")


def _missing(analysis: Analysis, name: str, missing: list[str]) -> Problem:
    replicate = "" if analysis.replicate == "1" else f" (replicate {analysis.replicate})"
    what = (
        f"{name} of sample {analysis.sample}{replicate} lacks {'; '.join(missing)}, and a missing congener is not zero"
    )
    remedy = f"Give each its result or < LOQ; if {name} is not wanted, list the sums that are under the key sums"
    for written in analysis.rows:
        kind = identify(written).kind
        if kind == "co-elution":
            what += f"; '{written}' is a co-elution, not a congener"
        elif kind == "unknown" and (near := suggestion(written)) in missing:
            remedy = f"Is '{written}' meant to be {near}?"
    return Problem(analysis.where, what, remedy)


def analysis_problems(
    analysis: Analysis, sums: Mapping[str, Mapping[str, float]], singles: Collection[str], scheme: Scheme
) -> Iterator[Problem]:
    """`sums` has the congeners of each sum that is wanted; `singles` are the analytes reported by themselves."""
    used = {name for name in analysis.rows if name in singles}
    for name, congeners in sums.items():
        present = [congener for congener in congeners if congener in analysis.rows]
        used.update(present)
        if present and len(present) < len(congeners) and name != TOTAL_TEQ:
            yield _missing(analysis, name, [congener for congener in congeners if congener not in analysis.rows])
        own = [(identity, row) for identity, row in analysis.sums.items() if identity.name == name]
        if own and not present:
            yield from _own_sum_problems(analysis, name, own[0][1], scheme)
    for name, row in analysis.rows.items():
        if name in used:
            yield from _row_problems(row)


def _own_sum_problems(analysis: Analysis, name: str, first: Row, scheme: Scheme) -> Iterator[Problem]:
    """Without its congeners, a sum is taken as the laboratory gives it."""
    lower, upper = (analysis.own_sum(name, bound, scheme) for bound in ("lower", "upper"))
    if upper is None:
        what = f"sample {analysis.sample} has neither the congeners of {name} nor its upper bound"
        yield Problem(first.where, f"{what} in {SCHEME_TITLES[scheme]}", "Give one of them, or correct the key tef")
        return
    rows = [row for row in (lower, upper) if row]
    if unusable := [row for row in rows if isinstance(row.result, Censored) or row.result < 0]:
        yield Problem(unusable[0].where, f"'{unusable[0].result}' is no value for a sum", "Give the bound as a number")
    elif lower and lower.result > upper.result:
        yield Problem(lower.where, f"the lower bound of {name} is above its upper bound", "Correct it")
