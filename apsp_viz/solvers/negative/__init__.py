"""Single-source algorithms that take negative arcs, after Johnson 1977."""
