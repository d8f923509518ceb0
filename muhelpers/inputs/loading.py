"""Read a campaign and everything it names, collecting every problem before giving up."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from muhelpers.errors import InputError, Problem, suggestion
from muhelpers.inputs import shipped
from muhelpers.inputs.campaign import Campaign, Origin
from muhelpers.inputs.data_source import DataSources
from muhelpers.inputs.files import Files
from muhelpers.inputs.read_table import read_table
from muhelpers.inputs.schema_errors import schema_problems
from muhelpers.inputs.tables import ANALYTE, Row, Table
from muhelpers.inputs.unread_sheets import with_unread_sheets_noted
from muhelpers.inputs.yaml_text import read_yaml


def check(campaign_file: str | PathLike[str]) -> Campaign:
    """Read a campaign file and its tables without starting a kernel. Raises InputError with every problem."""
    path = Path(campaign_file)
    return read_campaign(path.name, Files(path.parent))


def read_campaign(file: str, files: Files, kind: str | None = None) -> Campaign:
    """`kind` names the schema when a running notebook already knows it."""
    text = read_yaml(files.read(file), file)
    return build_campaign(text.content, Origin(files, file, lines=text.lines), kind)


def kind_of(notebook: object, origin: Origin) -> str:
    """The shipped notebook whose schema applies: the one named, or the one an analyst's notebook was copied from."""
    if shipped.is_shipped(notebook):
        return str(notebook)
    if not isinstance(notebook, str) or not notebook.endswith(".ipynb"):
        what = f"there is no notebook '{notebook}'" if notebook else "the campaign does not name its notebook"
        raise InputError(Problem(origin.where("notebook"), what, suggestion(str(notebook or ""), shipped.NOTEBOOKS)))
    try:
        kind = json.loads(origin.files.read(notebook))["metadata"]["muhelpers"]["notebook"]
    except (ValueError, KeyError, TypeError, RecursionError):
        kind = None
    if not shipped.is_shipped(kind):
        remedy = "Start from a copy made by `muhelpers new NOTEBOOK FOLDER --notebook`"
        raise InputError(Problem(notebook, "this is not a muhelpers notebook", remedy))
    return str(kind)


def build_campaign(content: Mapping[str, Any], origin: Origin, kind: str | None = None) -> Campaign:
    named = content.get("notebook")
    if kind is not None and named and named != kind and not str(named).endswith(".ipynb"):
        what = f"the campaign is for the notebook '{named}', and this is '{kind}'"
        raise InputError(Problem(origin.where("notebook"), what, "Run the notebook that the campaign names"))
    schema = shipped.schema_of(kind or kind_of(named, origin))
    problems: list[Problem] = []
    known: dict[str, list[str]] = {}
    campaign = None
    try:
        campaign = schema.model_validate(dict(content), context=known)
    except ValidationError as failure:
        problems += schema_problems(failure, origin, known)
    problems += _criteria_problems(schema, content.get("criteria"), origin)
    tables = _read_tables(schema, content, origin, problems)
    if campaign is not None and not problems:
        tables = with_unread_sheets_noted(tables, schema.TABLES, origin.files)
        campaign.attach(_with_analytes(tables, campaign, problems), origin)
        try:
            for problem in () if problems else campaign.problems():
                problems.append(problem)
        except InputError as error:
            problems += error.problems
        problems += _worked_example_problems(campaign)
    if problems or campaign is None:
        raise InputError(*problems)
    return campaign


def _criteria_problems(schema: type[Campaign], criteria: object, origin: Origin) -> Iterator[Problem]:
    for name, written in criteria.items() if isinstance(criteria, dict) else ():
        where = origin.where("criteria", str(name))
        if name not in schema.CRITERIA:
            yield Problem(where, "this notebook has no such limit", suggestion(str(name), schema.CRITERIA))
            continue
        try:
            schema.CRITERIA[name].bounds(written)
        except ValueError as error:
            yield Problem(where, str(error))


def _read_tables(
    schema: type[Campaign], content: Mapping[str, Any], origin: Origin, problems: list[Problem]
) -> list[Table]:
    """Works from the raw content, so that a mistake in another key does not hide those in the tables."""
    tables = []
    unit = str(content.get("unit") or "")
    for key in ("data", "custom_data"):
        roles = content.get(key)
        for role, written in roles.items() if isinstance(roles, dict) else ():
            where = origin.where(key, str(role))
            if key == "data" and role not in schema.TABLES:
                problems.append(Problem(where, "this notebook has no such table", suggestion(str(role), schema.TABLES)))
            elif key == "custom_data" and role in schema.TABLES:
                problems.append(Problem(where, "the notebook has a table of this name itself", "Choose another name"))
            else:
                try:
                    sources = TypeAdapter(DataSources).validate_python(written)
                    tables.append(read_table(role, sources, schema.TABLES.get(role), origin.files, unit))
                except ValidationError:
                    continue  # already listed by the schema
                except InputError as error:
                    problems += error.problems
    return tables


def _with_analytes(tables: list[Table], campaign: Campaign, problems: list[Problem]) -> Iterator[Table]:
    """A table without an analyte column belongs to the campaign's only analyte."""
    layouts = campaign.TABLES
    named = [name for table in tables if "analyte" in table.columns for name in table.distinct("analyte")]
    names = list(dict.fromkeys([*named, *campaign.named_analytes()]))
    for table in tables:
        if table.role not in layouts or ANALYTE not in layouts[table.role].columns or "analyte" in table.columns:
            yield table
        elif len(names) > 1:
            what = f"the table has no analyte column, and the campaign has {len(names)} analytes"
            problems.append(Problem(table.rows[0].where if table else table.role, what, "Add the column"))
        else:
            only = {"analyte": names[0]} if names else {}
            rows, excluded = (
                [Row({**r.cells, **only}, r.where) for r in part] for part in (table.rows, table.excluded)
            )
            yield replace(table, rows=tuple(rows), excluded=tuple(excluded))


def _worked_example_problems(campaign: Campaign) -> Iterator[Problem]:
    if not campaign.worked_examples:
        return
    subjects = {
        row.cells[column]: None
        for table in campaign.tables.values()
        for row in table
        for column in ("analyte", "sample", "material")
        if row.cells.get(column)
    }
    for name in campaign.worked_examples:
        # A TEQ is computed, so it need be in no table.
        if subjects and name not in subjects and "TEQ" not in name:
            yield campaign.problem(("worked_examples",), f"'{name}' is in no table", suggestion(name, subjects))
