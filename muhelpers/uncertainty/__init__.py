"""Measurement uncertainty budgets."""
