"""`muhelpers verify`: is a report folder intact, and do its inputs still give its results?"""

from __future__ import annotations

import hashlib
import json
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from muhelpers.errors import InputError, MuhelpersError, Problem
from muhelpers.inputs import shipped
from muhelpers.publish import notebooks
from muhelpers.publish.collection import collect
from muhelpers.publish.execution import execute
from muhelpers.publish.manifest import MANIFEST, own_hash, read_manifest, unlisted_files
from muhelpers.publish.results_files import SCOPE_KEYS, results_content
from muhelpers.versions import versions

# Another processor or numpy may change the last digits, and nothing more.
_TOLERANCE = 1e-9


@dataclass(frozen=True)
class Verification:
    """`differences` is empty for a report that is intact and recomputes. `remarks` name versions that have changed."""

    differences: tuple[str, ...]
    remarks: tuple[str, ...]
    files: int
    values: int


def verify(folder: str | PathLike[str], *, trust: bool = False) -> Verification:
    """Check every hash, recompute from `inputs/` and compare. Raises InputError or RunError.

    Only an installed notebook is run, unless `trust` allows the edited one in the folder: a notebook is a program.
    """
    root = Path(folder)
    manifest = read_manifest(root)
    now = versions()
    remarks = tuple(
        f"{name} was {then} and is now {now.get(name, 'absent')}"
        for name, then in manifest["versions"].items()
        if now.get(name) != then
    )
    if damage := tuple(_damage(root, manifest)):
        return Verification(damage, remarks, len(manifest["files"]), 0)
    source = _notebook_source(root, manifest, trust)
    inputs = {named: (root / stored).read_bytes() for named, stored in manifest["inputs"].items()}
    try:
        stored = json.loads((root / "results.json").read_bytes())
        recomputed = results_content(collect(execute(source, manifest["campaign"], inputs)))
        differences = tuple(_differences(stored, recomputed, manifest["versions"].get("muhelpers") == now["muhelpers"]))
    except MuhelpersError as error:
        return Verification((f"The results cannot be recomputed. {error}",), remarks, len(manifest["files"]), 0)
    except (ValueError, KeyError, TypeError):
        return Verification(("results.json: not a report's results",), remarks, len(manifest["files"]), 0)
    return Verification(differences, remarks, len(manifest["files"]), len(stored["results"]) + len(stored["checks"]))


def _damage(root: Path, manifest: Mapping[str, Any]) -> Iterator[str]:
    if manifest["sha256"] != own_hash(manifest):
        yield f"{MANIFEST}: changed since the report was made"
        return
    for name in ("results.json", "report.ipynb", *map(str, manifest["inputs"].values())):
        if name not in manifest["files"]:
            yield f"{name}: the manifest has no hash for it"
    for name, digest in manifest["files"].items():
        try:
            if not (root / name).resolve().is_relative_to(root.resolve()):
                yield f"{name}: leads outside the report folder, and is not read"
            elif not (root / name).is_file():
                yield f"{name}: missing"
            else:
                with (root / name).open("rb") as file:
                    if hashlib.file_digest(file, "sha256").hexdigest() != digest:
                        yield f"{name}: changed since the report was made"
        except (OSError, ValueError) as error:
            yield f"{name}: cannot be read ({error})"
    for name in unlisted_files(root, manifest):
        yield f"{name}: added since the report was made"


def _notebook_source(root: Path, manifest: Mapping[str, Any], trust: bool) -> bytes:
    if not manifest.get("edited") and shipped.is_shipped(manifest["notebook"]):
        return shipped.notebook_path(manifest["notebook"]).read_bytes()
    if not trust:
        what = "every hash agrees, but the report was made with an edited notebook, and recomputing would run its code"
        raise InputError(Problem(str(root), what, "Read report.ipynb, and add --trust if you trust it"))
    notebook = notebooks.parsed((root / "report.ipynb").read_bytes(), "report.ipynb")
    for cell in filter(notebooks.only_sets_parameters, notebook.cells):
        cell.source = ""  # the stored campaign stands in for the values that were typed here
    return json.dumps(notebook).encode()


def _agree(stored: object, recomputed: object) -> bool:
    if isinstance(stored, int | float) and isinstance(recomputed, int | float):
        return math.isclose(stored, recomputed, rel_tol=_TOLERANCE)
    return stored == recomputed


def _differences(stored: Mapping[str, Any], recomputed: Mapping[str, Any], same_release: bool) -> Iterator[str]:
    def label(record: Mapping[str, Any]) -> str:
        return " ".join([record["name"], *(f"{key}={record[key]}" for key in SCOPE_KEYS if key in record)])

    if stored["verdict"] != recomputed["verdict"]:
        yield f"the verdict: stored {stored['verdict']}, recomputed {recomputed['verdict']}"
    for part, keys in (("results", ("value", "unit")), ("checks", ("verdict", "value"))):
        fresh = {label(record): record for record in recomputed[part]}
        for record in stored[part]:
            if (match := fresh.pop(label(record), None)) is None:
                yield f"{label(record)}: stored, and not recomputed"
                continue
            for key in (key for key in keys if not _agree(record.get(key), match.get(key))):
                yield f"{label(record)}: stored {record.get(key)}, recomputed {match.get(key)}"
        # A later release may add results; that takes nothing from the stored ones.
        yield from (f"{name}: recomputed, and not stored" for name in fresh if same_release)
