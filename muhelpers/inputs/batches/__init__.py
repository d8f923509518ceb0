"""The tables of an isotope-dilution batch: their layouts, their names and their cross-checks."""
