"""Method-validation and measurement-uncertainty reports from Jupyter workbooks."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from muhelpers.errors import InputError, MuhelpersError, RunError

__version__ = "0.1.0"
__all__ = ["InputError", "MuhelpersError", "RunError", "__version__", "check", "load", "new", "render", "run", "verify"]

# Imported on first use, so that `muhelpers --help` stays instant.
_HOMES = {
    "check": "muhelpers.inputs.loading",
    "load": "muhelpers.inputs.parameters",
    "new": "muhelpers.publish.starter",
    "render": "muhelpers.publish.pipeline",
    "run": "muhelpers.publish.pipeline",
    "verify": "muhelpers.publish.verification",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'muhelpers' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
