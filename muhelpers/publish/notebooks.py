"""A notebook's source: its hash, and whether it is the one that ships."""

from __future__ import annotations

import ast
import json
from collections.abc import Mapping
from typing import Any

from muhelpers.errors import InputError, Problem
from muhelpers.inputs import shipped
from muhelpers.inputs.files import sha256

Cell = Mapping[str, Any]
PARAMETER_TAGS = {"parameters", "injected-parameters"}


def parsed(content: bytes, name: str) -> Any:
    """Raises InputError."""
    import nbformat

    try:
        return nbformat.convert(nbformat.reader.reads(content.decode("utf-8-sig")), 4)
    except Exception:  # nbformat raises errors of many kinds for a file that is no notebook
        raise InputError(Problem(name, "this is not a Jupyter notebook", "Name an .ipynb file")) from None


def tags_of(cell: Cell) -> set[str]:
    return set(cell.get("metadata", {}).get("tags", ()))


def source_of(cell: Cell) -> str:
    return "".join(cell["source"])


def only_sets_parameters(cell: Cell) -> bool:
    """Whether this is a parameters cell that assigns plain values and does nothing else."""
    if not tags_of(cell) & PARAMETER_TAGS or cell["cell_type"] != "code":
        return False
    try:
        for statement in ast.parse(source_of(cell)).body:
            if not isinstance(statement, ast.Assign) or not all(isinstance(t, ast.Name) for t in statement.targets):
                return False
            ast.literal_eval(statement.value)
    except (SyntaxError, ValueError):
        return False
    return True


def source_hash(notebook: Mapping[str, Any]) -> str:
    """Of the cells' text, without outputs, empty cells and parameter values."""
    cells = [
        [cell["cell_type"], source_of(cell).strip()]
        for cell in notebook["cells"]
        if source_of(cell).strip() and not only_sets_parameters(cell)
    ]
    return sha256(json.dumps(cells).encode())


def is_edited(notebook: Mapping[str, Any], kind: str) -> bool:
    return source_hash(notebook) != source_hash(json.loads(shipped.notebook_path(kind).read_bytes()))
