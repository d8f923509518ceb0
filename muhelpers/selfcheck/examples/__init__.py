"""Published worked examples: one module for each method, with a `TITLE` and `examples()`."""
