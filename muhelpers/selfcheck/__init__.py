"""Software validation: published worked examples, recomputed."""
