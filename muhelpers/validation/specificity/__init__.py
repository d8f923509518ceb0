"""Selectivity and the confirmation of identity (EUR 24105, 5.2.1 and annex 2)."""
