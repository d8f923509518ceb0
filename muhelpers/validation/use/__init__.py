"""Using the validated method: its range, its results and its monitoring (EUR 24105, 5.2.4 and 5.3 to 5.6)."""
