import pytest

from tests.steps import Steps


@pytest.fixture
def run(tmp_path):
    """`run(batch)` gives the records of the notebook's steps."""
    return lambda batch: Steps(batch.write(tmp_path))
