"""Views of the software validation."""
