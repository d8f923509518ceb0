"""How often does x ± U hold the true value?"""

import pkgutil
import zlib
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

import numpy as np


class Coverage(NamedTuple):
    """In percent: of all trials; of those, with a warning; and missed with no warning."""

    covered: float
    warned: float
    missed_silently: float


def scenarios():
    names = (module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]))
    modules = (import_module(f"tests.coverage.{name}") for name in names if not name.startswith(("_", "test_")))
    return [scenario for module in modules for scenario in getattr(module, "SCENARIOS", ())]


def measure(scenario, trials):
    random = np.random.default_rng(zlib.crc32(f"{scenario.route} {scenario.situation}".encode()))
    covered, warned = np.array([scenario.trial(random) for _ in range(trials)], dtype=bool).T
    return Coverage(100 * covered.mean(), 100 * warned.mean(), 100 * (~covered & ~warned).mean())
