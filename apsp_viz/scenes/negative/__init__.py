"""Scenes for the single-source algorithms that take negative arcs."""
