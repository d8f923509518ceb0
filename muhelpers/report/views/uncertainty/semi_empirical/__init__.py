"""Views of the semi-empirical budget."""
