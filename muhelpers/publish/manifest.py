"""manifest.json: what a report folder holds, and the hash of each part."""

from __future__ import annotations

import datetime
import json
import re
from collections.abc import Iterable, Mapping
from pathlib import Path, PurePosixPath
from typing import Any

from muhelpers.errors import InputError, Problem
from muhelpers.inputs.earlier_report import refuse_newer_format
from muhelpers.inputs.files import Files, sha256
from muhelpers.publish.collection import Collected
from muhelpers.records import FORMAT

MANIFEST = "manifest.json"
_NOT_PORTABLE = re.compile(r'[<>:"|?*\\\x00-\x1f]')
# What file managers, viewers and Jupyter leave in any folder they have seen.
_LITTER = re.compile(r"(.*/)?(\.DS_Store|Thumbs\.db|desktop\.ini|~\$.*|\.~lock\..*|\.ipynb_checkpoints/.*)")


def stored_paths(names: Iterable[str]) -> dict[str, str]:
    """Where each input's copy goes: under its own path if that is safe on any system, else in a numbered folder."""
    stored: dict[str, str] = {}
    for index, named in enumerate(names, 1):
        path = PurePosixPath(named.replace("\\", "/"))
        place = f"inputs/{path}"
        taken = place.casefold() in (each.casefold() for each in stored.values()) or place.startswith("inputs/other-")
        if path.is_absolute() or ".." in path.parts or _NOT_PORTABLE.search(place) or taken:
            place = f"inputs/other-{index}/{_NOT_PORTABLE.sub('_', path.name)}"
        stored[named] = place
    return stored


def own_hash(manifest: Mapping[str, Any]) -> str:
    return sha256(json.dumps({key: manifest[key] for key in manifest if key != "sha256"}, sort_keys=True).encode())


def manifest_bytes(found: Collected, campaign: str, inputs: Mapping[str, str], files: Mapping[str, bytes]) -> bytes:
    manifest = {
        "format": FORMAT,
        "created": datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds"),
        "notebook": found.campaign["kind"],
        "notebook_sha256": found.source_hash,
        "edited": found.edited,
        "versions": dict(found.campaign["versions"]),
        "seed": found.campaign["seed"],
        "campaign": campaign,
        "inputs": dict(inputs),
        "files": {name: sha256(content) for name, content in files.items()},
    }
    return (json.dumps(manifest | {"sha256": own_hash(manifest)}, indent=1) + "\n").encode()


def read_manifest(folder: Path) -> dict[str, Any]:
    """Raises InputError if this is no report folder."""
    if not (folder / MANIFEST).is_file() or (folder / MANIFEST).is_symlink():
        raise InputError(Problem(str(folder), f"there is no {MANIFEST}, so this is not a report folder", "Name one"))
    try:
        manifest: dict[str, Any] = json.loads(Files(folder).read(MANIFEST))
        kinds = {"files": dict, "inputs": dict, "versions": dict, "campaign": str, "notebook": str, "sha256": str}
        if all(isinstance(manifest[key], kind) for key, kind in kinds.items()):
            if manifest["sha256"] == own_hash(manifest):
                refuse_newer_format(manifest, str(folder))
            return manifest
    except (ValueError, KeyError, TypeError, RecursionError):
        pass
    raise InputError(Problem(str(folder / MANIFEST), "this is not a report's manifest", "Restore it from a backup"))


def unlisted_files(folder: Path, manifest: Mapping[str, Any]) -> list[str]:
    present = (path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_symlink() or path.is_file())
    return sorted(
        name for name in present if name not in {*manifest["files"], MANIFEST} and not _LITTER.fullmatch(name)
    )
