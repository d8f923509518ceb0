"""Write a report folder whole or not at all."""

from __future__ import annotations

import glob
import os
import secrets
import shutil
import time
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from muhelpers.document.text import listing
from muhelpers.errors import InputError, Problem, RunError
from muhelpers.publish.manifest import read_manifest, unlisted_files

_ABANDONED_AFTER = 600  # seconds; writing a folder takes a few at most


@dataclass(frozen=True)
class Destination:
    """With `numbered`, a folder that is taken gives way to NAME-2, NAME-3 and so on."""

    folder: Path
    force: bool = False
    numbered: bool = False

    def check(self, inputs: Iterable[Path] = ()) -> None:
        """Refuse now what could not be written, or should not be replaced. Raises InputError."""
        try:
            self._check(inputs)
        except OSError as error:
            raise InputError(
                Problem(str(self.folder), f"cannot be used ({error.strerror})", "Choose another with -o")
            ) from None

    def _check(self, inputs: Iterable[Path]) -> None:
        def refuse(what: str, remedy: str = "Choose another folder with -o") -> InputError:
            return InputError(Problem(str(self.folder), what, remedy))

        folder = self.folder.resolve()
        above = next(parent for parent in folder.parents or [folder] if parent.exists())
        if not above.is_dir() or not os.access(above, os.W_OK):
            raise refuse(f"nothing can be written in {above}")
        if self.numbered or not folder.exists():
            return
        if not folder.is_dir():
            raise refuse("this is a file")
        if folder == Path.cwd().resolve():
            raise refuse("this is the working directory, and a report needs a folder of its own")
        if not any(folder.iterdir()):
            return
        try:
            manifest = read_manifest(folder)
        except InputError:
            raise refuse("the folder has content and is not a report folder, so it is never replaced") from None
        if not self.force:
            raise refuse("the folder already holds a report", "Add --force to replace it, or choose another folder")
        if any(path.resolve().is_relative_to(folder) for path in inputs):
            raise refuse("the campaign reads from this folder, and inputs are never written to")
        if added := unlisted_files(folder, manifest):
            raise refuse(f"replacing the report would delete {listing(added, 5)}", "Move that out of the folder first")

    def write(self, files: Mapping[str, bytes]) -> Path:
        """The folder is built beside its place and then renamed into it. Raises RunError."""
        folder = self.folder.resolve()
        staging = folder.with_name(f".{folder.name}.{secrets.token_hex(4)}.partial")
        try:
            folder.parent.mkdir(parents=True, exist_ok=True)
            _tidy_after_killed_runs(folder)
            for name, content in files.items():
                _write_through(staging / name, content)
            return self._move_into_place(staging, folder)
        except OSError as error:
            remedy = "Free some space, close any file of the earlier report, or choose another folder with -o"
            raise RunError(
                f"{self.folder}: the report cannot be written ({error.strerror or error}). {remedy}."
            ) from None
        finally:
            shutil.rmtree(staging, ignore_errors=True)

    def _move_into_place(self, staging: Path, folder: Path) -> Path:
        for number in count(1) if self.numbered else ():
            name = folder.name + f"-{number}" * (number > 1)
            if _claim(staging, folder.with_name(name)):
                return self.folder.with_name(name)
        self.check()  # another run may have finished meanwhile
        earlier = staging.with_suffix(".earlier")
        try:
            if folder.exists():
                folder.rename(earlier) if self.force else folder.rmdir()
            if not _claim(staging, folder):
                raise RunError(f"{self.folder}: another run has just written its report here. Choose another folder.")
        finally:
            if earlier.exists() and not folder.exists():
                earlier.rename(folder)
            shutil.rmtree(earlier, ignore_errors=True)
        return self.folder


def _claim(staging: Path, place: Path) -> bool:
    """Renaming onto a folder with content fails on every system, so of two runs only one succeeds."""
    try:
        staging.rename(place)
    except OSError:
        if place.exists():
            return False
        raise
    return True


def _write_through(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _tidy_after_killed_runs(folder: Path) -> None:
    for leftover in folder.parent.glob(f".{glob.escape(folder.name)}.????????.partial"):
        with suppress(OSError):
            if time.time() - leftover.stat().st_mtime > _ABANDONED_AFTER:
                shutil.rmtree(leftover)
    # Killed in the instant between moving the earlier report aside and moving the new one in.
    for earlier in folder.parent.glob(f".{glob.escape(folder.name)}.????????.earlier"):
        with suppress(OSError):
            if not folder.exists() and not earlier.with_suffix(".partial").exists():
                earlier.rename(folder)
