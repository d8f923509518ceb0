"""Views of the dioxin methods."""
