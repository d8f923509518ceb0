"""Measurement uncertainty (EUR 24105, 5.1 and 5.2.8)."""
