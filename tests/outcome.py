"""A notebook run in this process, which is many times quicker than starting a kernel for it."""

import json
from functools import cached_property
from unittest import mock

import nbformat

import muhelpers
from muhelpers.document.html import Html
from muhelpers.inputs import shipped
from muhelpers.publish import notebooks
from muhelpers.publish.assembly import assemble
from muhelpers.publish.collection import collect
from muhelpers.publish.results_files import results_content, results_json


class Outcome:
    """`content` is results.json, `document` the report's blocks."""

    def __init__(self, campaign_file):
        named = muhelpers.check(campaign_file).notebook
        path = shipped.notebook_path(named) if shipped.is_shipped(named) else campaign_file.parent / named
        notebook = notebooks.parsed(path.read_bytes(), path.name)
        namespace = {}
        for count, cell in enumerate((cell for cell in notebook.cells if cell.cell_type == "code"), 1):
            with mock.patch("IPython.display.display") as display:
                exec(cell.source, namespace)
            if "parameters" in notebooks.tags_of(cell):
                namespace["campaign"] = str(campaign_file)
            bundles = (json.loads(json.dumps(call.args[0], allow_nan=False)) for call in display.call_args_list)
            cell.outputs = [nbformat.NotebookNode(output_type="display_data", data=bundle) for bundle in bundles]
            cell.execution_count = count
        found = collect(notebook)
        self.document = assemble(found)
        self.json = results_json(results_content(found))
        self.content = json.loads(self.json)

    def _only(self, part, name, scope):
        found = [r for r in self.content[part] if r["name"] == name and all(r.get(k) == v for k, v in scope.items())]
        assert len(found) == 1, f"{len(found)} {part} are named {name} with {scope}"
        return found[0]

    def value(self, name, **scope):
        return self._only("results", name, scope)["value"]

    def check(self, name, **scope):
        return self._only("checks", name, scope)

    def verdict(self, name=None, **scope):
        """Of one check, or of the whole report."""
        return self.check(name, **scope)["verdict"] if name else self.content["verdict"]

    @property
    def notes(self):
        return "\n".join(note["text"] for note in self.content["notes"])

    @cached_property
    def first_page(self):
        return _words(self.document.first_page)

    @cached_property
    def text(self):
        return _words((*self.document.first_page, *self.document.body))


def _words(blocks):
    """The blocks as HTML with text unescaped and formulas as LaTeX, to search in."""
    shown = (block for block in blocks if not hasattr(block, "image") and not getattr(block, "code", False))
    return Html(lambda latex, _: latex, str).blocks(shown).replace("\u00a0", " ")
