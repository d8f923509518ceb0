"""Running notebooks and writing report folders."""
