"""The campaign of an interlaboratory comparison (Horizontal, clause 11 and annex D; ISO 5725-2)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import ClassVar, Literal

from muhelpers.errors import Problem, suggestion
from muhelpers.inputs.campaign import Campaign, Outline
from muhelpers.inputs.criteria import Adjustable
from muhelpers.inputs.quality_control import summary_problems
from muhelpers.inputs.schema import Positive
from muhelpers.inputs.tables import ANALYTE, CAMPAIGN_UNIT, RESULT, SD, Censored, Column, Layout, N

MATERIAL = Column("material", "text", "The test material or level; may be left out if there is one.", False)
RESULTS = Layout(
    "One row for each result of each laboratory.",
    (
        ANALYTE,
        MATERIAL,
        Column("laboratory", "text", "The laboratory's name or code.", synonyms=("lab", "participant")),
        RESULT,
        SD,
        N,
    ),
    congeners=True,
)
TARGETS = Layout(
    "The standard deviation that z scores are measured in, where the organiser has set one.",
    (
        Column("analyte", "text", "The analyte; without this column a row holds for all.", False),
        Column("material", "text", "The material; a row without one holds for all.", False),
        Column("sigma_pt", "spread", "Absolute, or in % of the robust mean.", unit=CAMPAIGN_UNIT),
    ),
    congeners=True,
)


class Interlaboratory(Campaign):
    OUTLINE: ClassVar[Outline] = Outline(
        "Interlaboratory comparison: repeatability and reproducibility",
        passed="Repeatability and reproducibility are estimated for {}",
        failed="A criterion is not met for {}",
        required={"interlaboratory.s_R": "Reproducibility"},
    )
    TABLES: ClassVar[Mapping[str, Layout]] = {"results": RESULTS, "targets": TARGETS}
    CRITERIA: ClassVar[Mapping[str, Adjustable]] = {
        "interlaboratory.horrat": Adjustable(
            "maximum", "", "HorRat; a limit of your own fails, the usual 2 only warns"
        ),
        "interlaboratory.laboratories": Adjustable("minimum", "", "Number of laboratories below which a report warns"),
    }

    outliers: Literal["retain", "remove"] = "retain"
    """Whether outlying laboratories stay in the precision. Either way the report shows what the other would give."""
    sigma_pt: Literal["robust", "horwitz"] = "robust"
    """The standard deviation of z scores that the targets table does not set: the robust one, or Horwitz's."""
    density: Positive = 1.0
    """In kg/L, to turn a content per volume into the mass fraction of the Horwitz equation."""

    def problems(self) -> Iterable[Problem]:
        results = self.table("results")
        if not results:
            yield self.problem(("data",), results.why_empty, "Name the laboratories' results under data")
        materials = any(row.material is not None for row in results)
        for row in results:
            if materials and row.material is None:
                yield Problem(row.where, "the row has no material, while others have", "Fill it in")
            if row.sd is not None and isinstance(row.result, Censored):
                yield Problem(row.where, "a summary row needs a number for its mean", "Give its results one by one")
        yield from summary_problems(results)
        yield from self._target_problems()

    def _target_problems(self) -> Iterable[Problem]:
        known = {column: self.table("results").distinct(column) for column in ("analyte", "material")}
        for same in self.table("targets").groups("analyte", "material").values():
            row, *repeats = same
            yield from (Problem(each.where, f"this repeats {row.where}", "Keep one") for each in repeats)
            if row.sigma_pt.value <= 0:
                yield Problem(row.where, "sigma_pt is not above zero", "Correct it")
            for column, names in known.items():
                if (name := row.cells[column]) is not None and name not in names:
                    yield Problem(row.where, f"'{name}' has no results", suggestion(name, filter(None, names)))


SCHEMA = Interlaboratory
