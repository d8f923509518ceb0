"""Does y ± U of a bottom-up budget hold the true value? Each trial draws the inputs' errors afresh."""

from functools import partial

import numpy as np

from muhelpers.inputs.campaigns.bottom_up import CALIBRATION, BottomUp
from muhelpers.inputs.tables import Spread, Table
from muhelpers.records import Note, records_of
from muhelpers.uncertainty import bottom_up
from tests.coverage.scenario import Scenario, Trial


def _trial(truth, rows=(), **keys):
    campaign = BottomUp.model_validate(keys | ({"data": {"calibration": "calibration.csv"}} if rows else {}))
    campaign.attach([Table.of("calibration", CALIBRATION, rows)])
    models = bottom_up.models(campaign)
    estimates = bottom_up.estimates(models, bottom_up.calibration(campaign, models))
    (budget,) = bottom_up.budgets(estimates, campaign.coverage_factor)
    records = records_of(budget.findings, bottom_up.assumptions(estimates))
    warned = any(isinstance(each, Note) and "covers" in each.text for each in records)
    return Trial(abs(budget.result.value - truth) <= budget.expanded, warned)


def _product(rng):
    relative = {"area": 0.10, "slope": 0.03, "standard": 0.025, "recovered": 0.025}
    inputs = {name: {"value": rng.normal(1, u), "u": u} for name, u in relative.items()}
    return _trial(1, model={"x": "area * standard / (slope * recovered)"}, inputs=inputs)


def _three_readings(coverage_factor, rng):
    inputs = {
        "reading": {"observations": rng.normal(10, 0.5, 3).tolist()},
        "factor": {"value": 1 + rng.uniform(-0.01, 0.01), "tolerance": 0.01},
    }
    return _trial(10, model={"x": "reading * factor"}, inputs=inputs, coverage_factor=coverage_factor)


def _line(rng):
    rows = [
        {
            "concentration": rng.normal(x, 0.1),
            "u_concentration": Spread(0.1, False),
            "response": rng.normal(1 + 2 * x, 0.2),
            "u_response": Spread(0.2, False),
        }
        for x in np.arange(1.0, 7.0)
    ]
    inputs = {"y": {"value": rng.normal(11, 0.1), "u": 0.1}}
    return _trial(5, rows, model={"x": "(y - intercept) / slope"}, inputs=inputs)


def _uncorrected(rng):
    efficiency = rng.uniform(0.7, 1.2)
    inputs = {"found": {"value": rng.normal(efficiency, 0.05), "u": 0.05}, "eta": {"value": efficiency, "u": 0.03}}
    return _trial(1, model={"x": "found / eta"}, inputs=inputs, assumed={"eta": {"low": 0.7, "high": 1.2}})


SCENARIOS = [
    Scenario("bottom-up", "a product of four inputs, the largest with u = 10 %", _product),
    Scenario("bottom-up", "three readings dominate, k = 2", partial(_three_readings, 2)),
    Scenario("bottom-up", "three readings dominate, k from Student's t", partial(_three_readings, "student")),
    Scenario("bottom-up", "a line of six standards, uncertain in both axes", _line),
    Scenario("bottom-up", "an efficiency from 0.7 to 1.2 taken as 1", _uncorrected),
]
