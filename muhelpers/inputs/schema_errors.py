"""pydantic's errors, reworded for an analyst."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import ValidationError

from muhelpers.errors import Problem, suggestion
from muhelpers.inputs.campaign import Origin


def _explain(error: Mapping[str, Any], known: Mapping[str, list[str]]) -> tuple[str, str]:
    kind, given = error["type"], error.get("input")
    if kind == "extra_forbidden":
        key = str(error["loc"][-1])
        if key[0:1].isdigit() and given is None:
            return "a decimal comma splits a value inside { }", "Use a decimal point, or put the value in quotes"
        if key in ("analyte", "analytes") and len(error["loc"]) == 1 and "analyte" not in known.get(key, ()):
            return "this key is unknown", "Name the analytes in a column of each table, or as `fill: {analyte: NAME}`"
        return "this key is unknown", suggestion(key, known.get(key, ()))
    if kind == "missing":
        return "this key is required", "Add it"
    if kind == "value_error":
        return str(error["ctx"]["error"]), ""
    if kind in ("string_type", "invalid_key") and isinstance(given, bool | int | float):
        return f"text is expected, but YAML turned what was written into {given}", "Put it in quotes"
    if kind == "string_type":
        return "one line of text is expected", "Put it in quotes if it has a colon or brackets"
    if kind == "literal_error":
        return f"'{given}' is not a choice here", f"Write {error['ctx']['expected']}"
    if kind in ("model_type", "dict_type", "model_attributes_type"):
        return f"keys with values are expected, not '{'' if given is None else given}'", "Write {key: value, …}"
    if kind in ("list_type", "tuple_type"):
        return "a list is expected", "Write [first, second, …]"
    if kind == "too_short":
        return "the list has too few items", f"Give at least {error['ctx']['min_length']}"
    if kind in ("bool_parsing", "bool_type"):
        return f"'{given}' is neither true nor false", "Write true or false"
    return f"'{given}' cannot be used", error["msg"].replace("Input should", "It should")


def schema_problems(failure: ValidationError, origin: Origin, known: Mapping[str, list[str]]) -> Iterator[Problem]:
    """`known` gives, for each unknown key, the keys that its section does have."""
    for error in failure.errors():
        # Leave out pydantic's labels for the members of a union, such as "function-before[...]".
        key = [part for part in error["loc"] if not (isinstance(part, str) and part.endswith("]") and "[" in part)]
        yield Problem(origin.where(*key), *_explain(error, known))
