"""The model of the standard deviation, the figures of merit, and the curve of the relative uncertainty."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.axes import Axes

from muhelpers.document.blocks import Block, Conclusion, Formula, Paragraph, Table
from muhelpers.document.numbers import exact, number, percent, quantity, tex
from muhelpers.document.text import rich
from muhelpers.report.figures import BLUE, GREY, PALE, logarithmic, multiples
from muhelpers.report.viewing import Columns, Page, tabulate, view
from muhelpers.report.views.validation.pooled_calibration.labels import FOR, label, panel_title
from muhelpers.sources import ANDERSEN
from muhelpers.validation.pooled_calibration.merit import GUM_AVERAGING, Merit, SdModel
from muhelpers.validation.pooled_calibration.relative_uncertainty import RelativeUncertainty

SYMBOLS = {"alpha": r"\alpha", "s_alpha": r"s_\alpha", "s_beta": r"s_\beta", "a": "a", "b": "b", "x": "x", "q": "q"}
REU = (
    r"\frac{{200}}{{{alpha} \cdot {x}}} "
    r"\sqrt{{\frac{{{s_beta}^2 + ({a} \cdot {x} + {b})^2 + {x}^2 \cdot {s_alpha}^2}}{{2}}}}"
)
_BRSD = r"\frac{{100}}{{{alpha}}} \sqrt{{\frac{{{a}^2 + {s_alpha}^2}}{{2}}}}"
_SBR = r"\frac{{{s_beta}}}{{\sqrt{{{a}^2 + {s_alpha}^2}}}}"
_ROOT = r"\frac{{{a} \cdot {b} + \sqrt{{({a} \cdot {b})^2 + {q} \cdot ({s_beta}^2 + {b}^2)}}}}{{{q}}}"
_Q = r"\frac{{{alpha}^2}}{{2}} - {a}^2 - {s_alpha}^2"


def numbers_of(model: RelativeUncertainty) -> dict[str, str]:
    """What takes the place of the symbols in a template."""
    figures = (model.slope, model.slope_se, model.intercept_se, model.a, model.b)
    return dict(zip(SYMBOLS, map(tex, figures), strict=False))


def _draw_sd(axes: Axes, item: SdModel) -> None:
    ends = [min(item.levels), max(item.levels)]
    axes.set_title(panel_title(item))
    axes.plot(ends, [item.uncertainty.sd(x) for x in ends], color=GREY)
    axes.plot(list(item.levels), [level.sd for level in item.levels.values()], "o", color=BLUE)


@view(SdModel)
def sd_models(items: Sequence[SdModel], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        numbers = r"{a} \cdot x + {b}".format(**numbers_of(item.uncertainty))
        yield Formula("s_y", r"a \cdot x + b", numbers, "", ANDERSEN("eq. 3"), label(item))
        headers = [page.in_unit("$x$"), rich("$n$"), "Mean response", rich("$s_y$"), "By eq. 3"]
        rows = [
            [exact(x), str(level.n), *map(number, (level.mean, level.sd, item.uncertainty.sd(x)))]
            for x, level in item.levels.items()
        ]
        yield Table(headers, rows, f"The scatter of {label(item)} between all calibrations")
    if len(items) > 1:
        columns: Columns[SdModel] = [
            FOR,
            ("Levels", lambda item: str(len(item.levels))),
            ("$a$", lambda item: number(item.uncertainty.a)),
            ("$b$", lambda item: number(item.uncertainty.b)),
        ]
        yield tabulate(items, columns)
    caption = "The standard deviation of the responses at each level, with eq. 3."
    yield from multiples(items, _draw_sd, caption, str(page.in_unit("Concentration")), "Standard deviation")


def _worked(item: Merit, page: Page) -> Iterator[Block]:
    model, values = item.uncertainty, numbers_of(item.uncertainty)
    values["q"] = tex(model.lla_coefficient())

    def formula(symbol: str, template: str, result: str, clause: str, about: str = "") -> Formula:
        return Formula(symbol, template.format(**SYMBOLS), template.format(**values), result, ANDERSEN(clause), about)

    if model.lla() is not None:
        about = f"{label(item)}: eq. 4 solved for an REU of 100 %"
        yield formula("q", _Q, number(model.lla_coefficient()), "eq. 4", about)
        yield formula(r"\mathrm{LLA}", _ROOT, quantity(model.lla(), page.unit), "eq. 4")
    if model.levels_off:
        yield formula(r"\mathrm{BRSD}", _BRSD, percent(model.brsd(), 4), "eq. 5", label(item))
        numbers = rf"2 \cdot {tex(number(model.brsd()))}"
        yield Formula(r"\mathrm{BREU}", r"2 \cdot \mathrm{BRSD}", numbers, percent(model.breu()), ANDERSEN("table 1"))
        yield formula(r"\mathrm{SBR}", _SBR, quantity(model.sbr, page.unit), "eq. 6")
        about = "With b kept: eq. 4 solved for √2 · BRSD"
        yield formula("q", "{a}^2 + {s_alpha}^2", number(model.proportional), "eq. 4 and 7", about)
        values["q"] = tex(model.proportional)
        yield formula(r"\mathrm{SBR}_b", _ROOT, quantity(model.sbr_exact, page.unit), "eq. 4 and 7")


def _draw_reu(axes: Axes, item: Merit) -> None:
    model, ula = item.uncertainty, item.straight.ula
    x = np.geomspace(min(model.lla() or ula, ula / 5) / 1.5, ula, 70).tolist()
    logarithmic(axes, "x")
    if model.sbr is not None and model.sbr < ula:
        axes.axvspan(max(model.sbr, x[0]), ula, color=PALE, alpha=0.6, linewidth=0)
    if model.sbr_exact is not None and x[0] < model.sbr_exact < ula:
        axes.axvline(model.sbr_exact, color=GREY, linestyle=":", linewidth=0.8)
    axes.plot(x, [model.reu(each) for each in x], color=BLUE)
    axes.plot(x, [model.reu(each, GUM_AVERAGING) for each in x], "--", color=BLUE, linewidth=0.8)
    if (lla := model.lla()) is not None and lla < ula:
        axes.plot([lla], [100], "o", color=BLUE)
    axes.set(title=panel_title(item), ylim=(0, max(130, 1.6 * model.reu(ula))))


def _columns(page: Page, digits: int) -> Columns[Merit]:
    return [
        FOR,
        (page.in_unit("LLA"), lambda item: number(item.uncertainty.lla(), digits)),
        (page.in_unit("SBR"), lambda item: number(item.uncertainty.sbr, digits)),
        (page.in_unit("ULA"), lambda item: exact(item.straight.ula)),
        ("BREU (%)", lambda item: number(item.uncertainty.breu(), digits)),
        ("BREU by the GUM (%)", lambda item: number(item.uncertainty.breu(GUM_AVERAGING), digits)),
    ]


@view(Merit)
def figures_of_merit(items: Sequence[Merit], page: Page) -> Iterator[Block]:
    meaning = (
        "The relative expanded uncertainty (REU) is 100\u00a0% at the lower limit of analysis (LLA). From the start of "
        "the best range (SBR) to the upper limit (ULA) it nears its best value (BREU). The authors' REU is no "
        "95\u00a0% interval: with a result, state that by the GUM at its concentration."
    )
    yield Conclusion([Paragraph(meaning), tabulate(items, _columns(page, 3))])
    yield Formula(r"\mathrm{REU}(x)", REU.format(**SYMBOLS), source=ANDERSEN("eq. 4"), label="In percent")
    for item in page.worked(items):
        yield from _worked(item, page)
    more: Columns[Merit] = [
        ("BRSD (%)", lambda item: number(item.uncertainty.brsd())),
        (page.in_unit("LLA by the GUM"), lambda item: number(item.uncertainty.lla(GUM_AVERAGING))),
        (page.in_unit("SBR with $b$ kept"), lambda item: number(item.uncertainty.sbr_exact)),
    ]
    yield tabulate(items, [*_columns(page, 4), *more], "By the GUM means without the division by 2 under the root")
    caption = (
        "The REU by eq. 4, and dashed by the GUM. The dot is the LLA, the best range from SBR to ULA is shaded, "
        "and the dotted line is the SBR with b kept."
    )
    yield from multiples(items, _draw_reu, caption, str(page.in_unit("Concentration")), "REU (%)")
