"""The GUM budget and 10⁶ draws of the gravimetric PCB model, against bare numpy, suncal and MetroloPy.

    pip install suncal metrolopy
    python -m tests.benchmark.monte_carlo

Times are CPU seconds of interleaved, warm runs, so that other work on the machine falls on all alike.
"""

import statistics
import sys
import time
from importlib.util import find_spec

import numpy as np

from muhelpers.inputs.campaigns.bottom_up import BottomUp
from muhelpers.uncertainty import bottom_up

DRAWS = 1_000_000
ROUNDS = 9
MOST_OVER_NUMPY = 1.3
INPUTS = {
    "A_pcb": (0.0213, 0.00213),
    "A_ext": (0.298, 0.00745),
    "A_cal": (0.489, 0.012225),
    "m_srm": (0.3971, 0.0005),
    "slope": (0.00258, 0.000074),
    "m_ext": (1.0322, 0.0005),
    "x_cal": (58.9, 0.45),
    "x_int": (41.03, 0.27),
    "rho_cal": (0.65936, 0.00137),
    "rho_ext": (0.85, 0.07),
}
MODEL = {
    "ratio": "rho_cal / rho_ext",
    "eta": "A_ext * x_cal * ratio / (A_cal * x_int)",
    "x_ext": "A_pcb / slope",
    "x_srm": "x_ext * m_ext * ratio / (eta * m_srm)",
}
EXPECTED_U = 2.7138


def model(A_pcb, A_ext, A_cal, m_srm, slope, m_ext, x_cal, x_int, rho_cal, rho_ext):
    ratio = rho_cal / rho_ext
    eta = A_ext * x_cal * ratio / (A_cal * x_int)
    return A_pcb / slope * m_ext * ratio / (eta * m_srm)


def with_muhelpers():
    """From the campaign's keys on: parsing, both budgets, the draws, their intervals and histogram."""
    inputs = {name: {"value": value, "u": u} for name, (value, u) in INPUTS.items()}
    estimates = bottom_up.estimates(bottom_up.models(BottomUp.model_validate({"model": MODEL, "inputs": inputs})), {})
    bottom_up.equation_budgets(estimates)
    return bottom_up.monte_carlo(bottom_up.budgets(estimates), DRAWS)[0].u


def with_numpy():
    """Only drawing and evaluating: no budget and no interval."""
    rng = np.random.default_rng(1)
    return model(**{name: rng.normal(value, u, DRAWS) for name, (value, u) in INPUTS.items()})


def with_suncal():
    import suncal

    budget = suncal.Model("x_srm = A_pcb / slope * m_ext * (rho_cal / rho_ext)"
                          " / (A_ext * x_cal * (rho_cal / rho_ext) / (A_cal * x_int) * m_srm)")  # fmt: skip
    for name in budget.varnames:  # sympy has cancelled the densities, so it draws two inputs fewer
        budget.var(name).measure(INPUTS[name][0]).typeb(dist="normal", std=INPUTS[name][1])
    budget.calculate_gum()
    return budget.monte_carlo(samples=DRAWS).uncertainty["x_srm"]


def with_metrolopy():
    import metrolopy

    result = model(**{name: metrolopy.gummy(value, u) for name, (value, u) in INPUTS.items()})
    assert result.u > 0
    result.sim(DRAWS)
    return result.usim


def measure() -> dict[str, float]:
    """Median CPU seconds by contestant. A library that is not installed is left out."""
    contestants = {"muhelpers": with_muhelpers, "numpy": with_numpy}
    others = {"suncal": with_suncal, "MetroloPy": with_metrolopy}
    contestants |= {name: run for name, run in others.items() if find_spec(name.lower())}
    for name, run in contestants.items():
        found = run()  # warms it up, too
        u = float(found.std() if name == "numpy" else found)
        assert abs(u / EXPECTED_U - 1) < 0.005, f"{name} finds u = {u}"
    seconds = {name: [] for name in contestants}
    for _ in range(ROUNDS):
        for name, run in contestants.items():
            start = time.process_time()
            run()
            seconds[name].append(time.process_time() - start)
    return {name: statistics.median(times) for name, times in seconds.items()}


def main() -> int:
    medians = measure()
    for name, seconds in medians.items():
        print(f"{name:10} {seconds:6.3f} s  {seconds / medians['numpy']:5.2f} × numpy")
    if absent := [name for name in ("suncal", "MetroloPy") if name not in medians]:
        print(f"Not installed, so not compared: {', '.join(absent)}")
    own = medians["muhelpers"]
    limits = [MOST_OVER_NUMPY * seconds if name == "numpy" else seconds for name, seconds in medians.items()]
    return int(own > min(limits))


if __name__ == "__main__":
    sys.exit(main())
