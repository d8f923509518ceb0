"""The views of pooled calibrations."""
