"""Monte Carlo against first order: the figures, the histogram and the verdict."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.axes import Axes
from scipy.special import poch

from muhelpers.document.blocks import Block, Conclusion, Formula, Paragraph
from muhelpers.document.numbers import NOTHING, exact, fixed, number, quantity, tex, with_unit
from muhelpers.document.text import Text, rich
from muhelpers.report.figures import BLUE, PALE, RED, multiples, short
from muhelpers.report.viewing import Columns, Page, tabulate, view
from muhelpers.report.views.uncertainty.bottom_up.scenarios import has_scenarios, is_worked, title
from muhelpers.rounding import decimals_for
from muhelpers.sources import GUM_MONTE_CARLO
from muhelpers.uncertainty.bottom_up.simulation import Simulation


def _figure(item: Simulation, value: float | None, finer: int = 2) -> str:
    """To a few more places than the tolerance has."""
    return fixed(value, decimals_for(item.tolerance, 1) + finer) if item.tolerance else number(value)


def _span(item: Simulation, ends: tuple[float, float], finer: int = 2) -> str:
    return " to ".join(_figure(item, end, finer) for end in ends)


def _name(item: Simulation, page: Page) -> str:
    return title(item) if has_scenarios(page) else item.budget.result.name


def _worked(item: Simulation, page: Page) -> Iterator[Block]:
    result, label = item.budget.result, title(item) * has_scenarios(page)
    value, spread = tex(_figure(item, result.value)), rf"{tex(item.k_p)} \cdot {tex(result.u_c)}"
    for end, sign, limit, distance in zip(("low", "high"), "-+", item.interval, item.distances, strict=True):
        general = rf"\left| y {sign} k_p u_\mathrm{{c}} - y_\mathrm{{{end}}} \right|"
        numbers = rf"\left| {value} {sign} {spread} - {tex(_figure(item, limit))} \right|"
        found = with_unit(_figure(item, distance), result.unit)
        yield Formula(rf"d_\mathrm{{{end}}}", general, numbers, found, GUM_MONTE_CARLO("8.1"), label * (end == "low"))
    if result.u_c:
        template = r"To one significant digit $u_\mathrm{c}$ is {}. Half a unit of that digit is the tolerance: {}."
        digit = fixed(result.u_c, decimals_for(result.u_c, 1))
        yield Paragraph(rich(template, with_unit(digit, result.unit), quantity(item.tolerance, result.unit, 1)))


def _first_order_density(item: Simulation, x: np.ndarray) -> np.ndarray:
    result, dof = item.budget.result, min(item.budget.dof, 1e6)
    peak = poch(dof / 2, 0.5) / math.sqrt(dof * math.pi) / result.u_c
    return np.asarray(peak * (1 + ((x - result.value) / result.u_c) ** 2 / dof) ** (-(dof + 1) / 2))


def _histograms(items: Sequence[Simulation], page: Page) -> Iterator[Block]:
    def draw(axes: Axes, item: Simulation) -> None:
        result = item.budget.result
        axes.stairs(item.densities, item.edges, fill=True, color=PALE)
        if result.u_c:
            x = np.linspace(min(item.edges[0], item.first_order[0]), max(item.edges[-1], item.first_order[1]), 120)
            axes.plot(x, _first_order_density(item, x), color=BLUE, linestyle="--")
        for drawn, first_order in zip(item.interval, item.first_order, strict=True):
            axes.axvline(drawn, ymax=0.6, color=RED, linewidth=0.8)
            axes.axvline(first_order, ymax=0.6, color=BLUE, linewidth=0.8, linestyle="--")
        axes.set(title=short(_name(item, page)), yticks=[])
        axes.locator_params(axis="x", nbins=3 if len(items) > 1 else 6)

    units = {item.budget.result.unit for item in items}
    across = "Result" + (f" ({units.pop()})" if len(units) == 1 and all(units) else "")
    caption = "The draws in grey, with their 95 % interval in solid lines. First order and its interval are dashed."
    yield from multiples(items, draw, caption, across, "Probability density")


def _conclusion(items: Sequence[Simulation], page: Page) -> Iterator[Block]:
    inadequate = [item for item in items if item.check.verdict != "pass"]
    if not inadequate:
        yield Paragraph("Monte Carlo confirms that first-order propagation is adequate.")
        return
    for item in inadequate:
        interval = with_unit(_span(item, item.interval, 0), item.budget.result.unit)
        template = "First order is not adequate for {}: the 95 % interval by Monte Carlo is **{}**."
        yield Paragraph(rich(template, f"“{title(item)}”" if has_scenarios(page) else "this model", interval))


@view(Simulation)
def simulations(items: Sequence[Simulation], page: Page) -> Iterator[Block]:
    yield Conclusion(list(_conclusion(items, page)))
    yield Paragraph(f"{exact(items[0].draws)} draws, from the seed {items[0].seed}.")

    def name(item: Simulation) -> Text:
        return _name(item, page)

    found: Columns[Simulation] = [
        ("For", name),
        ("Unit", lambda item: item.budget.result.unit or NOTHING),
        ("Mean", lambda item: _figure(item, item.mean)),
        ("$u$", lambda item: number(item.u)),
        ("Symmetric 95 % interval", lambda item: _span(item, item.interval)),
        ("Standard error of its ends", lambda item: number(max(item.errors[1:]), 2)),
        ("Shortest 95 % interval", lambda item: _span(item, item.shortest)),
    ]
    yield tabulate(items, found, "By Monte Carlo")
    compared: Columns[Simulation] = [
        ("For", name),
        ("$y$", lambda item: _figure(item, item.budget.result.value)),
        (r"$u_\mathrm{c}$", lambda item: number(item.budget.result.u_c)),
        ("$k_p$", lambda item: number(item.k_p)),
        ("95 % interval", lambda item: _span(item, item.first_order)),
        (r"$d_\mathrm{low}$", lambda item: _figure(item, item.distances[0])),
        (r"$d_\mathrm{high}$", lambda item: _figure(item, item.distances[1])),
        ("Tolerance", lambda item: number(item.tolerance, 1)),
    ]
    yield tabulate(items, compared, "By first order, and how far its ends are from those of the symmetric interval")
    for item in items:
        if is_worked(item, items, page):
            yield from _worked(item, page)
    yield from _histograms([item for item in items if item.densities], page)
