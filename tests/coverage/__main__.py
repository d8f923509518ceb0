"""Prints the table of docs/coverage.md: python -m tests.coverage [TRIALS]"""

import sys

from tests.coverage.simulation import measure, scenarios

trials = int(sys.argv[1]) if len(sys.argv) > 1 else 4000
print("| Route | Situation | Covered (%) | Report warns (%) | Missed with no warning (%) |\n|---|---|--:|--:|--:|")
for scenario in scenarios():
    covered, warned, silent = measure(scenario, trials)
    print(f"| {scenario.route} | {scenario.situation} | {covered:.1f} | {warned:.0f} | {silent:.1f} |", flush=True)
