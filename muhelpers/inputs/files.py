"""The one place where a campaign's files are read, so that each is hashed and can be stored with the report."""

from __future__ import annotations

import hashlib
from collections.abc import Mapping
from pathlib import Path

from muhelpers.errors import InputError, Problem, suggestion
from muhelpers.inputs.reading.limits import FILE_BYTES, MEGABYTE

COPIES_VARIABLE = "MUHELPERS_COPIES"
"""Set by `run` and `verify`: a JSON file that maps the campaign's paths to the copies that the kernel must read."""


def sha256(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Files:
    """Reads paths as a campaign names them, relative to `folder`.

    With `copies`, a map from those names to stored copies, it reads the copies and nothing else.
    """

    def __init__(
        self, folder: Path, copies: Mapping[str, Path] | None = None, largest: int | None = FILE_BYTES
    ) -> None:
        self.folder = folder
        self.copies = copies
        self.largest = largest
        self.contents: dict[str, bytes] = {}

    def path(self, named: str) -> Path:
        if self.copies is None:
            return self.folder / named.replace("\\", "/")
        if named not in self.copies:
            raise InputError(Problem(named, "the report's inputs hold no copy of this file", "Run the campaign again"))
        return self.copies[named]

    def read(self, named: str) -> bytes:
        """The file's bytes, the same on every call. Raises InputError."""
        if named not in self.contents:
            self.contents[named] = _read(named, self.path(named), self.largest)
        return self.contents[named]


def _read(named: str, path: Path, largest: int | None) -> bytes:
    try:
        if path.is_dir():
            raise InputError(Problem(named, "this is a folder", "Name a file in it"))
        if not path.is_file():
            neighbours = sorted(entry.name for entry in path.parent.glob("*") if entry.is_file())
            remedy = suggestion(path.name, neighbours) if neighbours else "Paths are relative to the campaign file"
            raise InputError(Problem(named, f"there is no such file in {path.parent.absolute()}", remedy))
        with path.open("rb") as file:
            content = file.read(largest and largest + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        remedy = "Check the path and its permissions, and close any program that holds the file"
        raise InputError(Problem(named, f"the file cannot be read ({cause})", remedy)) from None
    if largest and len(content) > largest:
        what = f"the file is larger than {largest // MEGABYTE} MB"
        raise InputError(Problem(named, what, "Split it, and list the parts under data"))
    return content
