"""Real files from other laboratories, read where they lie."""

import csv
import datetime
import re
import shutil

import pytest

from muhelpers.errors import InputError
from muhelpers.inputs.congener_names import identify
from muhelpers.inputs.data_source import DataSource
from muhelpers.inputs.files import Files
from muhelpers.inputs.read_table import read_table
from muhelpers.inputs.tables import Censored
from tests.inputs.reading.layouts import CALIBRATION, CONTROL, RESULTS, facts

CATTLE = "wfsr_cattle_soil_grass.xlsx"
STEROIDS = "masshunter_steroids_calibration.csv"
CONTROL_SERIES = "bam_crm_control_series.xlsx"


@pytest.fixture(scope="module")
def folder(shared):
    return shared / "public" / "lab-files"


@pytest.fixture(scope="module")
def read(folder):
    files, tables = Files(folder), {}

    def read(file, layout=None, unit="", **keys):
        asked = repr((file, layout, unit, keys))
        if asked not in tables:
            tables[asked] = read_table("table", [DataSource(file=file, **keys)], layout, files, unit)
        return tables[asked]

    return read


def value_read(read, spot):
    """The value that a user gets for a spot, found by its sample and analyte, and on its row."""
    file, sheet, sample, analyte, field = (spot[k] for k in ("file", "sheet", "sample", "analyte", "field"))
    line = re.sub(r"\D", "", spot["cell"])
    if file == CATTLE:
        table = read(file, RESULTS, "pg/g", sheet=sheet)
        name = sample.replace("liver", "LEVER VAN EEN RUND")
        (row,) = (row for row in table if (row.sample, row.analyte) == (name, analyte))
        assert row.where.endswith(f"row {line}, column {spot['cell'][0]}")
        return row.result
    if file == CONTROL_SERIES and field == "CertVal":
        return read(file, sheet=sheet, range="1:2").rows[0].CertVal
    if file == CONTROL_SERIES:
        day = datetime.date(*map(int, reversed(sample.split("."))))
        return [row.result for row in read(file, CONTROL, sheet=sheet) if row.date == day][-1]
    rows = read(file, sheet=sheet or None, date_order="day first")
    (row,) = (
        row.cells
        for row in rows
        if re.search(rf"row {line}\b", row.where)
        and {sample, analyte} <= {c for c in row.cells.values() if type(c) is str}
    )
    if analyte == row.get("IS Name"):
        field = f"IS {field}"
    return row["Conc." if field == "nM" else field]


def test_every_spot_value_is_read(folder, read):
    spots = list(csv.DictReader((folder / "spot_values.csv").read_text(encoding="utf-8").splitlines()))
    assert len(spots) > 30
    for spot in spots:
        written = spot["value"]
        if written.startswith("<"):
            expected = Censored("below limit", float(written[1:]))
        elif written[:1].isdigit():
            expected = pytest.approx(float(written.replace(",", ".")), rel=1e-9)
        else:
            expected = Censored("not detected") if written == "N/F" else written or None
        assert value_read(read, spot) == expected, spot


def test_the_ambiguous_date_is_refused(read):
    with pytest.raises(InputError, match="8 September 2022 or 9 August 2022"):
        read("sciex_long_with_is_areas.tsv")


def test_the_control_series_has_79_dated_results(read):
    assert len(read(CONTROL_SERIES, CONTROL, sheet="KW01").numbers("result")) == 79


def test_only_standards_calibrate_and_internal_standards_are_no_analytes(read):
    table = read("targetlynx_epa_pfas_calibration.xlsx", CALIBRATION, "µmol/L", sheet="Ref Chem Data")
    assert table.distinct("analyte") == ["phenacetin", "propranolol"]
    assert (len(table), table.rows[0].concentration, table.rows[0].response) == (98, 0.00002, 56.5 / 18123.623)


def test_tracefinder_standards(read):
    table = read("tracefinder_all_samples.xlsx", CALIBRATION, "nM")
    first = table.groups("analyte")["AMP"].rows[0]
    assert (first.concentration, round(first.response, 3), len(table.excluded)) == (2773.5, 10.727, 4)
    assert facts(table)["Sheet"].startswith("All Samples")


def test_a_sample_list_makes_standards_of_the_replicates(folder, tmp_path):
    shutil.copy(folder / "masshunter_pfas_validation_calibration.xlsx", tmp_path / "batch.xlsx")
    rows = "".join(f"*_K{level}_*,calibration,20240522_K{level}_1\n" for level in range(1, 9))
    (tmp_path / "list.csv").write_text(f"sample,type,level_of\n{rows}")
    source = DataSource(file="batch.xlsx", sample_list="list.csv")
    table = read_table("calibration", [source], CALIBRATION, Files(tmp_path), "")
    assert [len(rows) for rows in table.groups("analyte", "concentration").values()] == [10] * 32


def test_the_cattle_workbook_gives_the_laboratory_s_teqs(folder, read, write_campaign, outcome_of):
    path = write_campaign(
        "notebook: compliance\nunit: pg/g fat\n"
        f"data:\n  results: {{file: {CATTLE}, sheet: Lever en vet, only: {{Product: niervet}}}}\n"
    )
    shutil.copy(folder / CATTLE, path.parent)
    outcome = outcome_of(path)
    rows = read(CATTLE, RESULTS, "pg/g", sheet="Lever en vet", only={"Product": "niervet"})
    sums = [(row, identify(row.analyte)) for row in rows if identify(row.analyte).kind == "sum"]
    assert len(sums) == 18
    for row, named in sums:
        ours = outcome.value(f"teq.{named.bound}", sample=row.sample, analyte=named.name)
        assert ours == pytest.approx(row.result, rel=1e-4)  # its limits are printed rounded


def test_the_steroid_export_gives_a_calibration_report(folder, write_campaign, outcome_of):
    import numpy as np

    path = write_campaign(f"notebook: basic\nunit: ng/mL\ndata: {{calibration: {STEROIDS}, samples: {STEROIDS}}}\n")
    shutil.copy(folder / STEROIDS, path.parent)
    outcome = outcome_of(path)
    standards = [
        row for row in csv.reader((folder / STEROIDS).read_text(encoding="utf-8").splitlines()) if row[4] == "Cal"
    ]
    slope, _ = np.polyfit([float(row[9]) for row in standards], [int(row[15]) / int(row[35]) for row in standards], 1)
    assert outcome.value("calibration.slope", analyte="Corticosterone", series=None) == pytest.approx(slope)
    assert "Agilent MassHunter batch table" in outcome.text
