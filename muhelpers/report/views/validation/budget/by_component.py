"""The budget component by component."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from muhelpers.document.blocks import Block, Formula, Paragraph
from muhelpers.document.numbers import number, percent, tex, tex_exact, tex_squares, tex_sum
from muhelpers.document.text import listing, rich
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.uncertainty.standard_uncertainty import conversions
from muhelpers.report.views.validation.showing import dof_text, frac, root, scoped_table
from muhelpers.validation.budget.by_component import COMPONENTS, ComponentBudget, TypeB

_OF_THE_STUDY = ("repeatability", "calibration", "recovery")


@view(TypeB)
def type_b(items: Sequence[TypeB], page: Page) -> Iterator[Block]:
    for item in items:
        stated, source = item.stated, COMPONENTS.source
        if item.terms:
            yield from conversions(item.terms)
        if stated.temperature_range:
            general = frac(r"100 \, C_e \, \Delta T", r"\sqrt{3}")
            numbers = frac(
                rf"100 \cdot {tex_exact(stated.expansion)} \cdot {tex_exact(stated.temperature_range)}", r"\sqrt{3}"
            )
            yield Formula("u_T", general, numbers, percent(item.groups["temperature"].sd), source, "Temperature")
        if stated.purity is not None:
            general, numbers = frac("100 - p", r"\sqrt{3}"), frac(f"100 - {tex_exact(stated.purity)}", r"\sqrt{3}")
            yield Formula("u_p", general, numbers, percent(item.groups["purity"].sd), source, "Purity")
        sums = listing(f"{name} {percent(group.sd)}" for name, group in item.groups.items())
        yield Paragraph(
            f"Summed in quadrature, with each weighing counted twice: {sums}."
            if sums
            else "The campaign states no volumes, weighings or purity under components, so this budget lacks them."
        )


def _component(name: str, item: ComponentBudget) -> str:
    own = item.components[name]
    return f"{number(own.sd, 3)} ({dof_text(own.dof)})"


@view(ComponentBudget)
def budget(items: Sequence[ComponentBudget], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        parts, source = item.components.values(), COMPONENTS.source
        numbers = root(tex_squares((own.sd for own in parts), 3))
        yield Formula(r"u_\mathrm{c}", root(r"\sum u_i^2"), numbers, percent(item.u_c, 4), source, page.label(item))
        fourths = tex_sum(f"{tex(own.sd)}^4 / {tex(dof_text(own.dof))}" for own in parts if own.dof < 1e6)
        general = frac(r"u_\mathrm{c}^4", r"\sum u_i^4 / \nu_i")
        yield Formula(r"\nu_\mathrm{eff}", general, frac(f"{tex(item.u_c)}^4", fourths), dof_text(item.dof), source)
    yield scoped_table(
        items,
        page,
        [
            *((name.capitalize(), partial(_component, name)) for name in _OF_THE_STUDY if name in items[0].components),
            (r"$u_\mathrm{c}$", lambda item: number(item.u_c)),
            (r"$\nu_\mathrm{eff}$", lambda item: dof_text(item.dof)),
            ("$U$, $k = 2$", lambda item: number(item.expanded, 3)),
            ("$t$", lambda item: number(item.k, 3)),
            ("$U$, $k = t$", lambda item: number(item.k * item.u_c, 3)),
        ],
        rich(
            "In percent, with degrees of freedom in brackets. Calibration is the standard error of the curve at the "
            r"level; recovery is $s_R / (R \sqrt{N})$. The sources above are in $u_\mathrm{c}$ too."
        ),
    )
