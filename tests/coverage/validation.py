"""One fortification level on a few days. The new result comes from another day."""

from functools import partial

from muhelpers import validation
from muhelpers.inputs.campaigns.standard import Standard
from muhelpers.inputs.tables import Table
from muhelpers.inputs.validation.layouts import SAMPLES
from muhelpers.records import Note
from tests.coverage.scenario import Scenario, Trial

CAMPAIGN = Standard.model_validate({"unit": "mg/kg", "fortification": {"solution": {"u": "1 %"}}})
REPEATABILITY = 0.04


def trial(random, route, days, between, bias):
    """`between` is the SD between days, and `bias` that of the method's own bias."""
    recovery, added = random.normal(1, bias), random.normal(1, 0.01)
    rows = (
        {"series": str(day), "level": 1.0, "result": added * recovery * effect * random.normal(1, REPEATABILITY)}
        for day, (replicates, effect) in enumerate(zip(days, random.normal(1, between, len(days)), strict=True))
        for _ in range(replicates)
    )
    CAMPAIGN.attach([Table.of("samples", SAMPLES, rows)])
    samples = validation.samples(CAMPAIGN, {})
    outliers = validation.outliers(samples, CAMPAIGN)
    steps = validation.precision(outliers, CAMPAIGN), validation.recovery(outliers, samples, CAMPAIGN)
    if route == "basic":
        (budget,) = validation.uncertainty_from_precision(*steps).values()
    else:
        (budget,) = validation.uncertainty(*steps, validation.fortification(CAMPAIGN.fortification)).values()
    result = recovery * random.normal(1, between) * random.normal(1, REPEATABILITY)
    warned = any(isinstance(record, Note) and "95 %" in record.text for record in budget.records())
    return Trial(abs(result - 1) <= result * budget.expanded / 100, warned)


SCENARIOS = [
    Scenario(f"validation, {route}", situation, partial(trial, route=route, days=days, between=between, bias=bias))
    for route, situation, days, between, bias in (
        ("full", "3 days × 6, days differ by half of s_r", (6, 6, 6), 0.02, 0.03),
        ("full", "3 days × 6, days differ by twice s_r", (6, 6, 6), 0.08, 0.03),
        ("standard", "7, 3 and 3 results, days differ by s_r", (7, 3, 3), 0.04, 0.03),
        ("standard", "2 days × 4, days differ by twice s_r", (4, 4), 0.08, 0.03),
        ("basic", "5, 3 and 3 results, a bias as large as s_r", (5, 3, 3), 0.02, 0.04),
    )
]
