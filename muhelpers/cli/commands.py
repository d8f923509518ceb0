"""What each command does and prints. Each returns its exit status."""

from __future__ import annotations

import os
import sys
from argparse import Namespace
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Any

import muhelpers
from muhelpers.document.text import counted, printable

if TYPE_CHECKING:
    from muhelpers.publish.batch import Outcome
    from muhelpers.publish.pipeline import Report

_MOST_DIFFERENCES = 40


def _say(line: str) -> None:
    print(printable(line))


def _options(arguments: Namespace) -> dict[str, Any]:
    formats = [name.strip().lower() for name in arguments.format.split(",")]
    return {"formats": formats, "show_code": arguments.show_code, "force": arguments.force}


def _announce(report: Report, strict: bool) -> int:
    page = next(path for name in ("report.html", "report.pdf") if (path := report.folder / name).exists())
    _say(f"Verdict: {report.verdict}\nReport:  {page}")
    return int(strict and report.verdict == "fail")


def new(arguments: Namespace) -> int:
    path = muhelpers.new(arguments.kind, arguments.folder, notebook=arguments.notebook, xlsx=arguments.xlsx)
    quoted = f'"{path}"' if " " in str(path) else path
    _say(f"Wrote {path} with example data. Put in your own, then:\n  muhelpers run {quoted}")
    return 0


def check(arguments: Namespace) -> int:
    path = arguments.campaign
    campaign = muhelpers.check(path / "campaign.yaml" if path.is_dir() else path)
    _say(f"{campaign.title or path}\nNotebook: {campaign.notebook}\nUnit: {campaign.unit or 'none'}")
    for role, table in campaign.tables.items():
        _say(f"\n{role}: {counted(len(table), 'row')} used, {len(table.excluded)} excluded")
        for file, facts in table.understood:
            _say("\n".join([f"  {file}", *(f"    {topic}: {finding}" for topic, finding in facts)]))
        for note in table.notes:
            _say(f"  {note.kind.capitalize()}: {note.text}")
    if absent := [role for role in campaign.TABLES if role not in campaign.tables]:
        _say(f"\nTables not given: {', '.join(absent)}")
    _say("\nNo problems found.")
    return 0


def run(arguments: Namespace) -> int:
    options = _options(arguments) | {"timeout": arguments.timeout}
    named = arguments.campaigns
    if len(named) > 1 or named[0].is_dir() or arguments.scheduler:
        return _run_many(arguments, options)
    report = muhelpers.run(named[0], arguments.output, progress=sys.stderr.isatty(), **options)
    return _announce(report, arguments.strict)


def _run_many(arguments: Namespace, options: dict[str, Any]) -> int:
    from tqdm import tqdm

    from muhelpers.publish import batch, index_page
    from muhelpers.publish.pipeline import dated_folder

    campaigns = batch.campaigns_in(arguments.campaigns)
    free = (path for n in count(1) if not (path := dated_folder("batch" + f"-{n}" * (n > 1))).exists())
    folder: Path = arguments.output or next(free)
    index_page.check_index(folder)
    jobs = min(arguments.jobs or os.cpu_count() or 1, len(campaigns), 61)  # Windows allows no more
    workers = batch.dask_cluster(arguments.scheduler) if arguments.scheduler else batch.process_pool(jobs)
    with workers as executor, tqdm(total=len(campaigns), unit="report", leave=False, disable=None) as bar:

        def finished(outcome: Outcome) -> None:
            line = f"{outcome.campaign}: {outcome.report.verdict if outcome.report else f'Error: {outcome.error}'}"
            bar.write(printable(line), sys.stdout if outcome.report else sys.stderr)
            bar.update()

        outcomes = batch.run_many(campaigns, folder, executor, options, finished)
    _say(f"Verdicts: {index_page.tally(outcomes)}\nIndex:    {index_page.write_index(folder, outcomes)}")
    verdicts = {outcome.report and outcome.report.verdict for outcome in outcomes}
    return 2 if None in verdicts else int(arguments.strict and "fail" in verdicts)


def render(arguments: Namespace) -> int:
    return _announce(muhelpers.render(arguments.notebook, arguments.output, **_options(arguments)), arguments.strict)


def verify(arguments: Namespace) -> int:
    found = muhelpers.verify(arguments.folder, trust=arguments.trust)
    for difference in found.differences[:_MOST_DIFFERENCES]:
        _say(f"- {difference}")
    _say(f"Versions: {'; '.join(found.remarks) or 'the same as when the report was made'}.")
    if found.differences:
        _say(f"Not verified: {counted(len(found.differences), 'difference')}.")
        return 1
    _say(f"Verified: {counted(found.files, 'file')} unchanged, {counted(found.values, 'value')} recomputed and equal.")
    return 0


def selfcheck(arguments: Namespace) -> int:
    from muhelpers.inputs import shipped

    campaign = shipped.example_folder(shipped.SELFCHECK) / "campaign.yaml"
    report = muhelpers.run(campaign, arguments.output, progress=sys.stderr.isatty(), **_options(arguments))
    _announce(report, strict=False)
    return int(report.verdict != "pass")
