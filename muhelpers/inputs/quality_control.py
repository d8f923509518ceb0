"""The tables of quality control, and what can be wrong in them."""

from __future__ import annotations

from collections.abc import Iterator

from muhelpers.errors import Problem
from muhelpers.inputs.tables import ANALYTE, CAMPAIGN_UNIT, RESULT, SD, Column, Layout, N, Table
from muhelpers.inputs.uncertainty_columns import standard_in, uncertainty_columns, uncertainty_problems

DATE = Column("date", "date", "The day of the analysis. Without dates there is no moving window.", False)
GROUP = Column("group", "text", "The matrix group: a number or name of the guidance's annex A, or your own.", False)
LEVEL = Column("level", "number", "The amount added; 0 for the unfortified material.", unit=CAMPAIGN_UNIT)
YES = ("yes", "true")


def _material(default: str) -> Column:
    return Column("material", "text", "The material's name; may be left out if there is one.", False, default=default)


QC = Layout(
    "Control samples, each analysed in a different batch.",
    (
        ANALYTE,
        _material("control sample"),
        GROUP,
        DATE,
        Column("series", "text", "The batch, which ties the congeners of one analysis together.", False),
        RESULT,
        SD,
        N,
    ),
    congeners=True,
)
DUPLICATES = Layout(
    "Routine samples analysed twice: two rows for each.",
    (ANALYTE, Column("sample", "text", "The sample's name."), GROUP, DATE, RESULT),
    congeners=True,
)
REFERENCE = Layout(
    "Certified reference materials.",
    (
        ANALYTE,
        _material("reference material"),
        GROUP,
        DATE,
        RESULT,
        SD,
        N,
        Column("certified", "measured", "The certified value; empty or < x where there is none.", unit=CAMPAIGN_UNIT),
        *uncertainty_columns("the certified value"),
    ),
    congeners=True,
)
PROFICIENCY = Layout(
    "Proficiency tests: a row for each round and analyte.",
    (
        ANALYTE,
        Column("material", "text", "The name of the round or test sample.", synonyms=("round",)),
        GROUP,
        DATE,
        RESULT,
        *uncertainty_columns("the result as it was reported"),
        Column("assigned", "measured", "The assigned value; empty where there is none.", unit=CAMPAIGN_UNIT),
        *uncertainty_columns("the assigned value", "_assigned"),
        Column("s_R", "spread", "Or the standard deviation between the laboratories.", False, CAMPAIGN_UNIT),
        Column("laboratories", "integer", "The number of laboratories behind s_R.", False),
        Column(
            "robust",
            "choice",
            "Whether the assigned value is a median or robust mean.",
            False,
            choices=(*YES, "no", "false"),
        ),
        Column("sigma_p", "spread", "The standard deviation for proficiency assessment.", False, CAMPAIGN_UNIT),
    ),
    congeners=True,
)
FORTIFIED = Layout(
    "Fortified samples. Each material at each level gives one bias.",
    (ANALYTE, _material("fortified sample"), GROUP, DATE, LEVEL, RESULT, SD, N),
    congeners=True,
)


def summary_problems(table: Table) -> Iterator[Problem]:
    for row in table:
        if (row.sd is None) != (row.n in (None, 1)) or (row.n is not None and row.n < 1):
            yield Problem(row.where, "a summary row needs both sd and an n of at least 2", "Give both or neither")
        elif row.sd is not None and row.sd.value < 0:
            yield Problem(row.where, "the sd is negative", "Give its size, without a sign")


def level_problems(table: Table) -> Iterator[Problem]:
    return (Problem(row.where, "the level is negative", "Give the amount added") for row in table if row.level < 0)


def duplicate_problems(table: Table) -> Iterator[Problem]:
    for (analyte, sample), rows in table.groups("analyte", "sample").items():
        if len(rows) != 2:
            what = f"a duplicate has two results, and sample {sample} has {len(rows)} for {analyte}"
            yield Problem(rows.rows[0].where, what, "Give two rows, or exclude all of them")


def reference_problems(table: Table) -> Iterator[Problem]:
    for rows in table.groups("analyte", "material").values():
        first = rows.rows[0]
        for row in rows:
            yield from uncertainty_problems(row)
            if any(row.cells[name] != first.cells[name] for name in ("certified", "u", "U", "k")):
                what = f"the certified value or its uncertainty differs from that in {first.where}"
                yield Problem(row.where, what, "Repeat them in every row of a material, or name another material")
        if isinstance(first.certified, float) and first.certified <= 0:
            yield Problem(first.where, "the certified value is not above zero", "Leave it empty if there is none")
        elif isinstance(first.certified, float) and first.u is None and first.U is None:
            yield Problem(first.where, "the certified value has no uncertainty", "Give u, or U with k")


def proficiency_problems(table: Table) -> Iterator[Problem]:
    for (analyte, material), rows in table.groups("analyte", "material").items():
        if len(rows) > 1:
            what = f"{material} has a second result for {analyte}; the first is in {rows.rows[0].where}"
            yield Problem(rows.rows[1].where, what, "Give each round its own name, and the one result reported")
    for row in table:
        own = [*uncertainty_problems(row), *uncertainty_problems(row, "_assigned")]
        yield from own
        if (row.s_R is None) != (row.laboratories is None) or (row.s_R and row.laboratories < 2):
            yield Problem(row.where, "s_R needs the number of laboratories, at least 2", "Give both or neither")
        elif row.s_R and not own and standard_in(row, "_assigned"):
            yield Problem(row.where, "the assigned value has both an uncertainty and s_R", "Keep one")
        if any(spread and spread.value <= 0 for spread in (row.s_R, row.sigma_p)):
            yield Problem(row.where, "s_R and sigma_p must be above zero", "Correct it, or leave it empty")
        if isinstance(row.assigned, float) and row.assigned <= 0:
            yield Problem(row.where, "the assigned value is not above zero", "Leave it empty if there is none")
        elif isinstance(row.assigned, float):
            for name in ("sigma_p", "s_R"):
                if (spread := row.cells[name]) and not spread.relative and spread.value > row.assigned:
                    what = f"{name} is {spread} in the campaign's unit, more than the assigned value"
                    yield Problem(row.where, what, f"If it is a percentage, write {spread} %")
