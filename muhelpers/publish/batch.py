"""Many campaigns at once, on a pool of processes or on a Dask cluster. One failure does not stop the rest."""

from __future__ import annotations

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

from muhelpers.errors import InputError, MuhelpersError, Problem
from muhelpers.publish.manifest import MANIFEST
from muhelpers.publish.pipeline import Report, campaign_name, run


@dataclass(frozen=True)
class Outcome:
    """A campaign's report, or the error that prevented it."""

    campaign: Path
    report: Report | None = None
    error: str = ""


def campaigns_in(paths: Iterable[Path]) -> list[Path]:
    """Files as named, and of a folder every YAML file with a `notebook` key, outside report folders."""
    found: list[Path] = []
    for path in paths:
        within = list(_search(path)) if path.is_dir() else [path]
        if not within:
            raise InputError(Problem(str(path), "the folder holds no campaign file", "Start one with `muhelpers new`"))
        found += within
    return list({path.resolve(): path for path in found}.values())


def _search(folder: Path) -> Iterator[Path]:
    for path in [] if (folder / MANIFEST).exists() else sorted(folder.glob("[!.]*")):
        if path.is_dir() and not path.is_symlink():
            yield from _search(path)
        elif path.suffix.lower() in (".yaml", ".yml") and (path.stem == "campaign" or _names_a_notebook(path)):
            yield path


def _names_a_notebook(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return b"notebook:" in file.read(1 << 21).replace(b"\0", b"")
    except OSError:
        return True  # so that the run says what is wrong with it


def _folder_names(campaigns: Sequence[Path]) -> Iterator[str]:
    taken: set[str] = set()
    for name in map(campaign_name, campaigns):
        free = next(each for n in count(1) if (each := name + f"-{n}" * (n > 1)).casefold() not in taken)
        taken.add(free.casefold())
        yield free


def _run_one(campaign: Path, folder: Path, options: Mapping[str, Any]) -> Outcome:
    try:
        return Outcome(campaign, run(campaign, folder, **options))
    except MuhelpersError as error:
        return Outcome(campaign, error=str(error))


def _follow_parent() -> None:
    """A worker must not outlive a killed run. Its kernel follows it in turn."""

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    threading.Thread(target=wait, daemon=True).start()


@contextmanager
def process_pool(jobs: int) -> Iterator[Executor]:
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _follow_parent)
    try:
        yield pool
    except BaseException:
        pool.shutdown(wait=False, cancel_futures=True)
        for worker in multiprocessing.active_children():
            worker.terminate()
            worker.join(3)
            worker.kill()
        raise
    pool.shutdown()


@contextmanager
def dask_cluster(address: str) -> Iterator[Executor]:
    """The workers need muhelpers installed, and the campaigns and reports under the same paths."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            Problem("--scheduler", "Dask is not installed", "Install muhelpers with its dask extra")
        ) from None
    try:
        client = Client(address, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(Problem("--scheduler", f"cannot connect ({error})", "Check the scheduler's address")) from None
    with client:
        if not client.nthreads():
            raise InputError(Problem("--scheduler", "the cluster has no workers", "Start some with `dask worker`"))
        yield client.get_executor(pure=False)


def run_many(
    campaigns: Sequence[Path],
    folder: Path,
    executor: Executor,
    options: Mapping[str, Any],
    finished: Callable[[Outcome], object],
) -> list[Outcome]:
    """Each report goes into its own folder under `folder`. The outcomes are in the campaigns' order."""
    futures = {
        executor.submit(_run_one, campaign.absolute(), folder.absolute() / name, options): campaign
        for campaign, name in zip(campaigns, _folder_names(campaigns), strict=True)
    }
    outcomes = {}
    for future in as_completed(futures):
        crash = future.exception()
        done = Outcome(Path(), error=f"Its worker failed ({crash!r}). Run it again.") if crash else future.result()
        outcomes[future] = Outcome(futures[future], done.report, done.error)
        finished(outcomes[future])
    return [outcomes[future] for future in futures]
