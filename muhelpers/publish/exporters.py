"""The nbconvert exporters `muhelpers-html` and `muhelpers-pdf`.

Jupyter's server answers 404 to a format with a hyphen. So each is registered with an underscore too, and only that
name is offered in JupyterLab's menu.
"""

from __future__ import annotations

from typing import Any

from nbconvert.exporters.exporter import Exporter
from traitlets import Bool, default
from traitlets.config import Application

from muhelpers.errors import MuhelpersError
from muhelpers.publish.assembly import Document, assemble
from muhelpers.publish.collection import collect
from muhelpers.publish.html_page import html_page
from muhelpers.publish.pdf import pdf_bytes


def _application() -> str:
    return type(Application.instance()).__name__ if Application.initialized() else ""


class _ReportExporter(Exporter):
    show_code = Bool(False, help="Show the cells' code.").tag(config=True)

    def export(self, document: Document) -> str | bytes:
        raise NotImplementedError

    def from_notebook_node(self, nb: Any, resources: Any = None, **options: Any) -> tuple[Any, dict[str, Any]]:
        nb, resources = super().from_notebook_node(nb, resources, **options)
        resources["output_extension"] = self.file_extension
        try:
            return self.export(assemble(collect(nb))), resources
        except MuhelpersError as error:
            # On nbconvert's command line any other exception ends in a traceback.
            if _application() == "NbConvertApp":
                self.log.error("%s", error)
                raise SystemExit(2) from None
            raise


class ReportHtmlExporter(_ReportExporter):
    export_from_notebook = "muhelpers report (HTML)"
    output_mimetype = "text/html"

    @default("file_extension")
    def _extension(self) -> str:
        return ".html"

    def export(self, document: Document) -> str:
        return html_page(document, self.show_code)


class ReportPdfExporter(_ReportExporter):
    export_from_notebook = "muhelpers report (PDF)"
    output_mimetype = "application/pdf"

    @default("file_extension")
    def _extension(self) -> str:
        return ".pdf"

    def export(self, document: Document) -> bytes:
        return pdf_bytes(document, self.show_code)


class _Hyphenated(Exporter):
    @default("enabled")
    def _outside_the_server(self) -> bool:
        return _application() != "ServerApp"


class HyphenatedHtmlExporter(_Hyphenated, ReportHtmlExporter):
    pass


class HyphenatedPdfExporter(_Hyphenated, ReportPdfExporter):
    pass
