import math

import pytest

from muhelpers.errors import CannotAssess
from muhelpers.selfcheck.example import Example
from muhelpers.uncertainty.semi_empirical import calibration_terms, combination
from tests.conftest import ROOT

CAMPAIGN = ROOT / "parameters" / "selfcheck" / "campaign.yaml"


def failures(outcome):
    return [
        check.get("component") or check["reason"] for check in outcome.content["checks"] if check["verdict"] != "pass"
    ]


def test_every_published_value_is_reproduced(outcome_of):
    outcome = outcome_of(CAMPAIGN)
    assert failures(outcome) == []
    assert outcome.verdict() == "pass"
    assert "equations 36 and 37" in outcome.text


def test_a_broken_formula_fails_the_selfcheck(outcome_of, monkeypatch):
    monkeypatch.setattr(calibration_terms.Drift, "u_rel", property(lambda drift: drift.limit / math.sqrt(6)))
    outcome = outcome_of(CAMPAIGN)
    assert outcome.verdict() == "fail"
    assert failures(outcome) == ["EURL 2017, annex H.2: Drift", "EURL 2017, annex H.3: U, option 2"]
    assert "does not reproduce" in outcome.first_page


def test_a_formula_that_gives_nothing_fails_it_too(outcome_of, monkeypatch):
    def refuse(budget):
        raise CannotAssess("it is broken")

    monkeypatch.setattr(combination.Budget, "u_c", property(refuse))
    assert failures(outcome_of(CAMPAIGN)) == ["it is broken"]


@pytest.mark.parametrize(
    ("printed", "computed", "agrees"),
    [("0.50", 0.505, True), ("0.50", 0.5051, False), ("0.5", 0.54, True), ("12", 12.6, False), ("1", math.nan, False)],
)
def test_the_tolerance_is_half_the_last_printed_digit(printed, computed, agrees):
    assert Example("", "", printed, computed).agrees is agrees


def test_a_wider_tolerance_needs_its_reason():
    with pytest.raises(ValueError, match="explanation"):
        Example("", "", "1.0", 2.0, tolerance=1)
