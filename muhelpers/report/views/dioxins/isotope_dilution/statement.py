"""The test report of each sample, and the samples' sums for the first page."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from muhelpers.dioxins.isotope_dilution.equivalents import Sum
from muhelpers.dioxins.isotope_dilution.flags import flags_of, worst
from muhelpers.dioxins.isotope_dilution.reporting import Concentration
from muhelpers.dioxins.isotope_dilution.statement import Line, SampleReport, SampleReports
from muhelpers.document.blocks import Block, Callout, Conclusion, Fields, Heading, Paragraph, Table
from muhelpers.document.numbers import NOTHING, exact, fixed, number
from muhelpers.document.text import Text, joined, listing, verdict
from muhelpers.inputs.campaigns.isotope_dilution import IsotopeDilution
from muhelpers.inputs.congeners import SCHEME_TITLES, sum_weights, tefs
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.dioxins.isotope_dilution.flags import key_to
from muhelpers.report.views.dioxins.isotope_dilution.reporting import SIGNS, reported
from muhelpers.rounding import to_decimals
from muhelpers.sources import HORIZONTAL


def _items(campaign: IsotopeDilution) -> Fields:
    return Fields(
        [
            ("Standard", HORIZONTAL.reference),
            ("Sampling", campaign.sampling),
            ("Pre-treatment", campaign.pretreatment),
            ("Extraction and clean-up", campaign.extraction),
            ("GC column", campaign.column),
            ("Toxic equivalency factors", SCHEME_TITLES[campaign.tef]),
            ("Deviations, with reasons", "; ".join(campaign.report.deviations or ()) or None),
        ]
    )


def _row(line: Line, factors: Mapping[str, float]) -> list[Text]:
    result, tef = line.result, factors.get(line.congener)
    limits, terms = [NOTHING] * 2, [NOTHING] * 2
    if isinstance(result, Concentration):
        limits = [number(result.limits.lod, 2), number(result.limits.loq, 2)]
        if tef is not None:
            upper = number(tef * result.upper_bound, 3)
            terms = [upper if result.status == "quantified" else "0", upper]
    weight = NOTHING if tef is None else f"{to_decimals(tef, 5).normalize():f}"
    return [line.congener, reported(result), *limits, fixed(line.recovery, 0), weight, *terms, flags_of(line.findings)]


def _sample(sample: SampleReport, factors: Mapping[str, float], unit: str) -> Iterator[Block]:
    injection = sample.injection
    yield Heading(injection.name)
    facts = [
        injection.description,
        injection.duplicate_of and f"Duplicate of {injection.duplicate_of}",
        f"{exact(injection.weighed)} g extracted",
        injection.second_column and f"Confirmed on {injection.second_column}",
    ]
    about = " ".join(f"{fact.rstrip('.')}." for fact in facts if fact)
    raised = f" ({key_to(sample.findings)})" if sample.findings else ""
    yield Paragraph(joined([f"{about} Quality control: ", verdict(worst(sample.findings)), raised]))
    rows = [_row(line, factors) for line in sample.lines]
    rows += [[name, *[""] * 5, number(s.teq.lower, 3), number(s.teq.upper, 3), ""] for name, s in sample.sums.items()]
    headers = ["Congener", "Result", "LOD", "LOQ", "Recovery (%)", "TEF", "Lower bound", "Upper bound", "Flags"]
    yield Table(
        headers, rows, f"{injection.name}, in {unit}. {SIGNS}. The bounds are TEF × result", totals=len(sample.sums)
    )


def _bounds(total: Sum | None) -> str:
    return (
        " to ".join(dict.fromkeys(number(end, 3) for end in (total.teq.lower, total.teq.upper))) if total else NOTHING
    )


def _conclusion(item: SampleReports, unit: str) -> Iterator[Block]:
    names = [name for name in sum_weights(item.batch.campaign.tef) if any(name in s.sums for s in item.samples)]
    rows: list[list[Text]] = [
        [each.injection.name, *(_bounds(each.sums.get(name)) for name in names), verdict(worst(each.findings))]
        for each in item.samples
    ]
    scheme = SCHEME_TITLES[item.batch.campaign.tef]
    yield Table(["Sample", *names, "Quality control"], rows, f"In {unit}, lower to upper bound; factors of {scheme}")
    if called := [each.injection.name for each in item.samples if "2" in flags_of(each.findings)]:
        yield Callout("warning", f"A limit is or may be exceeded in {listing(called)}: confirm on a second column.")


@view(SampleReports)
def sample_reports(items: Sequence[SampleReports], page: Page) -> Iterator[Block]:
    for item in items:
        yield _items(item.batch.campaign)
        for sample in item.samples:
            yield from _sample(sample, tefs(item.batch.campaign.tef), page.unit)
        yield Conclusion(list(_conclusion(item, page.unit))) if item.samples else Paragraph("The batch has no sample.")
