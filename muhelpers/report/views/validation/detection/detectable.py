"""The estimates of the limit of detection, and its verification."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula, Paragraph
from muhelpers.document.numbers import exact, number, quantity, tex, tex_exact
from muhelpers.document.text import listing, rich
from muhelpers.report.viewing import Page, analyte_of, view
from muhelpers.report.views.validation.showing import frac, in_unit, root, scoped_table, squared
from muhelpers.sources import DIN_32645, JRC
from muhelpers.validation.detection.detectable import DetectionLimit, LodVerification
from muhelpers.validation.detection.estimates import BlankNoise, DinLimits


def blank_formula(name: str, noise: BlankNoise, multiple: int, source: str, label: str, page: Page) -> Formula:
    numbers = rf"{tex(noise.summary.mean)} + {multiple} \cdot {tex(noise.summary.sd)}"
    label += "; a blank gives no signal, so s is that of the lowest standard" * noise.lowest_standard
    general = rf"\bar{{x}}_\mathrm{{bl}} + {multiple} \, s_\mathrm{{bl}}"
    return Formula(
        rf"\mathrm{{{name}}}", general, numbers, quantity(noise.limit(multiple), page.unit, 3), source, label
    )


def _din(din: DinLimits, page: Page) -> Iterator[Formula]:
    source, m = DIN_32645.short, din.settings.replicates

    def spread(x: str, square: str) -> tuple[str, str]:
        general = root(rf"\frac{{1}}{{m}} + \frac{{1}}{{n}} + \frac{{{x}}}{{Q_x}}")
        numbers = root(f"{frac(1, m)} + {frac(1, din.n)} + {frac(square, din.s_xx)}")
        return rf"s_{{x0}} {general}", rf"{tex(din.s_x0)} {numbers}"

    general, numbers = spread(r"\bar{x}^2", squared(din.centre))
    label = rich(r"DIN 32645 with $\alpha$ = {} %; $s_{x0} = s_y / b$", exact(din.settings.alpha))
    result = quantity(din.decision, page.unit, 3)
    yield Formula(
        r"x_\mathrm{dec}", rf"t_\alpha \, {general}", rf"{tex(din.t[0])} \cdot {numbers}", result, source, label
    )
    general = r"x_\mathrm{dec} \, " + frac(r"t_\alpha + t_\beta", r"t_\alpha")
    numbers = rf"{tex(din.decision)} \cdot {frac(f'{tex(din.t[0])} + {tex(din.t[1])}', din.t[0])}"
    yield Formula(r"x_\mathrm{det}", general, numbers, quantity(din.detection, page.unit, 3), source)
    if (x := din.quantification) is not None:
        general, numbers = spread(r"(x_\mathrm{q} - \bar{x})^2", f"({tex(x)} - {tex(din.centre)})^2")
        numbers = rf"{tex_exact(din.settings.k)} \cdot {tex(din.t[2])} \cdot {numbers}"
        yield Formula(r"x_\mathrm{q}", rf"k \, t_{{\alpha/2}} \, {general}", numbers, quantity(x, page.unit, 3), source)


def _formulas(item: DetectionLimit, page: Page) -> Iterator[Formula]:
    if item.blank:
        yield blank_formula("LOD", item.blank, 3, JRC("5.2.5.1"), f"From the blanks, {page.label(item)}", page)
    if peak := item.peak:
        general, numbers = frac(r"3 \, x", r"\mathrm{S/N}"), frac(rf"3 \cdot {tex_exact(peak.level)}", peak.ratio)
        label = "From the signal to noise of " + (
            "a fortified sample" if peak.of_samples else "a standard (instrument only)"
        )
        yield Formula(r"\mathrm{LOD}", general, numbers, quantity(peak.lod, page.unit, 3), JRC("5.2.5.2"), label)
    if own := item.intercept:
        general, numbers = frac(r"3 \, s_a", "b"), frac(rf"3 \cdot {tex(own.standard_error)}", tex(own.slope, 5))
        result = quantity(own.lod, page.unit, 3)
        yield Formula(r"\mathrm{LOD}", general, numbers, result, JRC("5.2.5.3"), "From the intercept")
    if item.din:
        yield from _din(item.din, page)


@view(DetectionLimit)
def lod(items: Sequence[DetectionLimit], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        yield from _formulas(item, page)
    yield scoped_table(
        items,
        page,
        [
            ("Blanks", lambda item: str(item.blank.summary.n) if item.blank else "–"),
            ("Their mean", lambda item: number(item.blank.summary.mean if item.blank else None)),
            (r"$s_\mathrm{bl}$", lambda item: number(item.blank.summary.sd if item.blank else None)),
            ("S/N", lambda item: f"{number(item.peak.ratio)} at {exact(item.peak.level)}" if item.peak else "–"),
            ("$s_{x0}$", lambda item: number(item.din.s_x0 if item.din else None)),
            ("$x$, mean", lambda item: number(item.din.centre if item.din else None)),
            ("$Q_x$", lambda item: number(item.din.s_xx if item.din else None)),
        ],
        in_unit(page, "What the estimates rest on, besides the unweighted line."),
    )
    yield scoped_table(
        items,
        page,
        [
            ("Blank", lambda item: number(item.blank.limit(3) if item.blank else None, 3)),
            ("Signal to noise", lambda item: number(item.peak.lod if item.peak else None, 3)),
            ("Intercept", lambda item: number(item.intercept.lod if item.intercept else None, 3)),
            ("DIN, decision", lambda item: number(item.din.decision if item.din else None, 3)),
            ("DIN, detection", lambda item: number(item.din.detection if item.din else None, 3)),
            ("DIN, quantification", lambda item: number(item.din.quantification if item.din else None, 3)),
            ("LOD used", lambda item: f"{number(item.value, 3)} ({item.method})"),
        ],
        in_unit(page, "The estimates. A dash marks one that the data do not allow."),
    )
    if spared := [analyte_of(item) for item in items if not item.needed]:
        yield Paragraph(
            f"The guideline needs no LOD for {listing(spared)}: the calibration starts far below the limit."
        )


@view(LodVerification)
def lod_verification(items: Sequence[LodVerification], page: Page) -> Iterator[Block]:
    yield scoped_table(
        items,
        page,
        [
            ("Fortified at", lambda item: exact(item.level)),
            ("$n$", lambda item: number(item.spiked.n if item.spiked else None)),
            ("Mean", lambda item: number(item.spiked.mean if item.spiked else None)),
            ("Highest blank", lambda item: number(item.highest_blank)),
            ("Three times that", lambda item: number(3 * item.highest_blank)),
        ],
        in_unit(page),
    )
