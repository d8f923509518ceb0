"""Shows results in a notebook. What is shown also goes into the summary, the PDF and results.json."""

from muhelpers.document.blocks import Formula, Paragraph, Table
from muhelpers.document.numbers import number, percent, quantity, tex
from muhelpers.report.display import show
from muhelpers.report.opening import begin

__all__ = ["Formula", "Paragraph", "Table", "begin", "number", "percent", "quantity", "show", "tex"]
