"""Views of an isotope-dilution batch."""
