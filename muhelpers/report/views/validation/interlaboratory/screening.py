"""Cochran's and Grubbs' tests."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula, Paragraph
from muhelpers.document.numbers import number, tex
from muhelpers.document.text import Text, listing, styled
from muhelpers.report.viewing import Page, view
from muhelpers.report.views.validation.interlaboratory.shared import by_case
from muhelpers.stats.outliers import Cochran, Grubbs
from muhelpers.validation.interlaboratory.screening import Screening, Trial


def _quotient(trial: Trial) -> tuple[float, float]:
    test = trial.test
    if isinstance(test, Cochran):
        return test.largest, test.total
    return (abs(test.value - test.mean), test.sd) if isinstance(test, Grubbs) else (test.ss_without, test.ss_all)


def _formula(trial: Trial, label: str) -> Formula:
    test, (above, below) = trial.test, map(tex, _quotient(trial))
    if isinstance(test, Cochran):
        symbol, general = "C", r"\frac{s_\mathrm{max}^2}{\sum s_i^2}"
    elif isinstance(test, Grubbs):
        symbol, general = "G", r"\frac{|\bar{y}_i - \bar{y}|}{s_{\bar{y}}}"
        above = f"|{tex(test.value, 5)} - {tex(test.mean, 5)}|"
    else:
        symbol, general = "G_2", r"\frac{\mathrm{SS}_\mathrm{without}}{\mathrm{SS}_\mathrm{all}}"
    numbers = rf"\frac{{{above}}}{{{below}}}"
    return Formula(symbol, general, numbers, number(test.statistic), trial.criterion.source, label)


def _name(trial: Trial) -> str:
    test = trial.test
    if isinstance(test, Cochran):
        return f"Cochran, n = {test.n}"
    return f"Grubbs, {test.side}" + " pair" * (len(trial.suspects) == 2)


def _finding(trial: Trial) -> Text:
    return "none" if trial.finding == "none" else styled("strong", trial.finding)


@view(Screening, lists_checks=True)
def outlier_tests(items: Sequence[Screening], page: Page) -> Iterator[Block]:
    tested = [item for item in items if item.trials]
    for item in page.worked(tested):
        for trial in (trial for trial in item.trials if trial.scope.component is None):
            yield _formula(trial, f"{page.label(item)}: {trial.criterion.title}, {listing(trial.suspects)}")
    if not tested:
        return
    yield by_case(
        [trial for item in tested for trial in item.trials],
        [
            ("Test", _name),
            ("$p$", lambda trial: str(trial.test.groups if isinstance(trial.test, Cochran) else trial.test.n)),
            ("Suspect", lambda trial: ", ".join(trial.suspects)),
            ("Quotient", lambda trial: "\u00a0/\u00a0".join(map(number, _quotient(trial)))),
            ("Statistic", lambda trial: number(trial.test.statistic)),
            ("5 %", lambda trial: number(trial.test.critical)),
            ("1 %", lambda trial: number(trial.critical)),
            ("Finding", _finding),
        ],
        "Each test with its critical values. For a pair, a value below the critical one is significant",
    )
    if any(isinstance(t.test, Cochran) and not t.test.balanced for item in tested for t in item.trials):
        yield Paragraph("Where cells differ in size, Cochran's critical values are those of the most frequent size.")
