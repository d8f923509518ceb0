"""The limits of detection and quantification (EUR 24105, 5.2.5 and 5.2.6)."""
