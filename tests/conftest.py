import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
settings.register_profile("quick", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("quick")

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def shared():
    """Other people's data, which is kept beside the checkout and never in it."""
    folder = ROOT.parent / "shared"
    if not (folder / "public").is_dir():
        pytest.skip("the public data in ../shared is not here")
    return folder


@pytest.fixture
def write_campaign(tmp_path):
    """`write_campaign(yaml, samples=csv)` writes campaign.yaml and samples.csv, and gives the campaign's path."""

    def write(yaml, **tables):
        for role, text in tables.items():
            (tmp_path / f"{role}.csv").write_text(text, encoding="utf-8")
        (tmp_path / "campaign.yaml").write_text(yaml, encoding="utf-8")
        return tmp_path / "campaign.yaml"

    return write


@pytest.fixture(scope="session")
def outcome_of():
    """`outcome_of(campaign_path)` runs the campaign's notebook without a kernel."""
    from tests.outcome import Outcome

    return lambda path: Outcome(Path(path))


@pytest.fixture(scope="session")
def _milk_report(tmp_path_factory):
    import muhelpers

    return muhelpers.run(ROOT / "parameters/semi_empirical/campaign.yaml", tmp_path_factory.mktemp("milk")).folder


@pytest.fixture
def milk_report(_milk_report, tmp_path):
    """A copy of the report folder of annex H's milk."""
    return shutil.copytree(_milk_report, tmp_path / "report")
