"""Views of the compliance notebook."""
