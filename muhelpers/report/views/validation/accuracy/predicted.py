"""Precision against Horwitz and Thompson."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula
from muhelpers.document.checks import criterion_text
from muhelpers.document.numbers import exact, number, percent, tex_exact
from muhelpers.document.text import rich, verdict
from muhelpers.inputs.mass_fraction import is_per_area, is_per_volume
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.validation.showing import scoped_table
from muhelpers.validation.accuracy.predicted import HORWITZ, HorRat
from muhelpers.validation.horwitz import horwitz_branch


def _prediction(fraction: float, predicted: float, label: str) -> Formula:
    symbol, c, result = r"\mathrm{RSD}_\mathrm{H}", tex_exact(fraction), percent(predicted, 4)
    branch = horwitz_branch(fraction)
    if branch == "trace":
        return Formula(symbol, result=result, source=HORWITZ.source, label=rich("{}: $C$ is below 1.2 × 10⁻⁷", label))
    if branch == "major":
        return Formula(symbol, "C^{-0.5}", f"{c}^{{-0.5}}", result, HORWITZ.source, label)
    return Formula(symbol, r"2^{1 - 0.5 \log C}", rf"2^{{1 - 0.5 \log {c}}}", result, HORWITZ.source, label)


@view(HorRat, lists_checks=True)
def horrat(items: Sequence[HorRat], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        if item.fraction and item.predicted:
            yield _prediction(item.fraction, item.predicted, page.label(item))
    caption = f"HorRat is an RSD over that predicted; for repeatability, 0.5 to 0.7 is usual ({HORWITZ.source})."
    if is_per_volume(page.unit):
        caption += f" The mass fraction C takes a density of {exact(getattr(page.campaign, 'density', 1))} kg/L."
    elif is_per_area(page.unit):
        caption += " The mass fraction C takes 6 dm² for each kg."
    yield scoped_table(
        items,
        page,
        [
            ("$C$", lambda item: exact(item.fraction)),
            (r"$\mathrm{RSD}_r$ (%)", lambda item: number(item.rsd_r, 3)),
            (r"$\mathrm{HorRat}_r$", lambda item: number(item.repeatability_ratio, 2)),
            (r"$\mathrm{RSD}_\mathrm{WR}$ (%)", lambda item: number(item.rsd_wr)),
            ("HorRat", lambda item: number(item.ratio, 2)),
            ("Criterion", lambda item: criterion_text(item.check)),
            ("Verdict", lambda item: verdict(item.check.verdict)),
        ],
        caption,
        whole=True,
    )
