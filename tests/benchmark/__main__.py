"""Prints the table of docs/performance.md: python -m tests.benchmark [--runs N] [PART ...]"""

import argparse
import os
import shutil
import sys
import tempfile
from pathlib import Path

import nbformat

from muhelpers.inputs import shipped
from tests.benchmark import campaigns
from tests.benchmark.processes import race

PYTHON = [sys.executable, "-m"]
STANDARD = shipped.example_folder("standard") / "campaign.yaml"


def run(campaign, *options):
    return [[*PYTHON, "muhelpers", "run", campaign, "-o", f"out-{Path(campaign).parent.name}", "--force", *options]]


def row(what, ours, against, theirs, target):
    print(f"| {what} | {ours:.2f} | {against} | {theirs:.2f} | {ours / theirs:.2f} | {target} |", flush=True)


def one_report(folder, runs):
    imports = nbformat.v4.new_code_cell("import numpy, pandas, scipy.stats, matplotlib.pyplot")
    nbformat.write(nbformat.v4.new_notebook(cells=[imports]), folder / "floor.ipynb")
    stock = [
        [*PYTHON, "papermill", shipped.notebook_path("standard"), "stock.ipynb", "-p", "campaign", STANDARD],
        [*PYTHON, "nbconvert", "--to", "html", "stock.ipynb"],
    ]
    floor = [[*PYTHON, "papermill", "floor.ipynb", "floor-out.ipynb", "-k", "python3", "-l", "python"]]
    times = race({"ours": run(STANDARD), "stock": stock, "floor": floor}, folder, runs)
    what, ours = "`run`, standard example, HTML and PDF", times["ours"].seconds
    row(what, ours, "papermill, then nbconvert to HTML", times["stock"].seconds, "≤ 0.6")
    row(what, ours, "papermill on a notebook that only imports", times["floor"].seconds, "")


def start_up(folder, runs):
    contestants = {
        "`--help`": [[*PYTHON, "muhelpers", "--help"]],
        "`check`, standard example": [[*PYTHON, "muhelpers", "check", STANDARD]],
        "pandas": [[sys.executable, "-c", "import pandas"]],
    }
    times = race(contestants, folder, runs)
    pandas = times.pop("pandas").seconds
    for (what, timing), target in zip(times.items(), ("", "≤ 2"), strict=True):
        row(what, timing.seconds, "`import pandas`", pandas, target)


def _growth(make, things, sizes, targets):
    def measure(folder, runs):
        times = race({size: run(make(folder / f"{make.__name__}-{size}", size)) for size in sizes}, folder, runs)
        for small, large, target in zip(sizes, sizes[1:], targets, strict=False):
            what = f"`{make.__name__}`, {large} {things} (peak {times[large].megabytes:.0f} MB)"
            row(what, times[large].seconds, f"{small} {things}", times[small].seconds, target)

    return measure


def many_campaigns(folder, runs):
    for number in range(8):
        shutil.copytree(STANDARD.parent, folder / "many" / f"campaign-{number}")
    times = race({jobs: run(folder / "many", "--jobs", jobs) for jobs in (1, 2)}, folder, runs)
    row("8 campaigns, `--jobs 1`", times[1].seconds, "`--jobs 2`", times[2].seconds, "≥ 1.6")


def monte_carlo(folder, runs):
    from tests.benchmark.monte_carlo import measure

    times = measure()
    ours = times.pop("muhelpers")
    for name, seconds in times.items():
        row("GUM and 10⁶ draws, PCB model", ours, name, seconds, "≤ 1.3" if "numpy" in name else "< 1")


PARTS = {
    "report": one_report,
    "start": start_up,
    "full": _growth(campaigns.full, "analytes", (2, 30, 300), ("≤ 4", "≤ 10")),
    "compliance": _growth(campaigns.compliance, "samples", (50, 500), ("≤ 10",)),
    "top_down": _growth(campaigns.top_down, "QC results", (2000, 20000), ("≤ 10",)),
    "many": many_campaigns,
    "monte_carlo": monte_carlo,
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()
    # Stock papermill starts whichever `python` comes first.
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    print("| Measured | Seconds | Against | Seconds | Ratio | Target |\n|---|--:|---|--:|--:|--:|")
    for part in arguments.parts or PARTS:
        with tempfile.TemporaryDirectory() as scratch:
            PARTS[part](Path(scratch), arguments.runs)
