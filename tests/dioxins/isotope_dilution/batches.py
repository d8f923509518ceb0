"""A faultless batch with round numbers, for tests to spoil in one place.

Every label is 1000 pg, with an area of 1000 per pg at full recovery, against the recovery standard's 800. Natives
respond 1.25 times as much as labels. An extract weighs 10 g, has 80 % recovery and holds 200 pg of each native.
"""

import csv
import io

import yaml

from muhelpers.inputs.congeners import BY_NAME, PCDD_F

TCDD, OCDD, OCDF, PECDF = "2,3,7,8-TCDD", "OCDD", "OCDF", "2,3,4,7,8-PeCDF"
TOTAL_TEF = 3.1606
"""The WHO 2005 factors of the 17 PCDD/F, added up."""
STANDARDS = {"PCDD/F": "13C12-1,2,3,4-TCDF", "PCB": "13C12-PCB 209"}
LEVELS = {"CS1": 20, "CS2": 100, "CS3": 400, "CS4": 1000, "CS5": 2000}
_HEAVY = 24.24 / 75.76
RATIOS = {3: 1 / (3 * _HEAVY), 4: 1 / (4 * _HEAVY), 10: 3 / (8 * _HEAVY)} | {
    n: 2 / ((n - 1) * _HEAVY) for n in range(5, 9)
}


def label(compound):
    return f"13C12-{compound}"


class Batch:
    def __init__(self, natives=PCDD_F, **keys):
        self.natives = natives
        groups = {"PCB" if name.startswith("PCB") else "PCDD/F" for name in natives}
        self.standards = {group: name for group, name in STANDARDS.items() if group in groups}
        self.keys = {"notebook": "isotope_dilution", "unit": "pg/g", "recovery_standards": self.standards, **keys}
        self.injections, self.peaks = {}, {}
        self.tables = {"reference": [{"analyte": natives[0], "value": 20}]}
        for name, amount in LEVELS.items():
            self.add(name, "calibration", amount)
        self.add("daily", "check", 400).add("blank", "blank", 0).add("S").add("QC", "reference")

    def add(self, name, kind="sample", amount=200, **cells):
        solution = kind in ("calibration", "check")
        self.injections[name] = {"sample": name, "type": kind, "mass": "" if solution else 10, **cells}
        recovered = 1 if solution else 0.8
        for group, standard in self.standards.items():
            self._peak(name, standard, 800_000, 10 if group == "PCB" else 4, rt=25, sn=8000, amount=1000)
        for native in self.natives:
            atoms = BY_NAME[native].chlorines
            self._peak(name, label(native), 1e6 * recovered, atoms, rt=30, sn=10_000, amount=1000)
            own = {"rt": 30, "sn": 500, "amount": amount if solution else ""} if amount else {}
            self._peak(name, native, 1250 * amount * recovered, atoms, **own)
        return self

    def _peak(self, sample, analyte, area, atoms, **cells):
        ratio = RATIOS[atoms]
        areas = (area * ratio / (1 + ratio), area / (1 + ratio)) if area else ("n.d.", "n.d.")
        self.peaks[sample, analyte] = {
            "sample": sample,
            "analyte": analyte,
            "area1": areas[0],
            "area2": areas[1],
            **cells,
        }

    def set(self, sample, analyte, **cells):
        self.peaks.setdefault((sample, analyte), {"sample": sample, "analyte": analyte}).update(cells)
        return self

    def describe(self, sample, /, **cells):
        self.injections[sample].update(cells)
        return self

    def scale(self, sample, analyte, factor):
        peak = self.peaks[sample, analyte]
        return self.set(sample, analyte, area1=peak["area1"] * factor, area2=peak["area2"] * factor)

    def hold(self, sample, native, amount, sn=500):
        """Give an extract this many pg."""
        self._peak(sample, native, 1000 * amount, BY_NAME[native].chlorines, rt=30, sn=sn)
        return self

    def recover(self, sample, native, percent):
        """Losses take the native and its label alike."""
        return self.scale(sample, label(native), percent / 80).scale(sample, native, percent / 80)

    def skew(self, sample, analyte, percent):
        """Move the ion ratio, and keep the area."""
        peak = self.peaks[sample, analyte]
        area, ratio = peak["area1"] + peak["area2"], peak["area1"] / peak["area2"] * (1 + percent / 100)
        return self.set(sample, analyte, area1=area * ratio / (1 + ratio), area2=area / (1 + ratio))

    def drop(self, sample=None, analyte=None):
        self.peaks = {
            key: peak
            for key, peak in self.peaks.items()
            if sample not in (None, key[0]) or analyte not in (None, key[1])
        }
        if analyte is None:
            del self.injections[sample]
        return self

    def table(self, role, rows):
        self.tables[role] = rows
        return self

    def write(self, folder):
        folder.mkdir(exist_ok=True)
        tables = {"injections": self.injections.values(), "peaks": self.peaks.values(), **self.tables}
        tables = {role: list(rows) for role, rows in tables.items() if rows}
        for role, rows in tables.items():
            text = io.StringIO()
            writer = csv.DictWriter(text, dict.fromkeys(name for row in rows for name in row), lineterminator="\n")
            writer.writeheader()
            writer.writerows(rows)
            (folder / f"{role}.csv").write_text(text.getvalue(), encoding="utf-8")
        keys = {**self.keys, "data": {role: f"{role}.csv" for role in tables}}
        (folder / "campaign.yaml").write_text(yaml.safe_dump(keys), encoding="utf-8")
        return folder / "campaign.yaml"


def small(**keys):
    """Two congeners, for a test that needs no TEQ."""
    return Batch((TCDD, OCDD), **keys)
