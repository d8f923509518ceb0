"""The propagation of distributions by Monte Carlo, and its verdict on the first-order result (JCGM 101, 7 and 8)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from muhelpers.errors import CannotAssess
from muhelpers.inputs.equations.arithmetic import evaluate
from muhelpers.inputs.equations.syntax import FUNCTIONS
from muhelpers.records import EVERYTHING, Check, Criterion, NotAssessed, Note, Record, Result, Scope, attempt
from muhelpers.rounding import decimals_for
from muhelpers.sources import GUM_MONTE_CARLO
from muhelpers.stats.distributions import t_quantile
from muhelpers.uncertainty.bottom_up.combination import Budget
from muhelpers.uncertainty.bottom_up.input_estimates import System
from muhelpers.uncertainty.bottom_up.sampling import Sampler, student_dof
from muhelpers.uncertainty.bottom_up.tally import Tally

PROBABILITY = 0.95
_NAME, _TITLE, _CLAUSE = "monte_carlo.first_order", "First order against Monte Carlo", GUM_MONTE_CARLO("8.1")
_FUNCTIONS = {name: getattr(np, "log" if name == "ln" else name) for name in (*FUNCTIONS, "divide", "pow")}
_CHUNK = 50_000
_FEWEST_CHUNKS = 10
_MOST_UNDEFINED = 0.001
_UNSETTLED_SD = 0.03
_BINS = 80
_ROUNDING = 1e-13


@dataclass(frozen=True)
class Simulation:
    """`mean` and `u` are None where an input's t distribution has none. `errors` are those of u, low and high."""

    budget: Budget
    draws: int
    undefined: int
    seed: int
    mean: float | None
    u: float | None
    interval: tuple[float, float]
    shortest: tuple[float, float]
    errors: tuple[float, float, float]
    edges: tuple[float, ...]
    densities: tuple[float, ...]

    @property
    def scope(self) -> Scope:
        return self.budget.scope

    @property
    def k_p(self) -> float:
        """The factor that gives the first-order interval the same probability, whatever k is reported."""
        return t_quantile((1 + PROBABILITY) / 2, self.budget.dof)

    @property
    def first_order(self) -> tuple[float, float]:
        result = self.budget.result
        return result.value - self.k_p * result.u_c, result.value + self.k_p * result.u_c

    @property
    def distances(self) -> tuple[float, float]:
        """JCGM 101, 8.1."""
        return abs(self.first_order[0] - self.interval[0]), abs(self.first_order[1] - self.interval[1])

    @property
    def tolerance(self) -> float:
        """Half a unit in the first significant digit of u (JCGM 101, 7.9.2); of the draws' if u_c is zero."""
        u = self.budget.result.u_c or (self.interval[1] - self.interval[0]) / (2 * self.k_p)
        return max(0.5 * 10.0 ** -decimals_for(u, 1) if u else 0.0, _ROUNDING * abs(self.budget.result.value))

    @property
    def check(self) -> Check:
        case = self.budget.inputs.case
        criterion = Criterion(_NAME, _TITLE, _CLAUSE, high=self.tolerance, unit=case.unit, severity=case.severity)
        adequate = criterion.admits(max(self.distances))
        reason = "" if adequate else "report the Monte Carlo interval"
        return criterion.decide(adequate, self.scope, max(self.distances), reason)

    def records(self) -> Iterable[Record]:
        yield Result("monte_carlo.seed", self.seed, "", EVERYTHING)
        yield Result("monte_carlo.draws", self.draws, "", self.scope)
        names = ("mean", "u", "low", "high", "shortest_low", "shortest_high", "d_low", "d_high", "tolerance")
        values = (self.mean, self.u, *self.interval, *self.shortest, *self.distances, self.tolerance)
        for name, value in zip(names, values, strict=True):
            if value is not None:
                yield Result(f"monte_carlo.{name}", value, self.budget.result.unit, self.scope)
        yield self.check
        yield from (Note("warning", text, self.scope, GUM_MONTE_CARLO(clause)) for text, clause in self._warnings())

    def _warnings(self) -> Iterator[tuple[str, str]]:
        if self.undefined:
            yield f"The model is not defined for {self.undefined} of the {self.draws} draws, which are left out.", "7.4"
        if self.u is None:
            text = "An input has at most two degrees of freedom, so the draws have no standard deviation."
            yield f"{text} Their interval holds.", "6.4.9"
        elif self.errors[0] > _UNSETTLED_SD * self.u:
            text = "The standard deviation of the draws does not settle, as when a divisor comes near zero."
            yield f"{text} Rely on their interval.", "7.9"
        ends = list(zip(self.distances, self.errors[1:], strict=True))
        if max(d - 2 * error for d, error in ends) < self.tolerance < max(d + 2 * error for d, error in ends):
            yield "The verdict on first order is within the scatter of the draws. More draws would settle it.", "8.1"


def simulate(system: System, draws: int, seed: int) -> Tally:
    """Work out the model for every draw, a chunk at a time."""
    sampler, tally = Sampler(system, seed), Tally(PROBABILITY)
    chunks = max(_FEWEST_CHUNKS, math.ceil(draws / _CHUNK))
    with np.errstate(all="ignore"):  # the tally counts the draws that are not defined
        for chunk in range(chunks):
            size = (draws + chunk) // chunks
            values = sampler.draw(size)
            for name, tree in system.equations.items():
                values[name] = evaluate(tree, values, _FUNCTIONS)
            tally.add(np.broadcast_to(values[system.measurand], size))
    return tally


def monte_carlo(
    budgets: Sequence[Budget | NotAssessed], draws: int = 1_000_000, seed: int = 1
) -> list[Simulation | NotAssessed]:
    """Each budget again, from the distributions of its inputs. Every one starts from the same seed."""
    return [
        attempt(partial(_simulation, each, draws, seed), _NAME, _TITLE, each.scope, _CLAUSE, required=True)
        for each in budgets
        if isinstance(each, Budget)
    ]


def _simulation(budget: Budget, draws: int, seed: int) -> Simulation:
    system = budget.inputs.system
    if not any(estimate.u for estimate in system.estimates.values()):
        raise CannotAssess("no input has an uncertainty")
    tally = simulate(system, draws, seed)
    if tally.undefined > _MOST_UNDEFINED * draws:
        raise CannotAssess(
            f"the model is not defined for {tally.undefined} of the {draws} draws, so the inputs' distributions reach "
            "values that are impossible, and the first-order result is in doubt too"
        )
    if not math.isfinite(tally.sd):
        raise CannotAssess("the draws give numbers too large to work with")
    fewest = min(map(student_dof, system.estimates.values()))
    low, high = interval = tally.symmetric_interval()
    margin = 0.35 * (high - low)
    edges = np.unique(np.linspace(low - margin, high + margin, _BINS + 1))
    return Simulation(
        budget,
        draws,
        tally.undefined,
        seed,
        tally.mean if fewest > 1 else None,
        tally.sd if fewest > 2 else None,
        interval,
        tally.shortest_interval(),
        tally.standard_errors(),
        tuple(edges.tolist()),
        tuple(tally.densities(edges).tolist()),
    )
