"""From a campaign file, or from an executed notebook, to the report folder."""

from __future__ import annotations

import datetime
import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from muhelpers.errors import InputError, Problem, RunError
from muhelpers.inputs import shipped
from muhelpers.inputs.files import Files, sha256
from muhelpers.inputs.loading import check
from muhelpers.publish import notebooks
from muhelpers.publish.assembly import assemble
from muhelpers.publish.collection import Collected, collect
from muhelpers.publish.execution import CELL_TIMEOUT, NotebookFailed, execute
from muhelpers.publish.folder import Destination
from muhelpers.publish.head_start import HeadStart
from muhelpers.publish.manifest import MANIFEST, manifest_bytes, stored_paths
from muhelpers.publish.results_files import results_content, results_json, results_xlsx

FORMATS = ("html", "pdf")
AnyPath = str | PathLike[str]


@dataclass(frozen=True)
class Report:
    """A written report. `verdict` is pass, fail or incomplete."""

    folder: Path
    verdict: str
    title: str


def run(
    campaign_file: AnyPath,
    output: AnyPath | None = None,
    *,
    formats: Sequence[str] = FORMATS,
    show_code: bool = False,
    force: bool = False,
    timeout: int = CELL_TIMEOUT,
    progress: bool = False,
) -> Report:
    """Check a campaign, run its notebook and write the report folder. Raises InputError or RunError.

    Without `output` it is a new dated folder under `reports`. `timeout` is in seconds for each cell.
    """
    _check_formats(formats)
    path = Path(campaign_file)
    campaign = check(path)
    files = campaign.origin.files
    destination = _destination(output, campaign_name(path), force)
    destination.check(map(files.path, files.contents))
    own = not shipped.is_shipped(campaign.notebook)
    source = files.read(campaign.notebook) if own else shipped.notebook_path(campaign.notebook).read_bytes()
    with _scratch_space():
        try:
            notebook = execute(source, path.name, files.contents, path.parent.absolute(), timeout, progress, HeadStart)
        except NotebookFailed as failed:
            raise RunError(f"{failed}\n{_keep(failed.notebook, destination.folder)}") from None
        return _publish(notebook, collect(notebook), path.name, files.contents, destination, formats, show_code)


def render(
    executed: AnyPath,
    output: AnyPath | None = None,
    *,
    formats: Sequence[str] = FORMATS,
    show_code: bool = False,
    force: bool = False,
) -> Report:
    """Write the report folder of a notebook executed some other way. Raises InputError or RunError."""
    _check_formats(formats)
    path = Path(executed)
    notebook = notebooks.parsed(Files(path.parent, largest=None).read(path.name), str(path))
    found = collect(notebook)
    originals = _originals(found, path)
    destination = _destination(output, path.stem, force)
    destination.check([path, *(place for place, _ in originals.values())])
    inputs = {named: content for named, (_, content) in originals.items()}
    campaign = found.campaign["file"] or "parameters.yaml"
    if not found.campaign["file"]:
        inputs[campaign] = found.campaign["parameters"].encode()
    with _scratch_space():
        return _publish(notebook, found, campaign, inputs, destination, formats, show_code)


def campaign_name(path: Path) -> str:
    """A file called campaign.yaml goes by its folder's name."""
    return path.resolve().parent.name or path.stem if path.stem == "campaign" else path.stem


def dated_folder(name: str) -> Path:
    return Path("reports", f"{datetime.date.today().isoformat()}-{name}")


def _destination(output: AnyPath | None, name: str, force: bool) -> Destination:
    return Destination(dated_folder(name), numbered=True) if output is None else Destination(Path(output), force)


def _check_formats(formats: Sequence[str]) -> None:
    if not formats or not set(formats) <= set(FORMATS):
        raise InputError(Problem("--format", f"'{','.join(formats)}' is not a choice", "Write html, pdf or html,pdf"))


@contextmanager
def _scratch_space() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise RunError(f"The run's temporary files cannot be written ({error}). Free some space.") from None


def _notebook_bytes(notebook: Any) -> bytes:
    return json.dumps(notebook, ensure_ascii=False, separators=(",", ":")).encode("utf-8", "backslashreplace")


def _keep(notebook: Any, folder: Path) -> str:
    path = folder.absolute().with_name(f"{folder.name}.failed.ipynb")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(_notebook_bytes(notebook))
    except OSError as error:
        return f"The partly executed notebook could not be kept ({error.strerror})."
    return f"The partly executed notebook is kept as {path}"


def _originals(found: Collected, executed: Path) -> dict[str, tuple[Path, bytes]]:
    """The files that the notebook read, wherever they are now, recognised by their hashes."""
    hashes: Mapping[str, str] = found.campaign["hashes"]
    folders = [Path(found.campaign["folder"] or "."), executed.parent, Path()]
    originals, problems = {}, []
    for named, stored in stored_paths(hashes).items():
        for place in [executed.parent / stored, *(Files(folder).path(named) for folder in folders)]:
            if place.is_file() and sha256(content := Files(place.parent).read(place.name)) == hashes[named]:
                originals[named] = (place, content)
                break
        else:
            what = "the file is gone, or has changed since the notebook was run"
            problems.append(Problem(named, what, "Put the original beside the notebook, or run the notebook again"))
    if problems:
        raise InputError(*problems)
    return originals


def _publish(
    notebook: Any,
    found: Collected,
    campaign: str,
    inputs: Mapping[str, bytes],
    destination: Destination,
    formats: Sequence[str],
    show_code: bool,
) -> Report:
    from muhelpers.publish.exporters import ReportHtmlExporter, ReportPdfExporter

    document, content, stored = assemble(found), results_content(found), stored_paths(inputs)
    files = {stored[named]: copy for named, copy in inputs.items()}
    files["report.ipynb"] = _notebook_bytes(notebook)
    files["results.json"] = results_json(content)
    files["results.xlsx"] = results_xlsx(content)
    if "html" in formats:
        files["report.html"] = ReportHtmlExporter(show_code=show_code).export(document).encode()
    if "pdf" in formats:
        files["report.pdf"] = ReportPdfExporter(show_code=show_code).export(document)
    files[MANIFEST] = manifest_bytes(found, campaign, stored, files)
    return Report(destination.write(files), found.verdict, document.title)
