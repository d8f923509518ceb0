import pytest

from tests.coverage.simulation import measure, scenarios

TRIALS = 200  # a rate of 5 % is then known to 1.5 points


@pytest.mark.parametrize("scenario", scenarios(), ids=lambda scenario: f"{scenario.route}: {scenario.situation}")
def test_the_interval_holds_the_truth_or_the_report_warns(scenario):
    assert measure(scenario, TRIALS).missed_silently <= 10
