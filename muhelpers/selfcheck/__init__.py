"""The software validation: published examples, recomputed by the helpers that the notebooks use."""

from muhelpers.selfcheck.comparison import publications_covered, recompute

__all__ = ["publications_covered", "recompute"]
