"""Views of the top-down notebook."""
