"""From congener results to the decision against a limit (EURL 2017, 4.1, 4.2, 6.5, 9.1 and 9.6)."""

from muhelpers.dioxins.compliance.blanks import blank_charts
from muhelpers.dioxins.compliance.bounds import contents
from muhelpers.dioxins.compliance.duplicates import means
from muhelpers.dioxins.compliance.own_sums import own_sums
from muhelpers.dioxins.compliance.propagation import uncertainties
from muhelpers.dioxins.compliance.statements import statements

__all__ = ["blank_charts", "contents", "means", "own_sums", "statements", "uncertainties"]
