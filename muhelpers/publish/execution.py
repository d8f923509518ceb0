"""Run a notebook with papermill, on a kernel of this very Python that reads stored copies of the inputs."""

from __future__ import annotations

import asyncio
import json
import logging
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from muhelpers.errors import RunError
from muhelpers.inputs.files import COPIES_VARIABLE
from muhelpers.publish import notebooks
from muhelpers.publish.collection import failure, step_name

CELL_TIMEOUT = 600
_START_ATTEMPTS = 3  # two kernels that start together can pick the same port
_SILENT = logging.getLogger("muhelpers.kernel")
_SILENT.addHandler(logging.NullHandler())
_SILENT.propagate = False


class NotebookFailed(RunError):
    """`notebook` is executed as far as it got."""

    def __init__(self, message: str, notebook: Any = None) -> None:
        super().__init__(message)
        self.notebook = notebook


def execute(
    source: bytes,
    campaign: str,
    inputs: Mapping[str, bytes],
    cwd: Path | None = None,
    timeout: int = CELL_TIMEOUT,
    progress: bool = False,
    on_client: Callable[[Any], object] | None = None,
) -> Any:
    """The executed notebook. `inputs` are the bytes that were checked, so a file that changes now has no effect."""
    with tempfile.TemporaryDirectory(prefix="muhelpers-", ignore_cleanup_errors=True) as name:
        scratch = Path(name)
        copies = {named: str(scratch / f"input-{index}") for index, named in enumerate(inputs)}
        for named, copy in copies.items():
            Path(copy).write_bytes(inputs[named])
        (scratch / "copies.json").write_text(json.dumps(copies), encoding="utf-8")
        for _ in range(_START_ATTEMPTS):
            with _kernel(scratch, cwd or scratch) as manager:
                client = _client(_parameterised(source, campaign), manager, timeout, progress)
                if on_client:
                    on_client(client)
                if _connect(client):
                    return _run(client, timeout)
        said = (scratch / "kernel.log").read_text(encoding="utf-8", errors="replace").strip()[-400:]
        raise RunError(f"The Python kernel does not start. Reinstall ipykernel, or let it use local ports. {said}")


def _parameterised(source: bytes, campaign: str) -> Any:
    from nbformat import NotebookNode
    from papermill.parameterize import parameterize_notebook

    notebook = notebooks.parsed(source, "the notebook")
    notebook.metadata.papermill = NotebookNode()
    for cell in notebook.cells:
        cell.metadata.setdefault("tags", [])
    return parameterize_notebook(notebook, {"campaign": campaign}, kernel_name="python3", language="python")


@contextmanager
def _kernel(scratch: Path, cwd: Path) -> Iterator[Any]:
    import zmq
    from jupyter_client.kernelspec import KernelSpec
    from jupyter_client.manager import AsyncKernelManager
    from jupyter_core.utils import run_sync

    class OwnKernel(AsyncKernelManager):
        """A user-level `python3` kernel must not win over the running environment."""

        @property
        def kernel_spec(self) -> KernelSpec:
            argv = [sys.executable, "-P", "-m", "muhelpers.publish.kernel", "-f", "{connection_file}"]
            return KernelSpec(argv=argv, language="python", metadata={"supported_encryption": "curve"})

    manager = OwnKernel(connection_file=str(scratch / "kernel.json"), log=_SILENT)
    if manager.has_trait("transport_encryption") and zmq.has("curve") and _kernel_can_encrypt():
        manager.transport_encryption = "auto"
    environment = os.environ | {
        COPIES_VARIABLE: str(scratch / "copies.json"),
        "IPYTHONDIR": str(scratch),  # no start-up files or history of the user's
        "OPENBLAS_NUM_THREADS": "1",  # sums then add up in one order
    }
    with (scratch / "kernel.log").open("wb") as log:
        try:
            run_sync(manager.start_kernel)(
                cwd=str(cwd), env=environment, stdin=subprocess.DEVNULL, stdout=log, stderr=log
            )
            yield manager
        finally:
            if manager.has_kernel:
                with suppress(RuntimeError, OSError):
                    run_sync(manager.shutdown_kernel)(now=True)


def _kernel_can_encrypt() -> bool:
    from importlib.metadata import version

    return tuple(map(int, version("ipykernel").split(".")[:2])) >= (7, 3)


def _client(notebook: Any, manager: Any, timeout: int, progress: bool) -> Any:
    from papermill.clientwrap import PapermillNotebookClient
    from papermill.engines import NotebookExecutionManager

    bar = {"desc": "Computing", "leave": False} if progress else False
    tracker = NotebookExecutionManager(notebook, progress_bar=bar, autosave_cell_every=0)
    tracker.notebook_start()
    return PapermillNotebookClient(
        tracker,
        km=manager,
        timeout=timeout,
        startup_timeout=60,
        iopub_timeout=60,
        shutdown_kernel="immediate",
        log=_SILENT,
    )


def _connect(client: Any) -> bool:
    try:
        client.start_new_kernel_client()
    except RuntimeError:
        return False
    return True


def _run(client: Any, timeout: int) -> Any:
    from nbclient.exceptions import CellTimeoutError, DeadKernelError

    notebook = client.nb
    try:
        client.execute()
    except (CellTimeoutError, DeadKernelError) as error:
        started = [index for index, cell in enumerate(notebook.cells) if cell.metadata.papermill["start_time"]]
        late = f"did not finish in {timeout} s. Mend it, or allow more time with --timeout."
        dead = "failed: its kernel died, perhaps for lack of memory. Run it again with other programs closed."
        what = late if isinstance(error, CellTimeoutError) else dead
        raise NotebookFailed(f"{step_name(notebook, max(started, default=0))} {what}", notebook) from None
    finally:
        _cancel_waiting_tasks()
        client.nb_man.notebook_complete()
        if client.kc:
            client.kc.stop_channels()
    if message := failure(notebook):
        raise NotebookFailed(message, notebook)
    return notebook


def _cancel_waiting_tasks() -> None:
    """After Ctrl-C or a time-out nbclient's tasks still wait, and would print a traceback when the kernel goes."""
    from jupyter_core.utils import ensure_event_loop

    loop = ensure_event_loop()
    if not loop.is_running() and (waiting := asyncio.all_tasks(loop)):
        for task in waiting:
            task.cancel()
        loop.run_until_complete(asyncio.gather(*waiting, return_exceptions=True))
