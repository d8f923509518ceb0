"""Uncertainty from quality control, reference materials and proficiency tests (EURL 2017, chapters 6, 9 and 10)."""

from muhelpers.uncertainty.fortification import fortification
from muhelpers.uncertainty.top_down.charts import control_charts
from muhelpers.uncertainty.top_down.combination import budget, conformity
from muhelpers.uncertainty.top_down.congener_sums import teq_rules
from muhelpers.uncertainty.top_down.earlier import comparison, history
from muhelpers.uncertainty.top_down.scatter import precision
from muhelpers.uncertainty.top_down.scoring import scores
from muhelpers.uncertainty.top_down.selection import evidence
from muhelpers.uncertainty.top_down.trueness import bias

__all__ = [
    "bias",
    "budget",
    "comparison",
    "conformity",
    "control_charts",
    "evidence",
    "fortification",
    "history",
    "precision",
    "scores",
    "teq_rules",
]
