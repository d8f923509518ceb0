"""The tables of a compliance campaign."""

from __future__ import annotations

from collections.abc import Iterator

from muhelpers.errors import Problem, suggestion
from muhelpers.inputs.compliance.bases import Composition
from muhelpers.inputs.maximum_levels import ENTRIES
from muhelpers.inputs.tables import ANALYTE, CAMPAIGN_UNIT, RESULT, Column, Layout, Row, Table
from muhelpers.inputs.uncertainty_columns import uncertainty_columns

RESULTS = Layout(
    "A row for each analyte of each analysis. The laboratory's own TEQ rows may stand among them.",
    (
        Column("sample", "text", "The sample's name; may be left out if there is one.", False, default="sample"),
        Column("replicate", "text", "Tells the analyses of one sample apart.", False, default="1"),
        ANALYTE,
        RESULT,
        Column("loq", "number", "The limit of quantification in this sample.", False, CAMPAIGN_UNIT),
        Column("blank_loq", "number", "The LOQ or level of the batch's procedural blank.", False, CAMPAIGN_UNIT),
        Column(
            "basis",
            "text",
            "What the result refers to, such as fat. It must be the basis of the campaign's unit.",
            False,
            synonyms=("reporting basis", "result basis", "rapportage basis", "bezug", "bezugsbasis"),
        ),
    ),
    congeners=True,
)
UNCERTAINTY = Layout(
    "The uncertainty of one analysis, for each congener, TEQ or other analyte.",
    (
        ANALYTE,
        *uncertainty_columns("a result"),
        Column(
            "s_rw",
            "spread",
            "The intermediate precision, to judge duplicates by.",
            False,
            CAMPAIGN_UNIT,
            synonyms=("u_rw",),
        ),
    ),
    congeners=True,
)
SAMPLES = Layout(
    "What is known of each sample besides its results.",
    (
        Column("sample", "text", "The sample's name, as in the results."),
        Column("entry", "text", "Its entry in the regulation, if not the campaign's.", False),
        Column("fat", "percent", "Its fat content, in percent of the product.", False),
        Column("dry_matter", "percent", "Its dry matter, in percent of the product.", False),
        Column("moisture", "percent", "Or its moisture, in percent of the product.", False),
        Column("duplicate_of", "text", "The sample of which this one is a second analysis.", False),
    ),
)
BLANKS = Layout(
    "The history of the procedural blanks; the last is that of this batch.",
    (ANALYTE, Column("date", "date", "The day of the analysis; without it the rows are in order.", False), RESULT),
    congeners=True,
)


def composition_of(row: Row | None) -> Composition:
    if row is None:
        return Composition()
    return Composition(row.fat, row.dry_matter if row.moisture is None else 100 - row.moisture)


def sample_problems(samples: Table, measured: dict[str, None]) -> Iterator[Problem]:
    """`measured` has the names in the results."""
    duplicates = {row.sample for row in samples if row.duplicate_of}
    seen = set()
    for row in samples:
        for name in filter(None, (row.sample, row.duplicate_of)):
            if name not in measured:
                yield Problem(row.where, f"the sample '{name}' has no results", suggestion(name, measured))
        if row.sample in seen:
            yield Problem(row.where, f"the sample '{row.sample}' is described twice", "Keep one row")
        seen.add(row.sample)
        if row.duplicate_of in duplicates:
            yield Problem(row.where, f"'{row.duplicate_of}' is itself a duplicate", "Name the original sample")
        if row.duplicate_of and (row.entry or composition_of(row) != Composition()):
            yield Problem(row.where, "a duplicate shares the entry and contents of its original", "Give them there")
        if row.dry_matter is not None and row.moisture is not None:
            yield Problem(row.where, "both dry_matter and moisture are given", "Keep one")
        composition = composition_of(row)
        if any(content is not None and not 0 < content <= 100 for content in (composition.fat, composition.dry_matter)):
            yield Problem(row.where, "fat and dry matter must be above 0 % and at most 100 %", "Correct the content")
        elif (composition.fat or 0) > (composition.dry_matter or 100):
            yield Problem(row.where, "there is more fat than dry matter", "Give both in percent of the product")
        if row.entry and row.entry not in ENTRIES:
            yield Problem(
                row.where, f"'{row.entry}' is no entry of the regulation", f"Use one of: {', '.join(ENTRIES)}"
            )
