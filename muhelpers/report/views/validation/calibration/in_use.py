"""Each series' curve, the scatter of its slope, and its residuals."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula, Table
from muhelpers.document.numbers import exact, number, percent, tex, tex_exact
from muhelpers.document.text import Text, rich
from muhelpers.report.viewing import Page, analyte_of, view
from muhelpers.report.views.validation.calibration.residual_plots import residual_plots
from muhelpers.report.views.validation.calibration.weights import weights_text
from muhelpers.report.views.validation.showing import abridged, frac, scoped_table
from muhelpers.validation.calibration.in_use import RESIDUAL, SLOPE_RSD, Curves, Residual, Residuals, SlopeScatter


@view(Curves)
def curves(items: Sequence[Curves], page: Page) -> Iterator[Block]:
    items, more = abridged(items, page)
    size = max(len(fit.coefficients) for item in items for fit in item.fits.values())
    rows: list[list[Text]] = []
    for item in items:
        for series, fit in item.fits.items():
            coefficients = [number(value, 6) for value in (*fit.coefficients, None)[:size]]
            rows.append(
                [analyte_of(item), series, item.model, weights_text(item.weights), str(len(fit.x)), *coefficients]
            )
    headers: list[Text] = [
        "Analyte",
        "Series",
        "Model",
        "Weights",
        *map(rich, ("$n$", "$a$", "$b$", "$c$")[: size + 1]),
    ]
    yield Table(
        headers,
        rows,
        rich("$y = a + b x + c x^2$.{}" if size > 2 else "$y = a + b x$.{}", more),
        2,
    )


def _basis(item: SlopeScatter) -> str:
    if item.series is not None:
        return f"standard error in series '{item.series}', the largest"
    return "replicate curves: " + "; ".join(
        ", ".join(number(b, 5) for b in own) for own in item.replicate_slopes.values()
    )


@view(SlopeScatter)
def slope(items: Sequence[SlopeScatter], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        general, numbers = rf"100 \cdot {frac('s_b', 'b')}", rf"100 \cdot {frac(tex(item.sd), tex(item.slope, 5))}"
        yield Formula(r"\mathrm{RSD}_b", general, numbers, percent(item.rsd), SLOPE_RSD.source, page.label(item))
    yield scoped_table(
        items,
        page,
        [
            ("$s_b$ from", _basis),
            ("$s_b$", lambda item: number(item.sd)),
            ("$b$", lambda item: number(item.slope, 5)),
            ("RSD (%)", lambda item: number(item.rsd, 3)),
            ("Drift (%)", lambda item: number(item.drift, 3)),
        ],
        "Drift is the RSD of the slopes between series; it is not judged. A quadratic's slope is that at its centre.",
    )


def _worst(residual: Residual) -> str:
    return f"{number(residual.found)} for {exact(residual.concentration)} ({residual.series})"


@view(Residuals)
def residuals(items: Sequence[Residuals], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        own, x = item.lowest, tex_exact(item.lowest.concentration)
        general, numbers = frac(r"\hat{x} - x", "x"), frac(f"{tex(own.found, 5)} - {x}", x)
        yield Formula(
            "e",
            rf"100 \cdot {general}",
            rf"100 \cdot {numbers}",
            percent(own.percent),
            RESIDUAL.source,
            page.label(item),
        )
    yield from residual_plots(items, page)
    yield scoped_table(
        items,
        page,
        [
            (page.in_unit("Worst at the lowest level"), lambda item: _worst(item.lowest)),
            ("$e$ (%)", lambda item: number(item.lowest.percent, 3)),
            (page.in_unit("Worst at the others"), lambda item: _worst(item.other)),
            ("$e$ (%)", lambda item: number(item.other.percent, 3)),
        ],
    )
