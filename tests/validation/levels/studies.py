"""Simulated studies of one analyte, A, whose limit is 1 mg/kg."""

import csv
import importlib

import numpy as np
import yaml

from muhelpers.inputs.tables import Table
from tests.steps import Steps

STANDARDS = (0, 0.2, 0.65, 1.1, 1.55, 2.0)
SML = {"A": {"type": "SML", "value": "1 mg/kg"}}


def calibration(levels=STANDARDS, days=3, curves=1, noise=0.003, sag=0.0, drift=0.0, seed=1, analyte="A"):
    """`sag` is the share by which the highest response falls short of the line."""
    random = np.random.default_rng(seed)
    return [
        {"analyte": analyte, "series": f"day {day}", "curve": str(curve), "concentration": float(x)}
        | {"response": 1000 * (slope * x * (1 - sag * x / levels[-1]) + random.normal(0.002, noise))}
        for day, slope in enumerate(random.normal(1, drift, days).tolist(), 1)
        for curve in range(curves)
        for x in levels
    ]


def samples(levels=(0.2, 1.0, 2.0), days=(3, 3, 3), recovery=1.0, rsd=0.03, blanks=1, seed=1, analyte="A"):
    random = np.random.default_rng(seed)
    return [
        {"analyte": analyte, "series": f"day {day}", "level": float(level)}
        | {"result": level * recovery * random.normal(1, rsd) if level else random.normal(0.002, 0.0005)}
        for day, replicates in enumerate(days, 1)
        for level in (0, *levels)
        for _ in range(replicates if level else blanks)
    ]


def rows(header, *lines):
    """Rows of analyte A."""
    return [{"analyte": "A"} | dict(zip(header.split(), line, strict=True)) for line in lines]


def column(table, name, **where):
    return np.array([row[name] for row in table if all(row[key] == value for key, value in where.items())])


def write(folder, notebook="standard", keys=None, **tables):
    """A sound study, but for the `keys` and `tables` given; a table of None is left out."""
    tables = {role: own for role, own in ({"calibration": calibration(), "samples": samples()} | tables).items() if own}
    for role, table in tables.items():
        with (folder / f"{role}.csv").open("w", newline="", encoding="utf-8") as file:
            writer = csv.DictWriter(file, list(dict.fromkeys(name for row in table for name in row)))
            writer.writeheader()
            writer.writerows(table)
    campaign = {"notebook": notebook, "unit": "mg/kg", "limits": SML, "data": {role: f"{role}.csv" for role in tables}}
    (folder / "campaign.yaml").write_text(yaml.safe_dump(campaign | (keys or {}), allow_unicode=True), encoding="utf-8")
    return folder / "campaign.yaml"


def run(folder, notebook="standard", keys=None, **tables):
    return Steps(write(folder, notebook, keys, **tables))


def in_memory(notebook, keys, **tables):
    schema = importlib.import_module(f"muhelpers.inputs.campaigns.{notebook}").SCHEMA
    campaign = schema.model_validate({"unit": "mg/kg"} | keys)
    campaign.attach(Table.of(role, schema.TABLES[role], table) for role, table in tables.items())
    return campaign


def gaps(steps):
    """The names of the checks that leave the report incomplete."""
    return {check.name for check in steps.checks.values() if check.required}
