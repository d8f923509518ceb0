"""Does a new day's result, with the REU that pooled calibrations predict, hold the true concentration?"""

from functools import partial

import numpy as np

from muhelpers.inputs.campaigns.pooled_calibration import CALIBRATION, PooledCalibration
from muhelpers.inputs.tables import Table
from muhelpers.records import Note, records_of
from muhelpers.validation import pooled_calibration as pooled
from tests.coverage.scenario import Scenario, Trial

LEVELS = np.array([0.0, 10, 25, 50, 100, 200])
TRUTH = 80.0


def _day(rng, drift):
    """The responses to the standards and to the unknown."""
    x = np.append(LEVELS, TRUTH)
    responses = rng.normal(1, drift) * x + rng.normal(0, 0.04 * x + 1)
    return responses[:-1], responses[-1]


def _trial(days, drift, averaging, own_line, rng):
    rows = [
        {"series": str(day), "concentration": x, "response": y}
        for day in range(days)
        for x, y in zip(LEVELS.tolist(), _day(rng, drift)[0].tolist(), strict=True)
    ]
    campaign = PooledCalibration.model_validate({"upper_limit": 200})
    campaign.attach([Table.of("calibration", CALIBRATION, rows)])
    ranges = pooled.straight_ranges(pooled.response_curves(pooled.pools(campaign)), campaign)
    models = pooled.sd_models(ranges)
    (merit,) = pooled.figures_of_merit(models)
    standards, response = _day(rng, drift)
    slope, intercept = np.polyfit(LEVELS, standards, 1) if own_line else merit.straight.line.coefficients[::-1]
    result = (response - intercept) / slope
    expanded = result * merit.uncertainty.reu(result, averaging) / 100
    # The standing warning counts only in the situations that it names.
    notes = [each.text for each in records_of(models, merit) if isinstance(each, Note) and each.kind == "warning"]
    topics = ["few data", *["halve"] * (averaging == 2), *["hardly differ"] * (own_line and not drift)]
    warned = any(topic in text for text in notes for topic in topics)
    return Trial(abs(result - TRUTH) <= expanded, warned)


SCENARIOS = [
    Scenario("pooled", "12 days with 5 % drift, the authors' REU", partial(_trial, 12, 0.05, 2, False)),
    Scenario("pooled", "12 days with 5 % drift, the GUM's REU", partial(_trial, 12, 0.05, 1, False)),
    Scenario("pooled", "3 days with 5 % drift, the GUM's REU", partial(_trial, 3, 0.05, 1, False)),
    Scenario("pooled", "12 days with 5 % drift, own day's line, the GUM's REU", partial(_trial, 12, 0.05, 1, True)),
    Scenario("pooled", "12 days without drift, own day's line, the GUM's REU", partial(_trial, 12, 0.0, 1, True)),
]
