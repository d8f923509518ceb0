import pytest

from muhelpers.inputs.campaigns.bottom_up import BottomUp
from muhelpers.uncertainty import bottom_up


@pytest.fixture(scope="session")
def budget_of():
    """`budget_of(equation or model, inputs, **other keys)`"""

    def compute(model, inputs, **keys):
        equations = {"y": model} if isinstance(model, str) else model
        campaign = BottomUp.model_validate({"model": equations, "inputs": inputs, **keys})
        estimates = bottom_up.estimates(bottom_up.models(campaign), {})
        return bottom_up.budgets(estimates, campaign.coverage_factor, campaign.target_uncertainty)[0]

    return compute
