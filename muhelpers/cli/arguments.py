"""The commands' arguments and help."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, RawDescriptionHelpFormatter
from pathlib import Path

from muhelpers import __version__
from muhelpers.inputs.shipped import NOTEBOOKS

_EPILOG = """\
start with:
  muhelpers new standard my-method
  muhelpers run my-method/campaign.yaml

exit status:
  0  done, whatever the report's verdict
  1  a criterion fails under --strict, or verify or selfcheck finds a difference
  2  bad input, or a failed run"""


def _count(text: str) -> int:
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"'{text}' is not a whole number from 1 up")
    return int(text)


def _report_options(command: ArgumentParser, strict: bool = True) -> None:
    add = command.add_argument
    add("-o", "--output", type=Path, metavar="DIR", help="the report folder (default: a dated one under reports/)")
    add("--format", default="html,pdf", help="html, pdf or html,pdf (default)")
    add("--show-code", action="store_true", help="print the cells' code in the report")
    add("--force", action="store_true", help="replace an earlier report in DIR")
    if strict:
        add("--strict", action="store_true", help="exit with 1 if a criterion fails")


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="muhelpers",
        description="Method-validation and measurement-uncertainty reports from a laboratory's data.",
        epilog=_EPILOG,
        formatter_class=RawDescriptionHelpFormatter,
    )
    top.add_argument("--version", action="version", version=f"muhelpers {__version__}")
    commands = top.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, purpose: str, epilog: str | None = None) -> ArgumentParser:
        described = f"{purpose[0].upper()}{purpose[1:]}."
        return commands.add_parser(
            name, help=purpose, description=described, epilog=epilog, formatter_class=RawDescriptionHelpFormatter
        )

    kinds = "\n".join(f"  {name:20}{purpose}" for name, purpose in NOTEBOOKS.items())
    new = command("new", "start a campaign from a commented example", f"notebooks:\n{kinds}")
    new.add_argument("kind", metavar="NOTEBOOK", help="one of those below")
    new.add_argument("folder", type=Path, metavar="FOLDER", help="where to put it")
    new.add_argument("--notebook", action="store_true", help="add an editable copy of the notebook, and run that")
    new.add_argument("--xlsx", action="store_true", help="put the tables in one workbook to fill in")

    check = command("check", "show how a campaign is understood, and list every problem")
    check.add_argument("campaign", type=Path, metavar="CAMPAIGN.yaml")

    run = command("run", "make the report of a campaign, or of many")
    run.add_argument("campaigns", type=Path, nargs="+", metavar="CAMPAIGN.yaml", help="files, or folders to search")
    _report_options(run)
    run.add_argument("--timeout", type=_count, default=600, metavar="SECONDS", help="for each cell (default: 600)")
    where = run.add_mutually_exclusive_group()
    where.add_argument("--jobs", type=_count, metavar="N", help="campaigns at a time (default: one for each core)")
    where.add_argument("--scheduler", metavar="ADDRESS", help="hand the campaigns to this Dask scheduler")

    render = command("render", "make the report of a notebook that was executed some other way")
    render.add_argument("notebook", type=Path, metavar="EXECUTED.ipynb")
    _report_options(render)

    verify = command("verify", "check a report's hashes, recompute it and compare")
    verify.add_argument("folder", type=Path, metavar="REPORT_DIR")
    verify.add_argument("--trust", action="store_true", help="run the folder's own notebook if it is an edited one")

    _report_options(command("selfcheck", "make the software validation report of this installation"), strict=False)
    return top
