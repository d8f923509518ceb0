"""Precision and trueness (EUR 24105, 5.2.7)."""
