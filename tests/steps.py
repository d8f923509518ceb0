"""A notebook's records without its views, for tests that try many campaigns."""

import json
from collections.abc import Mapping
from dataclasses import astuple
from functools import cache
from unittest import mock

import muhelpers
from muhelpers import report
from muhelpers.inputs import shipped
from muhelpers.records import Check, Note, Result, Scope, records_of


@cache
def _cells(notebook):
    """The code after the cell that loads the campaign."""
    cells = json.loads(shipped.notebook_path(notebook).read_bytes())["cells"]
    return [compile("".join(cell["source"]), notebook, "exec") for cell in cells if cell["cell_type"] == "code"][2:]


class Steps:
    """Records are asked for by name and by their whole scope."""

    def __init__(self, campaign_file):
        campaign = muhelpers.check(campaign_file)
        namespace = {"campaign": campaign}
        with mock.patch.object(report, "begin"), mock.patch.object(report, "show") as show:
            for cell in _cells(campaign.notebook):
                exec(cell, namespace)
        shown = (thing for call in show.call_args_list for thing in call.args)
        records = list(records_of(*(thing.values() if isinstance(thing, Mapping) else thing for thing in shown)))
        self.results, self.checks = (self._indexed(records, kind) for kind in (Result, Check))
        self.notes = "\n".join(record.text for record in records if isinstance(record, Note))

    @staticmethod
    def _indexed(records, kind):
        own = [record for record in records if isinstance(record, kind)]
        index = {(record.name, record.scope): record for record in own}
        assert len(index) == len(own), "a name and a scope must identify one record"
        return index

    def value(self, name, analyte=None, **scope):
        """None if there is no such result."""
        result = self.results.get((name, Scope(analyte, **scope)))
        return result and result.value

    def check(self, name, analyte=None, **scope):
        return self.checks[name, Scope(analyte, **scope)]

    def verdict(self, name, analyte=None, **scope):
        return self.check(name, analyte, **scope).verdict

    def named(self, verdict):
        """The names of the checks with this verdict, each with the parts of its scope."""
        found = (check for check in self.checks.values() if check.verdict == verdict)
        return {(check.name, *filter(None, astuple(check.scope))) for check in found}
