"""The tests of linearity and the model that follows from them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula, Table
from muhelpers.document.numbers import NOTHING, number, p_value, tex
from muhelpers.document.text import Text, rich
from muhelpers.report.viewing import Columns, Page, view
from muhelpers.report.views.validation.calibration.weights import weights_text
from muhelpers.report.views.validation.showing import MARKS, frac, scoped_table, statistic
from muhelpers.validation.calibration.adequacy import Misfit, Squares, residual_squares
from muhelpers.validation.calibration.model_choice import MANDEL, SQUARE_TERM, Linearity, SquareTerm


def _row(title: str, squares: Squares, misfit: Misfit | None = None) -> list[Text]:
    cells = [title, number(squares.ss), str(squares.dof), number(squares.ms)]
    if misfit is None:
        return [*cells, "", "", "", ""]
    test = misfit.test
    return [
        *cells,
        *(number(f, 3) for f in (test.statistic, test.critical, misfit.critical_at_1_percent)),
        p_value(test.p),
    ]


def _anova(item: Linearity, regression: Misfit, page: Page) -> Table:
    rows = [_row("Calibration function", regression.effect, regression)]
    if isinstance(item.lack_of_fit, Misfit):
        rows.append(_row("Lack of fit", item.lack_of_fit.effect, item.lack_of_fit))
    rows.append(_row("Error" if isinstance(item.lack_of_fit, Misfit) else "Residual", regression.error))
    residual = residual_squares(item.lines)
    total = regression.effect.ss + residual.ss, regression.effect.dof + residual.dof
    rows.append(["Total within series", number(total[0]), str(total[1]), "", "", "", "", ""])
    headers: list[Text] = [
        "Source",
        "Sum of squares",
        rich(r"$\nu$"),
        "Variance",
        *map(rich, ("$F$", "$F$, 5 %", "$F$, 1 %", "$p$")),
    ]
    weights = weights_text(item.weighting.chosen)
    return Table(headers, rows, f"Analysis of variance for {page.label(item)}; weights: {weights}.", totals=1)


def _mandel(item: Linearity, mandel: Misfit, page: Page) -> Formula:
    line = residual_squares(item.lines)
    general = frac(r"\mathrm{SS}_\mathrm{line} - \mathrm{SS}_\mathrm{curve}", r"\mathrm{SS}_\mathrm{curve} / \nu")
    numbers = frac(f"{tex(line.ss, 6)} - {tex(mandel.error.ss, 6)}", f"{tex(mandel.error.ss, 6)} / {mandel.error.dof}")
    return Formula(
        "F", general, numbers, number(mandel.test.statistic, 3), MANDEL.source, f"Mandel, {page.label(item)}"
    )


def _test(misfit: object) -> Text:
    return statistic(misfit.test if isinstance(misfit, Misfit) else None)


def _variances(misfit: object) -> str:
    return f"{number(misfit.effect.ms)} / {number(misfit.error.ms)}" if isinstance(misfit, Misfit) else NOTHING


@view(Linearity)
def linearity(items: Sequence[Linearity], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        if isinstance(item.regression, Misfit) and item.demanded:
            yield _anova(item, item.regression, page)
        if isinstance(item.mandel, Misfit):
            yield _mandel(item, item.mandel, page)
    columns: Columns[Linearity] = [
        ("Lack of fit: variances", lambda item: _variances(item.lack_of_fit)),
        ("$F$", lambda item: _test(item.lack_of_fit)),
        ("Mandel: variances", lambda item: _variances(item.mandel)),
        ("$F$", lambda item: _test(item.mandel)),
        ("Model used", lambda item: f"{item.model}: {item.reason}"),
    ]
    yield scoped_table(items, page, columns, f"A line for each series. {MARKS}")
    if beside := [item for item in items if item.one_line_mandel or item.one_line_lack_of_fit]:
        columns = [
            ("Lack of fit, on the daily means", lambda item: _test(item.one_line_lack_of_fit)),
            ("Mandel", lambda item: _test(item.one_line_mandel)),
        ]
        yield scoped_table(beside, page, columns, "For comparison: F with the guideline's one line through all series.")


@view(SquareTerm, lists_checks=True)
def square_term(items: Sequence[SquareTerm], page: Page) -> Iterator[Block]:
    for item in page.worked(items):
        numbers = rf"{tex(item.t)} \cdot {tex(item.standard_error)}"
        yield Formula(
            r"\mathrm{CI}", r"t \, s_c", numbers, number(item.half_width), SQUARE_TERM.source, page.label(item)
        )
    yield scoped_table(
        items,
        page,
        [
            ("$c$", lambda item: number(item.c)),
            ("$s_c$", lambda item: number(item.standard_error)),
            (r"$\nu$", lambda item: str(item.dof)),
            ("$t$", lambda item: number(item.t)),
            ("CI", lambda item: number(item.half_width)),
            (r"$c \pm$ CI holds zero", lambda item: "yes" if abs(item.c) <= item.half_width else "no"),
        ],
    )
