"""A situation with a known true value. Each route's module here lists its own as `SCENARIOS`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np


class Trial(NamedTuple):
    """One simulated campaign and a new result: did x ± U hold the truth, and did the report warn of low coverage?"""

    covered: bool
    warned: bool


@dataclass(frozen=True)
class Scenario:
    route: str
    situation: str
    trial: Callable[[np.random.Generator], Trial]
