"""One module for each notebook, whose `SCHEMA` is that notebook's campaign class."""
