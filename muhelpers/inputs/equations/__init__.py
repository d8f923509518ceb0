"""Measurement equations: read as arithmetic, ordered, and checked for their dimensions."""
