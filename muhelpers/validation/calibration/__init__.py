"""The calibration function and its assessment (EUR 24105, 5.2.3)."""
