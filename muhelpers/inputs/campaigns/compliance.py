"""The campaign of TEQs and decisions against maximum levels (EURL 2017, chapter 4)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Annotated, ClassVar, Literal

from pydantic import BeforeValidator, Field

from muhelpers.errors import Problem, suggestion
from muhelpers.inputs.campaign import Campaign, Outline
from muhelpers.inputs.compliance import layouts
from muhelpers.inputs.compliance.analyses import MOST_REPLICATES, Analysis, analysis_problems, sort_into_analyses
from muhelpers.inputs.compliance.bases import Composition, basis_problems, conversion
from muhelpers.inputs.compliance.batch_results import ROLE, batch_results
from muhelpers.inputs.compliance.limits import EntryNumber, Limit, StatedLimit, analyte_name, limits_of
from muhelpers.inputs.compliance.uncertainties import Known, known_uncertainties
from muhelpers.inputs.congener_names import identify
from muhelpers.inputs.congeners import PCB_TEQ, PCDD_F_TEQ, SCHEME_TITLES, TOTAL_TEQ, Scheme, sum_weights
from muhelpers.inputs.criteria import Adjustable
from muhelpers.inputs.maximum_levels import ENTRIES
from muhelpers.inputs.schema import Names, listed
from muhelpers.inputs.tables import Layout, Row, Table
from muhelpers.inputs.units import UnitError

Rule = Literal["EU", "simple", "guarded"]
Limits = Annotated[
    tuple[StatedLimit, ...], BeforeValidator(listed, json_schema_input_type=StatedLimit | list[StatedLimit])
]


class Compliance(Campaign):
    OUTLINE: ClassVar[Outline] = Outline(
        "Results and compliance with limits", "", "", "sample", {"compliance.reported": "Results as reported"}
    )
    TABLES: ClassVar[Mapping[str, Layout]] = {
        "results": layouts.RESULTS,
        "uncertainty": layouts.UNCERTAINTY,
        "samples": layouts.SAMPLES,
        "blanks": layouts.BLANKS,
    }
    CRITERIA: ClassVar[Mapping[str, Adjustable]] = {
        "compliance.bounds": Adjustable("maximum", "%", "Gap between the bounds that still confirms an exceedance"),
        "teq.own": Adjustable("maximum", "%", "Difference from the laboratory's own TEQ, beyond its rounding"),
    }

    tef: Scheme = "WHO2005"
    """The scheme of toxic equivalency factors."""
    limits: dict[str, Limits] = Field(default_factory=dict)
    """For each analyte or sum, its limit, or a list of its maximum and its action level."""
    entry: EntryNumber | None = None
    """The entry in annex I of Regulation (EU) 2023/915 whose maximum levels apply where `limits` has none."""
    decision_rule: Rule = "EU"
    """EU fails if x − U is above the limit, simple if x is, guarded if x + U is."""
    duplicates: Literal["guidance", "cautious"] = "guidance"
    """The uncertainty of a mean: by the guidance's eq. 1, or with only the random part reduced."""
    teq_uncertainty: Literal["given", "congeners"] = "given"
    """Where both a sum and its congeners have an uncertainty: which to use."""
    sums: Names | None = None
    """The sums to report; if not given, each one that has a congener in the results. `[]` is for single congeners."""
    results_from: Names = ()
    """isotope_dilution reports to take results and LOQs from. A sample in two of them is a duplicate."""
    uncertainty_from: Names = ()
    """top_down, semi_empirical or ad_hoc reports to take the uncertainties from."""

    @property
    def tables(self) -> Mapping[str, Table]:
        return {**self._tables, ROLE: self._batches} if self.results_from else self._tables

    @cached_property
    def _batches(self) -> Table:
        return batch_results([self.earlier_report(path, "isotope_dilution") for path in self.results_from], self.unit)

    @cached_property
    def _in_batches(self) -> dict[str, Row]:
        return {row.sample: row for row in reversed(self._batches.rows)}

    @cached_property
    def _described(self) -> dict[str, Row]:
        return {row.sample: row for row in self.table("samples")}

    @cached_property
    def _sorted(self) -> tuple[list[Analysis], list[Problem]]:
        originals = {name: row.duplicate_of for name, row in self._described.items() if row.duplicate_of}
        return sort_into_analyses([*self.table("results"), *self._batches], originals)

    @property
    def analyses(self) -> list[Analysis]:
        return self._sorted[0]

    @cached_property
    def uncertainties(self) -> dict[str, Known]:
        reports = [self.earlier_report(path, "top_down", "semi_empirical", "ad_hoc") for path in self.uncertainty_from]
        return known_uncertainties(self.table("uncertainty"), reports)

    @cached_property
    def weights(self) -> dict[str, dict[str, float]]:
        """The sums that are wanted, with the weight of each congener."""
        wanted = {analyte_name(name) for name in self.sums or ()}
        wanted |= {PCDD_F_TEQ, PCB_TEQ} if TOTAL_TEQ in wanted else set()
        return {name: each for name, each in sum_weights(self.tef).items() if name in wanted or self.sums is None}

    @cached_property
    def singles(self) -> list[str]:
        """The analytes reported by themselves: those with a limit, and those outside the sums with an uncertainty."""
        limited, known = set(self.named_analytes()), self.uncertainties
        summed = {congener for each in sum_weights().values() for congener in each}
        names = dict.fromkeys(name for analysis in self.analyses for name in analysis.rows)
        return [name for name in names if name in limited or (name in known and name not in summed)]

    def composition(self, sample: str) -> Composition:
        """From the samples table, or else from the first batch that has the sample."""
        own, batch = layouts.composition_of(self._described.get(sample)), self._in_batches.get(sample)
        return Composition(own.fat or batch.fat, own.dry_matter or batch.dry_matter) if batch else own

    def limits_for(self, sample: str) -> list[Limit]:
        entry = (sample in self._described and self._described[sample].entry) or self.entry
        return list(limits_of(self.limits, entry, self.composition(sample), self.unit))

    def named_analytes(self) -> Iterable[str]:
        return dict.fromkeys(map(analyte_name, self.limits))

    def problems(self) -> Iterable[Problem]:
        if not self.analyses:
            yield self.problem(("data",), "there are no results", "Name a results table, or a report as results_from")
            return
        hashes = [self.earlier_report(path).sha256 for path in self.results_from]
        if len(set(hashes)) < len(hashes):
            yield self.problem(("results_from",), "one report is named twice, and would confirm itself", "Keep one")
        results = self.table("results")
        measured = dict.fromkeys(row.sample for row in (*results, *results.excluded, *self._batches))
        early = [*layouts.sample_problems(self.table("samples"), measured), *self._name_problems()]
        yield from (*early, *basis_problems(results, self.unit), *self._sorted[1])
        for analysis in self.analyses:
            yield from analysis_problems(analysis, self.weights, self.singles, self.tef)
        for sample, count in Counter(analysis.sample for analysis in self.analyses).items():
            if count > MOST_REPLICATES:
                what = f"sample {sample} has {count} replicates, and at most {MOST_REPLICATES} can be compared"
                yield self.problem(("data", "results"), what, "Check the sample and replicate columns")
        if len({row.date is None for row in self.table("blanks")}) > 1:
            yield self.problem(("data", "blanks"), "only some blanks have a date", "Date all of them, or none")
        if not early:
            yield from self._limit_problems()

    def _name_problems(self) -> Iterable[Problem]:
        for name in self.sums or ():
            if analyte_name(name) not in sum_weights(self.tef):
                what = f"'{name}' is no sum of the scheme {SCHEME_TITLES[self.tef]}"
                yield self.problem(("sums",), what, suggestion(name, sum_weights(self.tef)))
        kinds: Counter[tuple[str, bool]] = Counter()
        for written, limits in self.limits.items():
            name, key = analyte_name(written), ("limits", written)
            if identify(name).kind == "sum" and name not in self.weights:
                what = f"{name} is not among the sums of this campaign, whose scheme is {SCHEME_TITLES[self.tef]}"
                yield self.problem(key, what, "Correct the limit, or the keys tef and sums")
            elif name not in self.weights and name not in self.singles:
                known = [*self.weights, *dict.fromkeys(name for analysis in self.analyses for name in analysis.rows)]
                yield self.problem(key, f"there are no results for '{written}'", suggestion(written, known))
            if identify(written).bound not in (None, "upper"):
                yield self.problem(key, "limits are compared with the upper bound", f"Write {name}")
            for limit in limits:
                kinds[name, limit.type == "AL"] += 1
                if kinds[name, limit.type == "AL"] > 1:
                    yield self.problem(key, f"{name} has two limits of one type", "Keep one")
                if limit.entry and name not in ENTRIES[limit.entry].levels:
                    yield self.problem(key, f"entry {limit.entry} has no level for {name}", "Give its value")

    def _limit_problems(self) -> Iterable[Problem]:
        affected: dict[tuple[tuple[str, ...], str, str], list[str]] = {}
        for sample in dict.fromkeys(analysis.sample for analysis in self.analyses):
            for limit in self.limits_for(sample):
                key = ("limits", limit.analyte) if limit.named else ("entry",)
                if limit.scheme not in (None, self.tef):
                    what = f"the limit for {limit.analyte} is in {SCHEME_TITLES[limit.scheme or self.tef]} TEQ"
                    what += f" and the results in {SCHEME_TITLES[self.tef]}, which cannot be compared"
                    yield self.problem(key, what, f"Write tef: {limit.scheme}, or give a limit set in this scheme")
                try:
                    conversion(self.unit, limit.level.unit, self.composition(sample))
                except UnitError as error:
                    what = f"the limit for {limit.analyte} is in '{limit.level.unit}' and the results in '{self.unit}'"
                    affected.setdefault((key, what, str(error)), []).append(sample)
        for (where, what, why), samples in affected.items():
            more = f" and {len(samples) - 3} more" if len(samples) > 3 else ""
            yield self.problem(where, f"{what} (sample {', '.join(samples[:3])}{more}); {why}")


SCHEMA = Compliance
