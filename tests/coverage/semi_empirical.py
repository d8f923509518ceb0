"""Fortified samples at three levels. Every certificate's error is drawn once and then holds for the campaign."""

import math
from functools import partial

from muhelpers.inputs.campaigns.semi_empirical import SAMPLES, SemiEmpirical
from muhelpers.inputs.tables import Table
from muhelpers.uncertainty import semi_empirical
from tests.coverage.scenario import Scenario, Trial

CAMPAIGN = SemiEmpirical.model_validate(
    {
        "fortification": {"solution": {"u": "2.5 %"}},
        "calibration": {"rrf_rsd": "6 %", "points": "5"},
        "standards": {"labelled solution": {"u": "2.5 %"}},
    }
)


def trial(random, levels, replicates, bias):
    """`bias` is the SD of the method's own bias; the scatter is 12 %."""
    recovery = random.normal(1, bias) * random.normal(1, 0.025) * random.normal(1, 0.06 / math.sqrt(5))
    added = random.normal(1, 0.025)
    rows = (
        {"level": level, "result": level * added * recovery * random.normal(1, 0.12)}
        for level in levels
        for _ in range(replicates)
    )
    samples = Table.of("samples", SAMPLES, rows)
    CAMPAIGN.attach([samples])
    budget, *_ = semi_empirical.budget(
        semi_empirical.precision(samples),
        semi_empirical.bias(samples, semi_empirical.fortification(CAMPAIGN.fortification)),
        semi_empirical.calibration(CAMPAIGN),
        semi_empirical.drift(CAMPAIGN),
        semi_empirical.standards(CAMPAIGN.standards),
    )
    result = recovery * random.normal(1, 0.12)
    return Trial(abs(result - 1) <= result * budget.expanded / 100, any("few data" in n.text for n in budget.notes))


SCENARIOS = [
    Scenario("semi-empirical", situation, partial(trial, levels=levels, replicates=replicates, bias=bias))
    for situation, levels, replicates, bias in (
        ("3 levels × 6 results, as in annex H", (0.5, 1.0, 1.5), 6, 0.04),
        ("the same, with a bias as large as the scatter", (0.5, 1.0, 1.5), 6, 0.12),
        ("1 level × 3 results", (1.0,), 3, 0.04),
    )
]
