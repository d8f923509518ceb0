"""From a notebook's parameters to its campaign, however papermill or the analyst supplied them."""

from __future__ import annotations

import ast
import json
import os
from collections.abc import Iterable, MutableMapping
from pathlib import Path
from typing import Any

from muhelpers.errors import InputError, Problem
from muhelpers.inputs import shipped
from muhelpers.inputs.campaign import Campaign, Origin
from muhelpers.inputs.files import COPIES_VARIABLE, Files
from muhelpers.inputs.loading import build_campaign, read_campaign

_REMEMBERED = "_muhelpers_parameters"


def _injected_names(cells: Iterable[str]) -> list[str]:
    """The names in papermill's injected cell; papermill itself only warns of a mistyped one."""
    injected = [source for source in cells if source.startswith("# Parameters\n")]
    statements = ast.parse(injected[-1]).body if injected else []
    targets = (target for statement in statements if isinstance(statement, ast.Assign) for target in statement.targets)
    return [target.id for target in targets if isinstance(target, ast.Name)]


def _received(kind: str, namespace: MutableMapping[str, Any]) -> dict[str, Any]:
    # When only the loading cell is run again, the parameters' names hold the notebook's own objects.
    if _REMEMBERED not in namespace or not isinstance(namespace.get("campaign", _REMEMBERED), Campaign):
        keys = [field.alias or name for name, field in shipped.schema_of(kind).model_fields.items()]
        names = dict.fromkeys([*_injected_names(namespace.get("In", ())), "campaign", *keys])
        namespace[_REMEMBERED] = {name: namespace[name] for name in names if namespace.get(name) is not None}
    return dict(namespace[_REMEMBERED])


def _files(folder: Path) -> Files:
    if COPIES_VARIABLE not in os.environ:
        return Files(folder)
    copies = json.loads(Path(os.environ[COPIES_VARIABLE]).read_bytes())
    return Files(folder, {named: Path(path) for named, path in copies.items()})


def load(kind: str, namespace: MutableMapping[str, Any]) -> Campaign:
    """The campaign of the notebook whose `globals()` are given.

    The parameter `campaign` is the path of a campaign file. Without it the other parameters are the campaign's keys,
    and without any the notebook runs on its example.
    """
    received = _received(kind, namespace)
    if not received:
        received = {"campaign": shipped.example_folder(kind) / "campaign.yaml"}
    if "campaign" not in received:
        return build_campaign(received, Origin(_files(Path.cwd()), parameters=received), kind)
    path = Path(str(received.pop("campaign")))
    if received:
        what = f"both a campaign file and {', '.join(received)} are given"
        raise InputError(
            Problem("parameters", what, "Give either -p campaign PATH or -f PATH, and put every key in the file")
        )
    return read_campaign(path.name, _files(path.parent.absolute()), kind)
