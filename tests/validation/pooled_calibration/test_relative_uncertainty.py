import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from muhelpers.validation.pooled_calibration.relative_uncertainty import RelativeUncertainty

MODELS = st.builds(
    RelativeUncertainty,
    st.floats(1, 50),
    st.floats(0.001, 0.1),
    st.floats(0.01, 5),
    st.floats(0, 0.3),
    st.floats(-1, 5),
)


@given(MODELS)
def test_the_figures_of_merit_are_where_equation_4_says(model):
    assert model.reu(model.lla()) == pytest.approx(100)
    assert model.reu(model.lla(1), 1) == pytest.approx(100)
    assert model.reu(model.sbr_exact) == pytest.approx(math.sqrt(2) * model.breu())
    assert model.reu(1e13) == pytest.approx(model.breu())
    assert model.reu(7, 1) == pytest.approx(math.sqrt(2) * model.reu(7))


def test_scatter_as_large_as_the_signal_has_no_lower_limit():
    assert RelativeUncertainty(1, 0.1, 1, 0.8, 1).lla() is None
