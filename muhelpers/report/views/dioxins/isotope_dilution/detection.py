"""The limits of detection and quantification."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.isotope_dilution.detection import DETECTION, Limits
from muhelpers.document.blocks import Block, Formula, Table
from muhelpers.document.numbers import exact, number, quantity, tex, tex_exact
from muhelpers.document.text import Text, rich
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.dioxins.isotope_dilution.measurement import per_mass
from muhelpers.report.views.dioxins.isotope_dilution.shared import worked
from muhelpers.sources import HORIZONTAL


def _noise_formula(item: Limits, page: Page) -> Formula:
    each = item.measurement
    amount, rrf = tex_exact(each.label.amount), tex(each.factor.rrf)
    if each.noise_source == "peak":
        general = r"\frac{q_\mathrm{N}}{(S/N)_\mathrm{N}}"
        numbers = rf"\frac{{{tex(each.amount)}}}{{{tex_exact(each.peak.sn or 1)}}}"
    elif each.noise_source == "label":
        general = r"\frac{q_\mathrm{L}}{(S/N)_\mathrm{L} \cdot \overline{\mathrm{RRF}}}"
        numbers = rf"\frac{{{amount}}}{{{tex_exact(each.label.sn or 1)} \cdot {rrf}}}"
    else:
        general = r"\frac{A_\mathrm{noise}}{A_\mathrm{L}} \cdot \frac{q_\mathrm{L}}{\overline{\mathrm{RRF}}}"
        numbers = (
            rf"\frac{{{tex_exact(each.noise_area)}}}{{{tex_exact(each.label.area)}}} \cdot \frac{{{amount}}}{{{rrf}}}"
        )
    return Formula("q_1", general, numbers, quantity(each.noise, "pg"), label=page.label(item))


def _limit_formulas(item: Limits, page: Page) -> Iterator[Formula]:
    each, choice = item.measurement, item.choice
    for name, signal, deviations, value, clause in (
        ("LOD", DETECTION, DETECTION, item.lod, "10.8.5.1"),
        ("LOQ", exact(choice.signal_to_noise), exact(choice.blank_factor), item.loq, "10.8.5.2"),
    ):
        general, numbers = rf"{signal} \, q_1", rf"{signal} \cdot {tex(each.noise)}"
        if blanks := item.blanks:
            general = rf"\max({general}; \; \bar{{q}}_\mathrm{{B}} + {deviations} \, s_\mathrm{{B}})"
            numbers = rf"\max({numbers}; \; {tex(blanks.mean)} + {deviations} \cdot {tex(blanks.sd)})"
        numbers, result = per_mass(numbers, each.injection), quantity(value, page.unit)
        yield Formula(rf"\mathrm{{{name}}}", rf"\frac{{{general}}}{{m}}", numbers, result, HORIZONTAL(clause))


def _blank_table(items: Sequence[Limits]) -> Table:
    rows: dict[tuple[str, ...], None] = {}
    for item in items:
        if blanks := item.blanks:
            injection = item.measurement.injection
            used_for = "blanks" if injection.type == "blank" else f"series {injection.series}"
            spread = number(blanks.sd if blanks.n > 1 else None)
            rows[item.measurement.congener, used_for, str(blanks.n), number(blanks.mean), spread] = None
    headers: list[Text] = ["Congener", "Used for", "Blanks", "Mean (pg)", rich(r"$s_\mathrm{B}$ (pg)")]
    return Table(headers, list(rows), "Congeners that are found in blanks")


@view(Limits)
def limits(items: Sequence[Limits], page: Page) -> Iterator[Block]:
    examples = worked(items, page, lambda item: item.measurement.injection)
    from_blanks = [item for item in items if item.set_by_blanks]
    if not any(item.blanks for item in examples):
        examples += worked(from_blanks, page, lambda item: item.measurement.injection)[:1]
    for item in examples:
        yield _noise_formula(item, page)
        yield from _limit_formulas(item, page)
    if any(item.blanks for item in items):
        yield _blank_table(items)
