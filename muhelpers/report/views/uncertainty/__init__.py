"""Views of `muhelpers.uncertainty`."""
