"""The views of the bottom-up budget."""
