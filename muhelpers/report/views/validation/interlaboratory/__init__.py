"""Views of an interlaboratory comparison."""
