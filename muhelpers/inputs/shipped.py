"""The notebooks and example campaigns that ship with the package."""

from __future__ import annotations

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from muhelpers.inputs.campaign import Campaign

NOTEBOOKS = {
    "full": "full validation of a method (EUR 24105, chapter 5)",
    "standard": "standard validation (EUR 24105, chapter 6)",
    "basic": "basic validation at one level (EUR 24105, chapter 7)",
    "verification": "does a validated method still perform as claimed?",
    "semi_empirical": "uncertainty from validation data and certificates",
    "top_down": "uncertainty from QC, reference materials and proficiency tests",
    "bottom_up": "uncertainty from a measurement equation, with Monte Carlo",
    "pooled_calibration": "uncertainty and working range from pooled calibrations",
    "ad_hoc": "uncertainty for a matrix with no validation; the notebook to copy",
    "isotope_dilution": "a dioxin batch from peak areas to the test report",
    "compliance": "TEQs and decisions against maximum levels",
    "interlaboratory": "repeatability and reproducibility from a collaborative trial",
}
SELFCHECK = "selfcheck"

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel has them inside the package, a checkout beside it.
_ROOT = _PACKAGE / "shipped" if (_PACKAGE / "shipped").is_dir() else _PACKAGE.parent


def notebook_path(name: str) -> Path:
    return _ROOT / "notebooks" / f"{name}.ipynb"


def example_folder(name: str) -> Path:
    return _ROOT / "parameters" / name


def is_shipped(name: object) -> bool:
    return isinstance(name, str) and (name in NOTEBOOKS or name == SELFCHECK)


def schema_of(name: str) -> type[Campaign]:
    schema: type[Campaign] = import_module(f"muhelpers.inputs.campaigns.{name}").SCHEMA
    return schema
