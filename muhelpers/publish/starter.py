"""`muhelpers new`: a folder with a commented campaign and its example tables."""

from __future__ import annotations

import json
import re
from os import PathLike
from pathlib import Path

from muhelpers.errors import InputError, Problem, RunError, suggestion
from muhelpers.inputs import shipped
from muhelpers.inputs.json_schema import campaign_schema

_SCHEMA = "campaign.schema.json"


def new(kind: str, folder: str | PathLike[str], *, notebook: bool = False, xlsx: bool = False) -> Path:
    """Start a campaign from the example of a notebook, and give the campaign file's path. Overwrites nothing.

    With `notebook` it runs an editable copy of the notebook; with `xlsx` its tables are the sheets of one workbook.
    """
    if kind not in shipped.NOTEBOOKS:
        raise InputError(Problem("notebook", f"there is no notebook '{kind}'", suggestion(kind, shipped.NOTEBOOKS)))
    files = {path.name: path.read_bytes() for path in sorted(shipped.example_folder(kind).iterdir()) if path.is_file()}
    if xlsx:
        from muhelpers.publish.starter_workbook import as_workbook

        files = as_workbook(files, shipped.schema_of(kind))
    if notebook:
        name = f"{kind}.ipynb"
        source = shipped.notebook_path(kind).read_bytes()
        files[name] = source.replace(b"campaign = None", rb"campaign = \"campaign.yaml\"", 1)
        files["campaign.yaml"] = re.sub(rb"(?m)^notebook: \w+", f"notebook: {name}".encode(), files["campaign.yaml"])
    # Editors with YAML support complete and check the keys from this.
    files[_SCHEMA] = json.dumps(campaign_schema([kind]), indent=1).encode()
    files["campaign.yaml"] = f"# yaml-language-server: $schema={_SCHEMA}\n".encode() + files["campaign.yaml"]
    target = Path(folder)
    try:
        if taken := [name for name in files if (target / name).exists()]:
            raise InputError(Problem(str(target), f"the folder already has {', '.join(taken)}", "Choose a new folder"))
        target.mkdir(parents=True, exist_ok=True)
        for name, content in files.items():
            (target / name).write_bytes(content)
    except OSError as error:
        raise RunError(f"{target}: the folder cannot be written ({error.strerror}). Choose another.") from None
    return target / "campaign.yaml"
