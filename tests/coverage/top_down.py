"""A method whose error has a part for each matrix and a part for each batch. The true content is 1."""

import datetime
from functools import partial

import numpy as np

from muhelpers.dioxins import compliance
from muhelpers.inputs.campaigns.compliance import Compliance
from muhelpers.inputs.campaigns.top_down import TopDown
from muhelpers.inputs.congeners import PCDD_F, tefs
from muhelpers.inputs.tables import Spread, Table
from muhelpers.records import Note, records_of
from muhelpers.uncertainty import top_down
from tests.coverage.scenario import Scenario, Trial

BATCH, MATRIX, REFERENCE = 0.08, 0.08, 0.02
DAY = datetime.date(2025, 1, 1)


def _attached(campaign, **tables):
    campaign.attach(Table.of(role, campaign.TABLES[role], rows) for role, rows in tables.items())
    return campaign


def _warned(*steps):
    return any(isinstance(record, Note) and "95 %" in record.text for record in records_of(*steps))


def _trial(random, tables, matrix=MATRIX):
    data = top_down.evidence(_attached(TopDown(), **tables))
    precision, bias = top_down.precision(data), top_down.bias(data, top_down.fortification({}))
    (budget,) = top_down.budget(precision, bias)
    result = random.normal(1, matrix) * random.normal(1, BATCH)
    return Trial(abs(result - 1) <= result * budget.expanded / 100, _warned(precision.values(), bias.values(), budget))


def _qc(random, count):
    return [{"result": x} for x in random.normal(1, BATCH, count).tolist()]


def _rounds(random, count):
    given = {"u_assigned": Spread(100 * REFERENCE, True), "sigma_p": Spread(10, True)}
    results = random.normal(1, MATRIX, count) * random.normal(1, BATCH, count)
    return [
        {"material": str(place), "result": x, "assigned": random.normal(1, REFERENCE), **given}
        for place, x in enumerate(results.tolist())
    ]


def control_samples_and_rounds(random, results, rounds):
    return _trial(random, {"qc": _qc(random, results), "proficiency": _rounds(random, rounds)})


def one_crm(random):
    certified = {"certified": random.normal(1, REFERENCE), "u": Spread(100 * REFERENCE, True)}
    results = random.normal(1, MATRIX) * random.normal(1, BATCH, 6)
    return _trial(random, {"qc": _qc(random, 20), "reference": [{"result": x, **certified} for x in results.tolist()]})


def duplicates_of_one_batch(random):
    """Within a batch the scatter is 3 %, and the reference material has no matrix effect to make up for it."""
    pairs = [
        {"sample": str(n // 2), "date": DAY, "result": x} for n, x in enumerate(random.normal(1, 0.03, 40).tolist())
    ]
    certified = {"certified": random.normal(1, REFERENCE), "u": Spread(100 * REFERENCE, True)}
    reference = [{"result": x, **certified} for x in random.normal(1, BATCH, 6).tolist()]
    return _trial(random, {"duplicates": pairs, "reference": reference}, matrix=0)


def correlated_congeners(random):
    """Each congener gives the same TEQ and is known to 10 %, half of whose variance they all share."""
    errors = 0.1 * np.sqrt(0.5) * (random.normal() + random.normal(size=len(PCDD_F)))
    factors = tefs()
    results = [
        {"analyte": name, "result": (1 + e) / factors[name] / 17}
        for name, e in zip(PCDD_F, errors.tolist(), strict=True)
    ]
    known = [{"analyte": name, "u": Spread(10, True)} for name in PCDD_F]
    campaign = _attached(Compliance(), results=results, uncertainty=known)
    estimates = compliance.uncertainties(compliance.contents(campaign), campaign)
    (mean,) = compliance.means(estimates)
    return Trial(abs(mean.upper - 1) <= mean.expanded.used, _warned(estimates))


SCENARIOS = [
    Scenario(
        "top-down",
        "20 control results, 6 proficiency rounds",
        partial(control_samples_and_rounds, results=20, rounds=6),
    ),
    Scenario("top-down", "5 control results, 2 rounds", partial(control_samples_and_rounds, results=5, rounds=2)),
    Scenario("top-down", "one reference material, with a bias that differs by matrix", one_crm),
    Scenario("top-down", "precision from duplicates within one batch", duplicates_of_one_batch),
    Scenario("top-down", "a TEQ from 17 equal congeners, correlated by 0.5", correlated_congeners),
]
