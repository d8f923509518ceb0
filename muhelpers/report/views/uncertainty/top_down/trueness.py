"""The bias values and their uncertainty."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from datetime import date

from matplotlib.axes import Axes

from muhelpers.document.blocks import Block, Formula, Table
from muhelpers.document.numbers import exact, number, percent, tex, tex_exact, tex_squares, tex_sum
from muhelpers.inputs.quality_control import YES
from muhelpers.report.figures import BLUE, GREY, multiples, short
from muhelpers.report.viewing import Columns, Page, analyte_of, tabulate, view
from muhelpers.report.views.uncertainty.top_down.featured import day, featured, worked
from muhelpers.sources import EURL
from muhelpers.uncertainty.top_down.bias_values import ROBUST_FACTOR, BiasValue
from muhelpers.uncertainty.top_down.trueness import Bias

_EQUATIONS = {"CRM": (9, 14, 15, 13), "PT": (10, 17, 18, 16), "fortified": (11, 21, 20, 22)}
_U_REF, _U_BIAS = r"u_\mathrm{ref}", r"u_\mathrm{bias}"
_MOST_ROWS = 400


def _name(value: BiasValue) -> str:
    return f"{value.scope.material}, {exact(value.scope.level)}" if value.scope.level else value.scope.material or ""


def _first_value(value: BiasValue, page: Page) -> Iterator[Formula]:
    reference, native = tex_exact(value.reference), (" - x_0", f" - {tex(value.native)}") if value.native else ("", "")
    yield Formula(
        "b",
        rf"100 \cdot \frac{{\bar{{x}}{native[0]} - x_\mathrm{{ref}}}}{{x_\mathrm{{ref}}}}",
        rf"100 \cdot \frac{{{tex(value.results.mean)}{native[1]} - {reference}}}{{{reference}}}",
        percent(value.relative, 4),
        EURL(f"eq. {_EQUATIONS[value.kind][0]}"),
        page.label(value),
    )
    row = value.row
    if value.kind == "PT" and row.s_R:
        factor = rf"{ROBUST_FACTOR} \cdot " * (row.robust in YES)
        numbers = rf"{factor}\frac{{{tex(row.s_R.percent(row.assigned))}}}{{\sqrt{{{row.laboratories}}}}}"
        general, source = factor + r"\frac{s_R}{\sqrt{n_P}}", EURL("eq. C.2" if factor else "eq. C.1")
        yield Formula(_U_REF, general, numbers, percent(value.u_reference, 4), source)


def _formulas(item: Bias, page: Page) -> Iterator[Formula]:
    yield from _first_value(item.used[0], page)
    result, n = percent(item.u_rel, 4), len(item.used)
    if item.rsd is not None:
        numbers = (
            rf"\sqrt{{{tex(item.mean)}^2 + \frac{{{tex(item.rsd)}^2}}{{{item.count}}} + {tex(item.u_reference)}^2}}"
        )
        yield Formula(
            _U_BIAS, rf"\sqrt{{b^2 + \frac{{\mathrm{{RSD}}^2}}{{m}} + {_U_REF}^2}}", numbers, result, EURL("eq. 12")
        )
        return
    kinds = {value.kind for value in item.used}
    sources = [EURL(f"eq. {each}" if len(kinds) == 1 else "6.4") for each in _EQUATIONS[item.used[0].kind][1:]]
    numbers = rf"\sqrt{{\frac{{{tex_squares(value.relative for value in item.used)}}}{{{n}}}}}"
    yield Formula(r"\mathrm{RMS}", r"\sqrt{\frac{\sum b_i^2}{n}}", numbers, percent(item.rms, 4), sources[0])
    if kinds != {"fortified"}:
        numbers = rf"\frac{{{tex_sum(tex(value.u_reference) for value in item.used)}}}{{{n}}}"
        yield Formula(_U_REF, r"\frac{\sum u_i}{n}", numbers, percent(item.u_reference, 4), sources[1])
    numbers = rf"\sqrt{{{tex_squares([item.rms, item.u_reference])}}}"
    yield Formula(_U_BIAS, rf"\sqrt{{\mathrm{{RMS}}^2 + {_U_REF}^2}}", numbers, result, sources[2])


def _in_order(item: Bias) -> list[tuple[BiasValue, bool]]:
    values = [(value, True) for value in item.used] + [(value, False) for value in item.passed_over]
    return sorted(values, key=lambda pair: pair[0].date or date.min)


def _status(value: BiasValue, used: bool) -> str:
    if not used:
        return "no: older" if value.usable else "no: too uncertain"
    return f"yes ({value.admitted_by})" if value.kind == "PT" else "yes"


def _values(items: Sequence[Bias], page: Page) -> Table:
    rows = [pair for item in items for pair in _in_order(item)]
    caption = f"Bias values; contents in {page.unit}"
    if len(rows) > _MOST_ROWS:
        rows, caption = [pair for pair in rows if pair[1]], caption + ". results.xlsx also has those not used"
    values = [value for value, _ in rows]
    optional: Columns[tuple[BiasValue, bool]] = [
        *[("Date", lambda row: day(row[0].date))] * any(value.date for value in values),
        *[("Kind", lambda row: row[0].kind)] * (len({value.kind for value in values}) > 1),
        *[("$m$", lambda row: str(row[0].results.n))] * any(value.results.n > 1 for value in values),
        *[("$x_0$", lambda row: number(row[0].native))] * any(value.native for value in values),
    ]
    return tabulate(
        rows,
        [
            ("Analyte", lambda row: analyte_of(row[0])),
            ("Material", lambda row: _name(row[0])),
            *optional,
            ("Found", lambda row: number(row[0].results.mean)),
            ("Reference", lambda row: exact(row[0].reference)),
            ("$b$ (%)", lambda row: number(row[0].relative)),
            ("$u_i$ (%)", lambda row: number(row[0].u_reference)),
            *[(r"$\sigma_p$ (%)", lambda row: number(row[0].sigma_p, 3))] * any(value.sigma_p for value in values),
            *[("Used", lambda row: _status(*row))] * any(value.kind == "PT" or not used for value, used in rows),
        ],
        caption,
        keys=2,
    )


def _draw(axes: Axes, item: Bias) -> None:
    values = _in_order(item)
    axes.axhline(0, color=GREY, linewidth=0.6)
    for wanted, fill in ((True, BLUE), (False, "white")):
        own = [(place, value) for place, (value, used) in enumerate(values, 1) if used == wanted]
        places, biases = [place for place, _ in own], [value.relative for _, value in own]
        axes.errorbar(
            places, biases, [value.u_reference for _, value in own], fmt="o", color=BLUE, mfc=fill, elinewidth=0.6
        )
    axes.set(title=short(analyte_of(item)), xlim=(0.4, len(values) + 0.6))
    axes.set_xticks(range(1, len(values) + 1, len(values) // 8 + 1))


@view(Bias)
def bias(items: Sequence[Bias], page: Page) -> Iterator[Block]:
    yield _values(items, page)
    for item in worked(items, page):
        yield from _formulas(item, page)
    if len(items) > 1:
        yield tabulate(
            items,
            [
                ("Analyte", analyte_of),
                ("$n$", lambda item: str(len(item.used))),
                ("Mean bias", lambda item: number(item.mean)),
                ("RMS", lambda item: number(item.rms)),
                *[("RSD of one material", lambda item: number(item.rsd))] * any(item.rsd for item in items),
                (f"${_U_REF}$", lambda item: number(item.u_reference)),
                (f"${_U_BIAS}$", lambda item: number(item.u_rel)),
            ],
            "The uncertainty of the bias, in percent",
        )
    if several := [item for item in items if len(item.used) + len(item.passed_over) > 1]:
        caption = "Bias values with the standard uncertainty of their reference. Open circles are not used."
        yield from multiples(featured(several, page), _draw, caption, "Value, in the order of the table", "Bias (%)")
