"""Each conversion of a stated uncertainty, as a formula and in a table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from muhelpers.document.blocks import Block, Formula
from muhelpers.document.numbers import NOTHING, exact, number, percent, quantity, tex, tex_exact, with_unit
from muhelpers.report.viewing import tabulate
from muhelpers.sources import EURL
from muhelpers.uncertainty.standard_uncertainty import VARIANCE_DIVISORS, StandardUncertainty

DISTRIBUTIONS = {"standard": "normal", "expanded": "normal", "observations": "mean of readings"}
_FIGURES = {"standard": "u", "expanded": "U", "observations": "s"}


def _radicand(term: StandardUncertainty) -> int | None:
    return len(term.stated.observations) if term.stated.observations else VARIANCE_DIVISORS.get(term.form)


def divisor_text(term: StandardUncertainty) -> str:
    return f"√{radicand}" if (radicand := _radicand(term)) else exact(term.divisor)


def _figure(term: StandardUncertainty) -> str:
    return number(term.figure) if term.form == "observations" else exact(term.figure)


def stated_text(term: StandardUncertainty) -> str:
    sign = f"{_FIGURES[term.form]}\u00a0=" if term.form in _FIGURES else "±"
    return f"{sign}\u00a0{with_unit(_figure(term), '%' if term.is_relative else term.unit)}"


def _conversion(term: StandardUncertainty) -> Formula:
    radicand = _radicand(term)
    symbol = "k" if term.form == "expanded" else r"\sqrt{n}" if term.form == "observations" else rf"\sqrt{{{radicand}}}"
    below = [] if term.form == "standard" else [(symbol, rf"\sqrt{{{radicand}}}" if radicand else exact(term.divisor))]
    above = _FIGURES.get(term.form, "a"), tex(_figure(term))
    if not term.is_relative:
        below.append(("x", tex_exact(term.value)))
    times = r" \cdot "
    hundred = "" if term.is_relative else f"100{times}"
    general, numbers = (rf"\frac{{{hundred}{above[i]}}}{{{times.join(part[i] for part in below)}}}" for i in (0, 1))
    return Formula(r"u_\mathrm{rel}", general, numbers, percent(term.u_rel, 4), EURL("annex E"), term.name)


def conversions(terms: Sequence[StandardUncertainty]) -> Iterator[Block]:
    """For terms of a relative budget."""
    yield tabulate(
        terms,
        [
            ("Source", lambda term: term.name),
            ("Value $x$", lambda term: NOTHING if term.value is None else with_unit(exact(term.value), term.unit)),
            ("Stated", stated_text),
            ("Distribution", lambda term: DISTRIBUTIONS.get(term.form, term.form)),
            ("Divisor", divisor_text),
            ("$u$", lambda term: NOTHING if term.value is None else quantity(term.u, term.unit)),
            (r"$u_\mathrm{rel}$ (%)", lambda term: number(term.u_rel)),
        ],
    )
    yield from (_conversion(term) for term in terms if term.form != "standard" or not term.is_relative)
