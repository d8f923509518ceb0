"""Time and peak memory of reading, by size: `python -m tests.inputs.reading.scaling`. Linux only."""

import random
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from muhelpers.inputs.data_source import DataSource
from muhelpers.inputs.files import Files
from muhelpers.inputs.read_table import read_table
from tests.inputs.reading.layouts import FORTIFIED

SHAPES = ("long.csv", "across.csv", "down.csv", "export.csv", "long.xlsx")


def rows_of(shape, count):
    generator = random.Random(1)

    def numbers(many):
        return [round(generator.uniform(1, 99), 3) for _ in range(many)]

    if shape == "long":
        yield ["analyte", "series", "level", "result"]
        yield from ([f"A{i % 50}", f"day {i % 7}", 0.5, *numbers(1)] for i in range(count))
    elif shape == "across":
        yield ["level", *(f"A{i}" for i in range(100))]
        yield from ([1, *numbers(100)] for _ in range(count // 100))
    elif shape == "down":
        yield ["analyte", *range(1, count // 100 + 1)]
        yield from ([f"A{i}", *numbers(count // 100)] for i in range(100))
    else:
        yield ["Sample Name", "Component Name", "Sample Type", "Actual Concentration", "Area", "IS Area"]
        yield from ([f"s{i // 100}", f"A{i % 100}", "QC", 1, *numbers(2)] for i in range(count))


def write(path, count):
    if path.suffix == ".csv":
        path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows_of(path.stem, count)))
        return
    import xlsxwriter

    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        for line, row in enumerate(rows_of(path.stem, count)):
            sheet.write_row(line, 0, row)


def measure(path):
    start = time.process_time()
    table = read_table("samples", [DataSource(file=path.name)], FORTIFIED, Files(path.parent), "mg/kg")
    peak = int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[1]) / 1000
    print(f"{path.name:<11}{len(table):>10,} measurements {time.process_time() - start:6.1f} s {peak:6.0f} MB")


if __name__ == "__main__" and sys.argv[1:]:
    measure(Path(sys.argv[1]))
elif __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for name in SHAPES:
            for size in (10_000, 100_000, 1_000_000):
                write(Path(folder, name), size)
                subprocess.run([sys.executable, "-m", __spec__.name, Path(folder, name)], check=True)
