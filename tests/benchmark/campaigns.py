"""Simulated campaigns of any size."""

import csv
import datetime
import shutil

import numpy as np
import yaml

from muhelpers.inputs import shipped
from muhelpers.inputs.congeners import sum_weights


def _write(folder, campaign, **tables):
    folder.mkdir(parents=True, exist_ok=True)
    for role, rows in tables.items():
        with (folder / f"{role}.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows(rows)
    campaign = {"title": "Simulated for the benchmark", "data": {role: f"{role}.csv" for role in tables}} | campaign
    (folder / "campaign.yaml").write_text(yaml.safe_dump(campaign), encoding="utf-8")
    return folder / "campaign.yaml"


def full(folder, analytes):
    """The example, with its first analyte repeated in every table and key."""
    shutil.copytree(shipped.example_folder("full"), folder)
    tables = {path.stem: list(csv.reader(path.read_text("utf-8").splitlines())) for path in folder.glob("*.csv")}
    first = tables["calibration"][1][tables["calibration"][0].index("analyte")]
    names = [f"Analyte {number}" for number in range(1, analytes + 1)]
    for role, (header, *rows) in tables.items():
        if "analyte" in header:
            copies = (
                [name if cell == first else cell for cell in row] for name in names for row in rows if first in row
            )
            tables[role] = [header, *copies]

    def repeated(value):
        if not isinstance(value, dict):
            return value
        return dict.fromkeys(names, value[first]) if first in value else {k: repeated(v) for k, v in value.items()}

    campaign = repeated(yaml.load((folder / "campaign.yaml").read_bytes(), yaml.BaseLoader))
    return _write(folder, campaign | {"worked_examples": names[0]}, **tables)


def compliance(folder, samples):
    random = np.random.default_rng(1)
    congeners = list(dict.fromkeys(name for weights in sum_weights("WHO2005").values() for name in weights))
    results = [
        [f"sample {number}", name, f"{x:.3g}" if (x := random.lognormal(-1.2, 0.8)) > 0.1 else "<0.1"]
        for number in range(1, samples + 1)
        for name in congeners
    ]
    return _write(
        folder,
        {"notebook": "compliance", "unit": "pg/g fat", "entry": "4.1.11"},
        results=[["sample", "analyte", "result"], *results],
        uncertainty=[["analyte", "U", "k"], *([name, "30 %", 2] for name in congeners)],
    )


def top_down(folder, results):
    """Ten analytes in two control materials, one batch a day."""
    random, start = np.random.default_rng(2), datetime.date(2020, 1, 1)
    analytes = [f"Analyte {number}" for number in range(1, 11)]
    days = [start + datetime.timedelta(day) for day in range(results // 20)]
    qc = [
        [name, material, day, f"{level * random.normal(1, 0.08):.4g}"]
        for day in days
        for material, level in (("low", 1), ("high", 5))
        for name in analytes
    ]
    rounds = [
        [name, f"round {day}", day, f"{random.normal(3, 0.2):.3g}", 3, 0.05, "10 %"]
        for day in days[:: len(days) // 8]
        for name in analytes
    ]
    return _write(
        folder,
        {"notebook": "top_down", "unit": "mg/kg"},
        qc=[["analyte", "material", "date", "result"], *qc],
        proficiency=[["analyte", "material", "date", "result", "assigned", "u_assigned", "sigma_p"], *rounds],
    )
