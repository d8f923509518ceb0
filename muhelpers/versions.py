"""The versions of the software behind a report's numbers and pages."""

from __future__ import annotations

import platform
from importlib.metadata import version

from muhelpers import __version__

_PACKAGES = (
    "numpy", "scipy", "uncertainties", "pint", "pandas", "python-calamine",
    "matplotlib", "papermill", "nbconvert", "typst",
)  # fmt: skip


def versions() -> dict[str, str]:
    return {"muhelpers": __version__, "Python": platform.python_version()} | {name: version(name) for name in _PACKAGES}
