"""Plain numerics on arrays."""
