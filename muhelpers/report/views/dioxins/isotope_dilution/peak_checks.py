"""The identification of the peaks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.dioxins.isotope_dilution import peak_checks as rules
from muhelpers.dioxins.isotope_dilution.ion_ratios import CHLORINE_35, CHLORINE_37
from muhelpers.dioxins.isotope_dilution.peak_checks import Identification, measured_ratio, ratio_deviation
from muhelpers.dioxins.isotope_dilution.retention import WINDOW
from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import NOTHING, exact, fixed, number, tex, tex_exact, with_unit
from muhelpers.document.text import rich
from muhelpers.records import Criterion
from muhelpers.report.viewing import Columns, Page, analyte_of, tabulate, view
from muhelpers.report.views.dioxins.isotope_dilution.shared import (
    by_injection,
    deviation,
    marked,
    sample_of,
    worked,
)
from muhelpers.sources import HORIZONTAL


def _against(rule: Criterion, figures: str, item: Identification) -> str:
    return marked(figures, (check for check in item.checks if check.name == rule.name))


def _shift(item: Identification) -> str:
    if not (timed := item.retention):
        return NOTHING
    return with_unit(fixed(timed.shift, 2), "s" if timed.calibrated is None else "%")


def _ratio_formulas(item: Identification, page: Page) -> Iterator[Formula]:
    ions, peak = item.ions, item.peak
    n, light, heavy = ions.chlorines, ions.lighter, ions.heavier
    yield Formula(
        "Q_0",
        r"\frac{b! \, (n - b)!}{a! \, (n - a)!} \left( \frac{p_{35}}{p_{37}} \right)^{b - a}",
        rf"\frac{{{heavy}! \cdot {n - heavy}!}}{{{light}! \cdot {n - light}!}} "
        rf"\left( \frac{{{CHLORINE_35}}}{{{CHLORINE_37}}} \right)^{{{heavy - light}}}",
        number(ions.ratio),
        label=rich("{}: ions with $a$ and $b$ heavy atoms among $n$ chlorines", page.label(item)),
    )
    if peak.area1 and peak.area2:
        yield Formula(
            r"\Delta Q",
            r"100 \cdot \left( \frac{A_1 / A_2}{Q_0} - 1 \right)",
            rf"100 \cdot \left( \frac{{{tex_exact(peak.area1)} / {tex_exact(peak.area2)}}}"
            rf"{{{tex(ions.ratio)}}} - 1 \right)",
            deviation(ratio_deviation(peak, ions)),
            HORIZONTAL("10.4.1"),
        )


def _retention_formula(item: Identification) -> Iterator[Formula]:
    if not (timed := item.retention):
        return
    own, other = tex_exact(timed.rt), tex_exact(timed.reference)
    if timed.calibrated is None:
        general, numbers = r"60 \cdot (t_\mathrm{N} - t_\mathrm{L})", rf"60 \cdot ({own} - {other})"
    else:
        general = r"100 \cdot \left( \frac{t_\mathrm{N} / t_\mathrm{R}}{\mathrm{RRT}_\mathrm{cal}} - 1 \right)"
        numbers = rf"100 \cdot \left( \frac{{{own} / {other}}}{{{tex(timed.calibrated, 6)}}} - 1 \right)"
    yield Formula(r"\Delta t", general, numbers, _shift(item), WINDOW.source)


@view(Identification)
def identification(items: Sequence[Identification], page: Page) -> Iterator[Block]:
    examples = worked(items, page, lambda item: item.injection)
    for item in examples:
        yield from _ratio_formulas(item, page)
        yield from _retention_formula(item)
    yield tabulate(
        sorted({item.ions for item in items}, key=lambda ions: (ions.chlorines, ions.lighter)),
        [("Chlorines", lambda ions: str(ions.chlorines)), ("Ions", str), ("$Q_0$", lambda ions: number(ions.ratio))],
        "Theoretical ratios, lighter ion over heavier",
    )
    columns: Columns[Identification] = [
        ("$A_1/A_2$", lambda item: number(measured_ratio(item.peak))),
        (r"$\Delta Q$ (%)", lambda i: _against(rules.ION_RATIO, fixed(ratio_deviation(i.peak, i.ions), 1), i)),
        (r"$t_\mathrm{N}$ (min)", lambda item: fixed(item.peak.rt, 3)),
        ("Standard (min)", lambda item: fixed(item.retention.reference if item.retention else None, 3)),
        (r"$\mathrm{RRT}_\mathrm{cal}$", lambda item: number(item.retention.calibrated if item.retention else None, 6)),
        (r"$\Delta t$", lambda item: _against(WINDOW, _shift(item), item)),
        ("S/N", lambda item: _against(rules.SIGNAL, exact(item.peak.sn), item)),
        ("Scans", lambda item: _against(rules.POINTS, number(item.peak.points), item)),
        ("Identified", lambda item: "yes" if item.identified else rich("**no**")),
    ]
    used = [(header, cell) for header, cell in columns if any(cell(item) != NOTHING for item in items)]
    in_full = {sample_of(item) for item in examples}
    shown = [item for item in items if sample_of(item) in in_full]
    yield from by_injection(shown, used, lambda _: "identification; * misses its criterion")
    if doubtful := [item for item in items if not item.identified and sample_of(item) not in in_full]:
        caption = "The peaks of other extracts that are not identified. The results files have the figures of all"
        yield tabulate(doubtful, [("Extract", sample_of), ("Congener", analyte_of), *used[:-1]], caption, keys=2)
