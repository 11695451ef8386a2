"""Algorithms that work on all sources at once. Given one source, they keep to what it reaches."""
