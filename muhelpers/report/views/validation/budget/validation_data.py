"""The uncertainty from validation data, and Horwitz's prediction."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import exact, number, percent, tex, tex_squares
from muhelpers.document.text import styled
from muhelpers.report.budget_figures import budget_bars
from muhelpers.report.viewing import Columns, Page, tabulate, view
from muhelpers.report.views.validation.showing import dof_text, root, scoped_table, squared
from muhelpers.sources import JRC
from muhelpers.validation.budget.validation_data import (
    PREDICTED,
    UNCERTAINTY,
    BiasTerm,
    PredictedUncertainty,
    Uncertainty,
)

_RSD = r"\mathrm{RSD}_\mathrm{WR}"


def _with_bias(item: Uncertainty, bias: BiasTerm, page: Page) -> Iterator[Block]:
    source, label = UNCERTAINTY.source, page.label(item) + (f"; bias from {bias.material}" if bias.material else "")
    numbers = root(f"{squared(bias.bias)} + {squared(bias.sd)} / {bias.n} + {squared(bias.reference)}")
    general = root(r"\mathrm{bias}^2 + s^2 / N + u_\mathrm{ref}^2")
    yield Formula(r"u_\mathrm{bias}", general, numbers, percent(bias.u, 4), source, label)
    general, numbers = root(rf"{_RSD}^2 + u_\mathrm{{bias}}^2"), root(tex_squares([item.u_rw, bias.u]))
    yield Formula(r"u_\mathrm{c}", general, numbers, percent(item.u_c, 4), source)
    yield Formula("U", r"k \cdot u_\mathrm{c}", rf"2 \cdot {tex(item.u_c)}", percent(item.expanded), JRC("5.2.8"))
    parts = {
        "Reproducibility": item.u_rw,
        "Bias": abs(bias.bias),
        "Scatter of the bias": bias.standard_error,
        "Reference value" if bias.material else "Fortification": bias.reference,
    }
    yield budget_bars(parts, item.u_c, "Relative standard uncertainty (%)", f"The budget of {page.label(item)}.")


@view(Uncertainty)
def uncertainty(items: Sequence[Uncertainty], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        if item.bias:
            yield from _with_bias(item, item.bias, page)
        else:
            numbers = rf"2 \cdot {tex(item.u_rw)}"
            yield Formula("U", rf"k \cdot {_RSD}", numbers, percent(item.expanded), JRC("7.9"), page.label(item))
    of_bias: Columns[Uncertainty] = [
        ("Bias", lambda item: number(item.bias.bias, 3) + "*" * bool(item.bias.material) if item.bias else ""),
        (r"$s / \sqrt{N}$", lambda item: number(item.bias.standard_error if item.bias else None, 3)),
        (r"$u_\mathrm{ref}$", lambda item: number(item.bias.reference if item.bias else None, 3)),
        (r"$u_\mathrm{bias}$", lambda item: number(item.bias.u if item.bias else None)),
        (r"$u_\mathrm{c}$", lambda item: number(item.u_c)),
    ]
    certified = any(item.bias and item.bias.material for item in items)
    yield scoped_table(
        items,
        page,
        [
            (f"${_RSD}$", lambda item: number(item.u_rw)),
            *(of_bias if any(item.bias for item in items) else ()),
            ("$U$", lambda item: styled("strong", number(item.expanded, 3))),
            (r"$\nu_\mathrm{eff}$", lambda item: dof_text(item.dof) if item.dof < 1000 else "> 1000"),
            ("$k$ for 95 %", lambda item: number(item.k_for_95, 3)),
        ],
        "Uncertainties in percent of the result; U is for k = 2." + " * From the nearest CRM." * certified,
        whole=True,
    )


@view(PredictedUncertainty)
def predicted(items: Sequence[PredictedUncertainty], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        general, numbers = r"k \cdot \mathrm{RSD}_\mathrm{H}", rf"2 \cdot {tex(item.rsd)}"
        yield Formula("U", general, numbers, percent(item.expanded), PREDICTED.source, page.label(item))
    # It depends on the level alone, so analytes share their rows.
    rising = sorted({item.scope.level: item for item in items}.values(), key=lambda item: item.scope.level or 0)
    yield tabulate(
        rising,
        [
            (page.in_unit("Level"), lambda item: exact(item.scope.level)),
            (r"$\mathrm{RSD}_\mathrm{H}$ (%)", lambda item: number(item.rsd)),
            ("$U$ (%)", lambda item: number(item.expanded, 3)),
        ],
    )
