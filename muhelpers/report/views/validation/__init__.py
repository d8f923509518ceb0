"""Views of the validation methods."""
