"""Shortest-path algorithms as generators of events."""
