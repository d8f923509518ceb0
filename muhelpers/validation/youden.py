"""Ruggedness by Youden's eight trials (EUR 24105, 5.2.2)."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from muhelpers.errors import CannotAssess
from muhelpers.inputs.campaigns.full import Full
from muhelpers.inputs.tables import Table
from muhelpers.records import NotAssessed, Note, Record, Result, Scope
from muhelpers.stats.comparisons import FTest, TTest, f_test, t_test
from muhelpers.stats.spread import mean, rms
from muhelpers.validation.accuracy.scatter import Deviation, Precision
from muhelpers.validation.steps import Assessed, by_analyte, diagnostic, each, nearest, rows_by, tested, tried

RUGGEDNESS = diagnostic("ruggedness.overall", "Ruggedness overall (F)", "5.2.2")
EFFECT = diagnostic("ruggedness.effect", "Effect of a factor (t)", "5.2.2")
# Table 4: in which of the trials 1 to 8 a factor has its original value.
SIGNS = {
    "A": "++++----",
    "B": "++--++--",
    "C": "+-+-+-+-",
    "D": "++----++",
    "E": "+-+--+-+",
    "F": "+--++--+",
    "G": "+--+-++-",
}
_DEPARTURE = (
    "The signs of factors F and G are those of table 4, and the standard deviation of the effects has the root that "
    "the text omits. Effects are judged against the within-laboratory reproducibility where it is known: the "
    "guideline's t, shown beside, compares them with each other, so that three equally large effects all pass."
)


@dataclass(frozen=True)
class Effect:
    """`factor` is None for a letter that changes nothing. `test` is against s_WR if known, else the guideline's."""

    letter: str
    factor: str | None
    size: float
    guideline_test: TTest
    test: TTest


@dataclass(frozen=True)
class Ruggedness:
    """`trials` are the means y₁ to y₈, and `unchanged` that of trial 0. `s_wr` is scaled to the trials' mean."""

    scope: Scope
    trials: tuple[float, ...]
    unchanged: float | None
    effects: tuple[Effect, ...]
    sd: float
    s_wr: Deviation | None
    overall: FTest | NotAssessed
    unit: str

    def records(self) -> Iterable[Record]:
        for effect in self.effects:
            scope = replace(self.scope, component=effect.letter)
            yield Result(EFFECT.name, effect.size, self.unit, scope)
            yield Result("ruggedness.t", effect.guideline_test.statistic, scope=scope)
            if effect.factor is not None:
                yield tested(EFFECT, effect.test, scope, f"control {effect.factor or 'this factor'} closely")
        yield Result("ruggedness.sd", self.sd, self.unit, self.scope)
        yield tested(RUGGEDNESS, self.overall, self.scope)
        yield Note("departure", _DEPARTURE, source=EFFECT.source)


def effect(signs: str, trials: Iterable[float]) -> float:
    """The mean of the four trials with the original value, less that of the four with the changed one."""
    return math.fsum(y if sign == "+" else -y for sign, y in zip(signs, trials, strict=True)) / 4


def _ruggedness(rows: Table, levels: list[Precision], campaign: Full) -> Ruggedness:
    scope = Scope(rows.rows[0].analyte)
    means = {trial: mean(own.numbers("result")) for trial, own in rows.groups("trial").items()}
    if missing := [str(trial) for trial in range(1, 9) if trial not in means]:
        raise CannotAssess(f"Youden's design needs all eight trials, and lacks {', '.join(missing)}")
    trials = tuple(means[trial] for trial in range(1, 9))
    sizes = {letter: effect(signs, trials) for letter, signs in SIGNS.items()}
    sd, content = math.sqrt(2) * rms(sizes.values()), mean(trials)
    s_wr = None
    if content > 0 and levels and (near := nearest(levels, content, lambda own: own.overall.mean)).rsd_wr:
        s_wr = replace(near.reproducibility, sd=near.rsd_wr * content / 100)

    factors: Mapping[str, str] = {str(k): name for k, name in campaign.factors.items()} or dict.fromkeys(SIGNS, "")
    effects = []
    for letter, size in sizes.items():
        guideline = t_test(size, sd * math.sqrt(2 / len(SIGNS)), len(SIGNS) - 1)
        # The difference of two means of four results has half the variance of one result.
        test = t_test(size, s_wr.sd / math.sqrt(2), s_wr.dof) if s_wr else guideline
        effects.append(Effect(letter, factors.get(letter), size, guideline, test))

    def overall() -> FTest:
        if s_wr is None:
            raise CannotAssess("the within-laboratory reproducibility is not known")
        return f_test(sd**2, s_wr.sd**2, (len(SIGNS), s_wr.dof))

    outcome = tried(RUGGEDNESS, scope, overall)
    return Ruggedness(scope, trials, means.get(0), tuple(effects), sd, s_wr, outcome, campaign.unit)


def ruggedness(precision: Assessed[Precision], campaign: Full) -> Assessed[Ruggedness]:
    """The effect of each factor. It is required unless the campaign says why it was not examined."""
    levels = by_analyte({scope: own for scope, own in precision.items() if isinstance(own, Precision) and own.rsd_wr})
    trials = rows_by(campaign, "ruggedness", of="ruggedness", required="ruggedness" not in campaign.not_examined)
    return each(
        replace(RUGGEDNESS, title="Ruggedness"),
        trials,
        lambda rows: _ruggedness(rows, levels.get(rows.rows[0].analyte, []), campaign),
        required=True,
    )
