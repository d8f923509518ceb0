"""Method validation."""
