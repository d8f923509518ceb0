"""Starts the IPython kernel of a run, without the parts that only an interactive user needs."""

from __future__ import annotations

import gc
import sys

if __name__ == "__main__":
    gc.set_threshold(100_000)  # the default collects hundreds of times during the imports, and frees nothing
    # An entry of None makes the import fail at once; ipykernel then does without its debugger.
    sys.modules["debugpy"] = None  # type: ignore[assignment]
    from ipykernel.kernelapp import launch_new_instance

    launch_new_instance()
