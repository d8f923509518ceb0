"""Collect the steps and records from an executed notebook."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from muhelpers.document.blocks import Block, Conclusion, Figure, Formula, Heading, Preformatted
from muhelpers.document.checks import scope_text
from muhelpers.document.transport import MIME_TYPE, decoded
from muhelpers.errors import RunError
from muhelpers.inputs.earlier_report import refuse_newer_format
from muhelpers.publish import notebooks
from muhelpers.publish.markdown import bitmap, markdown_blocks
from muhelpers.records import Check, Criterion, Note, Record, Result

_COLOUR_CODES = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")
_RUN_AGAIN = "Restart the kernel, run all cells and save the notebook"


@dataclass
class Collected:
    """`campaign` is the description that `report.begin` stores."""

    campaign: Mapping[str, Any] = field(default_factory=dict)
    steps: list[Block] = field(default_factory=list)
    conclusions: list[Block] = field(default_factory=list)
    raw_data: list[Block] = field(default_factory=list)
    records: list[Record] = field(default_factory=list)
    edited: bool = False
    source_hash: str = ""

    @property
    def results(self) -> list[Result]:
        return [record for record in self.records if isinstance(record, Result)]

    @property
    def checks(self) -> list[Check]:
        return [record for record in self.records if isinstance(record, Check)]

    @property
    def notes(self) -> list[Note]:
        return [record for record in self.records if isinstance(record, Note)]

    @property
    def verdict(self) -> str:
        if any(check.verdict == "fail" for check in self.checks):
            return "fail"
        return "incomplete" if any(c.required and c.verdict == "not assessed" for c in self.checks) else "pass"


def failure(notebook: Any) -> str | None:
    """The step and message of the cell that failed, if one did."""
    for index, cell in enumerate(notebook.cells):
        for output in cell.get("outputs", ()):
            if output.output_type == "error":
                own = output.ename in ("InputError", "RunError", "CannotAssess")
                return f"{step_name(notebook, index)} failed: {'' if own else f'{output.ename}: '}{output.evalue}"
    return None


def step_name(notebook: Any, index: int) -> str:
    prose = "\n".join(cell.source for cell in notebook.cells[:index] if cell.cell_type == "markdown")
    headings = re.findall(r"^#+ +(.+)", prose, re.MULTILINE)
    return f"The step '{headings[-1]}' (cell {index + 1})" if headings else f"Cell {index + 1}"


def collect(notebook: Any) -> Collected:
    """Raises RunError if the notebook has not been run from top to bottom without an error."""
    _require_whole_run(notebook)
    found = Collected()
    for cell in notebook.cells:
        tags = notebooks.tags_of(cell)
        if cell.cell_type == "markdown" and "guide" not in tags:
            found.steps += markdown_blocks(cell.source, cell.get("attachments"))
        elif cell.cell_type == "code" and cell.source.strip() and not notebooks.only_sets_parameters(cell):
            found.steps.append(Preformatted(cell.source.strip(), code=True))
            for output in cell.outputs:
                found.steps += _output_blocks(output, found)
    if not found.campaign:
        raise RunError("This notebook never calls report.begin(campaign). Start from `muhelpers new --notebook`.")
    found.steps = _without_title(found.steps)
    found.records = _once_each(found.records)
    found.records += list(_loose_ends(found))
    found.edited = notebooks.is_edited(notebook, found.campaign["kind"])
    found.source_hash = notebooks.source_hash(notebook)
    return found


def _require_whole_run(notebook: Any) -> None:
    if message := failure(notebook):
        raise RunError(f"{message}\nNo report is made from a notebook with an error.")
    last = 0
    for index, cell in enumerate(notebook.cells):
        if cell.cell_type == "code" and cell.source.strip():
            if cell.get("execution_count") is None:
                raise RunError(f"{step_name(notebook, index)} has not been run. {_RUN_AGAIN}.")
            if cell.execution_count <= last:
                what = "was run before a cell above it, so its results may be stale"
                raise RunError(f"{step_name(notebook, index)} {what}. {_RUN_AGAIN}.")
            last = cell.execution_count


def _output_blocks(output: Any, found: Collected) -> Iterator[Block]:
    data = output.get("data", {})
    if output.output_type == "stream":
        if output.name == "stdout" and output.text.strip():
            yield Preformatted(_COLOUR_CODES.sub("", output.text).rstrip())
    elif MIME_TYPE in data:
        payload = data[MIME_TYPE]
        refuse_newer_format(payload, "the notebook")
        if "campaign" in payload:
            if found.campaign:
                raise RunError("report.begin is called twice. A notebook makes one report: remove one call.")
            found.campaign, found.raw_data = payload["campaign"], list(decoded(payload["appendix"]))
        found.records += decoded(payload["records"])
        for block in decoded(payload["blocks"]):
            if isinstance(block, Conclusion):
                found.conclusions += block.blocks
            else:
                yield block
    elif "image/svg+xml" in data:
        yield Figure(data["image/svg+xml"])
    elif image := bitmap(data):
        yield image
    elif "text/markdown" in data:
        yield from markdown_blocks(data["text/markdown"])
    elif "text/latex" in data:
        yield Formula("", data["text/latex"].strip().strip("$").removeprefix(r"\displaystyle"))
    elif (text := data.get("text/plain", "")) and not re.match(
        r"\[?<(matplotlib|Axes|Figure|\w+Container)|Text\(", text
    ):
        yield Preformatted(text)


def _without_title(steps: list[Block]) -> list[Block]:
    """The report has the campaign's title in place of the notebook's."""
    if steps and isinstance(steps[0], Heading) and steps[0].level == 0:
        steps = steps[1:]
    return [replace(block, level=1) if isinstance(block, Heading) and block.level == 0 else block for block in steps]


def _once_each(records: list[Record]) -> list[Record]:
    """A step may be shown twice; two different values under one name would make results.json ambiguous."""
    kept: dict[object, Record] = {}
    for record in records:
        if isinstance(record, Note):
            kept[record] = record
        elif kept.setdefault((type(record), record.name, record.scope), record) != record:
            where = scope_text(record.scope)
            raise RunError(
                f"Two steps give different values for {record.name}{f' ({where})' * bool(where)}. "
                "Give one of them another name, or remove it."
            )
    return list(kept.values())


def _loose_ends(found: Collected) -> Iterator[Record]:
    shown = {record.name for record in found.records if not isinstance(record, Note)}
    for name, title in found.campaign["outline"]["required"].items():
        if not any(each == name or each.startswith(f"{name}.") for each in shown):
            yield Criterion(name, title, "").unassessed("no step of the notebook shows it", required=True)
    applied = {check.name for check in found.checks if check.criterion.guideline}
    for name in found.campaign["criteria"]:
        if name not in applied:
            yield Note("warning", f"The campaign sets its own limit for {name}, and no check was made against it.")
