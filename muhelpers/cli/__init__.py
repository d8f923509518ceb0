"""The command line. Nothing heavy is imported until a command runs."""

from __future__ import annotations

import gc
import io
import signal
import sys
import threading
from collections.abc import Sequence

from muhelpers.cli.arguments import parser
from muhelpers.errors import MuhelpersError

__all__ = ["main", "program"]


def program() -> None:
    """`main` in a process of its own, which is too short-lived for garbage collection to be worth its time."""
    gc.set_threshold(100_000)
    status = main()
    gc.freeze()
    raise SystemExit(status)


def main(argv: Sequence[str] | None = None) -> int:
    """0: done; 1: a criterion fails under --strict, or a difference is found; 2: bad input or a failed run."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    arguments = parser().parse_args(argv)
    # JupyterLab brings this along; jsonschema then spends over a second importing it, for nothing that we use.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    if threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        from muhelpers.cli import commands

        status: int = getattr(commands, arguments.command)(arguments)
    except MuhelpersError as error:
        print(f"Error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("Interrupted. No unfinished report is left.", file=sys.stderr)
        return 2
    return status
