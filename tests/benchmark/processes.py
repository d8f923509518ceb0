"""Times whole processes. The contestants take turns, so a busy machine slows them alike."""

import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from statistics import median
from typing import NamedTuple

import psutil


class Timing(NamedTuple):
    seconds: float
    megabytes: float


def _memory(process):
    with suppress(psutil.Error):
        return sum(each.memory_info().rss for each in [process, *process.children(recursive=True)]) / 1e6
    return 0


def _timed(commands, folder):
    """The memory is the peak of the process and its kernel together, sampled every 0.2 s."""
    start, peak = time.perf_counter(), 0
    for command in commands:
        options = {"cwd": folder, "stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE, "text": True}
        with psutil.Popen(list(map(str, command)), **options) as process, ThreadPoolExecutor(1) as waiter:
            ended = waiter.submit(process.communicate)
            while not ended.done():
                with suppress(TimeoutError):
                    ended.result(0.2)
                peak = max(peak, _memory(process))
        if process.returncode:
            raise SystemExit(f"{command} failed:\n{ended.result()[1]}")
    return Timing(time.perf_counter() - start, peak)


def race(contestants, folder, runs):
    """Each contestant is a list of commands. Gives its median time and its greatest memory."""
    rounds = [{name: _timed(commands, folder) for name, commands in contestants.items()} for _ in range(runs)]
    return {
        name: Timing(median(each[name].seconds for each in rounds), max(each[name].megabytes for each in rounds))
        for name in contestants
    }
