"""Views of the ad hoc notebook."""
